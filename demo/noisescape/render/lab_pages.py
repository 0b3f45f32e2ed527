"""What each page of the noise lab shows: a list of panels, and no OpenGL."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from noisescape.noise.cellular import METRICS
from noisescape.noise.grid import INTERPOLANTS
from noisescape.noise.octaves import FRACTALS
from noisescape.noise.options import HASHES
from noisescape.settings.lab import MATERIALS, LabOptions

BASIS_TITLES = {
    "white": "White",
    "value": "Value",
    "perlin": "Perlin",
    "simplex": "Simplex",
    "opensimplex": "OpenSimplex2",
    "worley": "Worley F1",
    "hill": "Hill",
    "wavelet": "Wavelet",
}
HASH_TITLES = {"mix": "Integer mix", "wang": "Wang", "table": "256-entry table", "sine": "Sine"}
# The weights of F1 to F4, and the Euclidean distance that is drawn white.
COMBINATIONS = {
    "F1": ((1.0, 0.0, 0.0, 0.0), 1.0),
    "F2": ((0.0, 1.0, 0.0, 0.0), 1.3),
    "F2 - F1": ((-1.0, 1.0, 0.0, 0.0), 0.8),
}
METRIC_LENGTHS = {"euclidean": 1.0, "manhattan": 1.25, "chebyshev": 0.9}  # of a typical step

# Cells between the samples of a histogram and spectrum. They divide no cell evenly, or every
# sample would fall at the same few places within its cell.
BASIS_SPACING = 0.2137
FRACTAL_SPACING = 0.0613
FRACTAL_SCALE = 0.3
HASH_SCALE = 15.0  # two pixels a cell in a picture 720 high


@dataclass(frozen=True)
class Panel:
    """One picture, its title, and what goes under it."""

    title: str
    shader: str
    defines: dict[str, int | str]
    uniforms: dict[str, Any] = field(default_factory=dict)
    scale: float = 1.0  # its own cells for each cell of the lab's view
    spacing: float = 0.0  # between measured samples; 0 for no histogram and spectrum
    curve: bool = False


@dataclass(frozen=True)
class Page:
    """Panels in reading order."""

    panels: list[Panel]
    rows: int


def _field(title: str, options: LabOptions, function: str, choice: int = 0, **rest: Any) -> Panel:
    """A panel of fields.glsl."""
    basis = rest.pop("basis", options.basis)
    defines: dict[str, int | str] = {
        "FIELD": function,
        "CHOICE": choice,
        "BASIS": f"{basis}2Grad",
        "STARTS_AT_ZERO": basis in ("worley", "hill"),
        "RELIEF": options.relief,
    }
    return Panel(title, "lab/field.frag", defines, **rest)


def _bases(options: LabOptions) -> Page:
    panels = [
        _field(title, options, "basisField", basis=basis, spacing=BASIS_SPACING)
        for basis, title in BASIS_TITLES.items()
    ]
    return Page(panels, rows=2)


def _interpolants(options: LabOptions) -> Page:
    common = {"basis": "perlin", "scale": 0.6, "spacing": BASIS_SPACING}
    panels = [
        _field(f"{BASIS_TITLES[basis]}, {name}", options, f"{basis}Field", index, **common)
        for basis in ("value", "perlin")
        for index, name in enumerate(INTERPOLANTS)
    ]
    return Page(panels, rows=2)


def _hashes(options: LabOptions) -> Page:
    common = {"basis": "white", "scale": HASH_SCALE, "spacing": 1.0}
    places = (("", 0), (f" at 1e{options.distance}", 10**options.distance))
    panels = [
        _field(
            HASH_TITLES[name] + place,
            options,
            "hashField",
            index,
            uniforms={"farCells": cells},
            **common,
        )
        for place, cells in places
        for index, name in enumerate(HASHES)
    ]
    return Page(panels, rows=2)


def _fractal_title(kind: str) -> str:
    return "fBm" if kind == "fbm" else kind.capitalize()


def _fractals(options: LabOptions) -> Page:
    common = {"scale": FRACTAL_SCALE, "spacing": FRACTAL_SPACING}
    panels = [
        _field(_fractal_title(kind), options, "fractalField", index, **common)
        for index, kind in enumerate(FRACTALS)
    ]
    return Page(panels, rows=2)


def _warps(options: LabOptions) -> Page:
    common = {"scale": FRACTAL_SCALE / 2, "spacing": FRACTAL_SPACING}
    titles = ("No warp", "One level", "Two levels", "Three levels")
    panels = [
        _field(title, options, "warpField", levels, **common) for levels, title in enumerate(titles)
    ]
    return Page(panels, rows=1)


def _compare(options: LabOptions) -> Page:
    subjects = {
        "bases": _bases,
        "interpolants": _interpolants,
        "hashes": _hashes,
        "fractals": _fractals,
        "warps": _warps,
    }
    return subjects[options.subject](options)


def _octaves(options: LabOptions) -> Page:
    panels = []
    for index in range(options.octaves):
        added = f"+ octave {index + 1}" if index else f"{_fractal_title(options.fractal)}, octave 1"
        sizes = (
            f"frequency {options.lacunarity**index:.3g}, height {options.persistence**index:.2g}"
        )
        panels.append(
            _field(
                f"{added}: {sizes}",
                options,
                "partialField",
                FRACTALS.index(options.fractal),
                uniforms={"octavesShown": index + 1},
                scale=FRACTAL_SCALE,
                curve=True,
            )
        )
    return Page(panels, rows=1 if options.octaves < 4 else 2)


def _worley(options: LabOptions) -> Page:
    panels = [
        Panel(
            f"{name}, {metric.capitalize()}",
            "lab/worley.frag",
            {"METRIC": index},
            {"weights": weights, "white": white * METRIC_LENGTHS[metric]},
            scale=0.55,
        )
        for index, metric in enumerate(METRICS)
        for name, (weights, white) in COMBINATIONS.items()
    ]
    return Page(panels, rows=3)


def _materials(options: LabOptions) -> Page:
    names, rows = (MATERIALS, 2) if options.material == "all" else ((options.material,), 1)
    panels = [
        Panel(
            "Energy shield" if name == "shield" else name.capitalize(),
            "lab/material.frag",
            {"MATERIAL": name},
            scale=0.125 * rows,  # a panel is then about three units high
        )
        for name in names
    ]
    return Page(panels, rows)


BUILDERS: dict[str, Callable[[LabOptions], Page]] = {
    "compare": _compare,
    "octaves": _octaves,
    "worley": _worley,
    "materials": _materials,
}
