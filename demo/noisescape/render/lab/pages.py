"""What each page of the noise lab shows: a list of panels, and no OpenGL."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal

from noisescape.noise.bases import BASES
from noisescape.noise.cellular import METRICS
from noisescape.noise.grid import INTERPOLANTS
from noisescape.noise.octaves import FRACTALS
from noisescape.noise.options import HASHES
from noisescape.settings.lab import MATERIALS, LabOptions

# Every other name is its own title, with a capital.
TITLES = {
    "opensimplex": "OpenSimplex2",
    "worley": "Worley F1",
    "mix": "Integer mix",
    "table": "256-entry table",
    "fbm": "fBm",
    "shield": "Energy shield",
}
WARP_TITLES = ("No warp", "One level", "Two levels", "Three levels")
# The weights of F1 to F4, and the Euclidean distance that is drawn white.
COMBINATIONS = {
    "F1": ((1.0, 0.0, 0.0, 0.0), 1.0),
    "F2": ((0.0, 1.0, 0.0, 0.0), 1.3),
    "F2 - F1": ((-1.0, 1.0, 0.0, 0.0), 0.8),
}
METRIC_LENGTHS = {"euclidean": 1.0, "manhattan": 1.25, "chebyshev": 0.9}  # of a typical step
# The hybrid fractal's weights shrink its octaves already, so Musgrave gives it a quarter of the
# usual exponent H.
HYBRID_EXPONENT = 0.25

# Cells between the samples of a histogram and spectrum. They divide no cell evenly, or every
# sample would fall at the same few places within its cell.
BASIS_SPACING = 0.2137
FRACTAL_SPACING = 0.0613

INTERPOLANT_SCALE = 0.6
HASH_SCALE = 15.0  # two pixels a cell in a picture 720 high
FRACTAL_SCALE = 0.3
WARP_SCALE = 0.15
WORLEY_SCALE = 0.55
MATERIAL_SCALE = 0.125  # three units from the top of the picture to the bottom


@dataclass(frozen=True)
class Panel:
    """One picture and its title."""

    title: str
    shader: str
    defines: dict[str, int | str]
    uniforms: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Page:
    """Panels in reading order, and what they have in common.

    A fractal uses little of [-1, 1], so its `colours` are stretched over the values measured,
    either for each panel or for all of them together.
    """

    panels: list[Panel]
    rows: int
    scale: float = 1.0  # the panels' cells for each cell of the lab's view
    footer: Literal["none", "charts", "curve"] = "charts"
    spacing: float = 0.0  # between measured samples; 0 measures nothing
    colours: Literal["fixed", "each", "together"] = "fixed"


def title_of(name: str) -> str:
    return TITLES.get(name, name.capitalize())


def _field(
    title: str, function: str, basis: str, choice: int, relief: bool, **uniforms: float
) -> Panel:
    """A panel that shows one function of shaders/passes/lab/fields.glsl."""
    defines: dict[str, int | str] = {
        "FIELD": function,
        "CHOICE": choice,
        "BASIS": f"{basis}2Grad",
        "STARTS_AT_ZERO": basis in ("worley", "hill"),
        "RELIEF": relief,
    }
    return Panel(title, "passes/lab/field.frag", defines, uniforms)


def _fractal(title: str, kind: str, octaves: int, options: LabOptions) -> Panel:
    return _field(
        title,
        "fractalField",
        options.basis,
        FRACTALS.index(kind),
        options.relief,
        octavesShown=octaves,
        persistence=_persistence(kind, options),
    )


def _persistence(kind: str, options: LabOptions) -> float:
    return float(options.persistence ** (HYBRID_EXPONENT if kind == "hybrid" else 1))


def _bases(options: LabOptions) -> Page:
    panels = [_field(title_of(name), "basisField", name, 0, options.relief) for name in BASES]
    return Page(panels, rows=2, spacing=BASIS_SPACING)


def _interpolants(options: LabOptions) -> Page:
    panels = [
        _field(f"{title_of(basis)}, {name}", f"{basis}Field", basis, index, options.relief)
        for basis in ("value", "perlin")
        for index, name in enumerate(INTERPOLANTS)
    ]
    return Page(panels, rows=2, scale=INTERPOLANT_SCALE, spacing=BASIS_SPACING)


def _hashes(options: LabOptions) -> Page:
    places = {"": 0, f" at 1e{options.distance}": 10**options.distance}
    panels = [
        _field(title_of(name) + place, "hashField", "white", index, relief=False, farCells=cells)
        for place, cells in places.items()
        for index, name in enumerate(HASHES)
    ]
    return Page(panels, rows=2, scale=HASH_SCALE, spacing=1.0)


def _fractals(options: LabOptions) -> Page:
    panels = [_fractal(title_of(kind), kind, options.octaves, options) for kind in FRACTALS]
    return Page(panels, rows=2, scale=FRACTAL_SCALE, spacing=FRACTAL_SPACING, colours="each")


def _warps(options: LabOptions) -> Page:
    panels = [
        _field(title, "warpField", options.basis, levels, options.relief)
        for levels, title in enumerate(WARP_TITLES)
    ]
    return Page(panels, rows=1, scale=WARP_SCALE, spacing=FRACTAL_SPACING, colours="together")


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
        frequency = options.lacunarity**index
        height = _persistence(options.fractal, options) ** index
        added = f"+ frequency {round(frequency, 1):g}, height {height:.2g}"
        title = added if index else f"{title_of(options.fractal)}, first octave"
        panels.append(_fractal(title, options.fractal, index + 1, options))
    rows = 1 if options.octaves < 4 else 2
    return Page(panels, rows, FRACTAL_SCALE, "curve", FRACTAL_SPACING, "together")


def _worley(options: LabOptions) -> Page:
    panels = [
        Panel(
            f"{name}, {title_of(metric)}",
            "passes/lab/worley.frag",
            {"METRIC": index},
            {"weights": weights, "levels": (0.0, white * METRIC_LENGTHS[metric])},
        )
        for index, metric in enumerate(METRICS)
        for name, (weights, white) in COMBINATIONS.items()
    ]
    return Page(panels, rows=3, scale=WORLEY_SCALE, footer="none")


def _materials(options: LabOptions) -> Page:
    names, rows = (MATERIALS, 2) if options.material == "all" else ((options.material,), 1)
    panels = [
        Panel(title_of(name), "passes/lab/material.frag", {"MATERIAL": name}) for name in names
    ]
    return Page(panels, rows, MATERIAL_SCALE * rows, footer="none")


BUILDERS: dict[str, Callable[[LabOptions], Page]] = {
    "compare": _compare,
    "octaves": _octaves,
    "worley": _worley,
    "materials": _materials,
}
