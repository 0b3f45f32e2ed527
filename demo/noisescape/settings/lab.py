"""The pages of the noise lab, and what can be changed on them."""

from dataclasses import dataclass

from noisescape.settings.schema import BASES, FRACTALS
from noisescape.settings.spec import choice, number, switch

SUBJECTS = ("bases", "interpolants", "hashes", "fractals", "warps")
LAB_BASES = (*BASES, "wavelet")
MATERIALS = ("wood", "marble", "rust", "fire", "caustics", "shield", "lava")
ZOOM_RANGE = (1 / 64, 64.0)


@dataclass(frozen=True)
class LabOptions:
    """The noise lab."""

    subject: str = choice("bases", SUBJECTS, "What the compare page sets side by side")
    basis: str = choice("perlin", LAB_BASES, "The noise that fractals and warps are made of")
    fractal: str = choice("fbm", FRACTALS, "How the octaves page combines its octaves")
    octaves: int = number(6, 1, 8, 1, "", "Layers of noise; each adds finer detail")
    persistence: float = number(0.5, 0.2, 0.9, 0.02, "", "Height of an octave against the last")
    lacunarity: float = number(2.0, 1.2, 4.0, 0.1, "", "How much finer each octave is")
    warp: float = number(0.8, 0, 3, 0.1, "cells", "How far each level of warp pushes")
    distance: int = number(6, 0, 9, 1, "", "The far row of hashes lies 10^this cells out")
    relief: bool = switch(False, "Lights the noise as a landscape, by its analytic gradient")
    jitter: float = number(1.0, 0, 1, 0.05, "", "How far Worley points stray from a regular grid")
    points: bool = switch(True, "Marks the Worley points")
    material: str = choice("all", ("all", *MATERIALS), "One material, or all side by side")
    seed: int = number(0, 0, 9999, 1, "", "Picks another pattern of the same kind")


PAGE_OPTIONS = {
    "compare": (
        "subject",
        "basis",
        "octaves",
        "persistence",
        "lacunarity",
        "warp",
        "distance",
        "relief",
        "seed",
    ),
    "octaves": ("basis", "fractal", "octaves", "persistence", "lacunarity", "relief", "seed"),
    "worley": ("jitter", "points", "seed"),
    "materials": ("material", "seed"),
}
PAGES = tuple(PAGE_OPTIONS)
