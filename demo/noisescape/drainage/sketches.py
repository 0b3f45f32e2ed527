"""Carves a caller's own array of heights."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from noisescape.drainage import checks
from noisescape.drainage.carving import Carving, erode
from noisescape.drainage.geology import Geology
from noisescape.drainage.grid import Array, Raster, bilinear, blurred
from noisescape.errors import InputError

MOST_SAMPLES = 8193  # along a side of the result
WIDTHS_M = 250.0, 4e6  # of a sketch, along either side
HIGHEST_M = 1e5


def carve(
    sketch: ArrayLike,
    cell: float,
    geology: Geology | None = None,
    *,
    seed: int | None = None,
    shape: tuple[int, int] | None = None,
) -> Raster:
    """The land that rivers would make of a rough grid of metres, whose sea lies at zero.

    The result covers the same ground, in the sketch's rows and columns or those of `shape`.
    """
    heights, cell = checks.grid("sketch", sketch), checks.number("cell", cell, 1e-6, 1e9)
    if not (np.abs(heights) <= HIGHEST_M).all():
        raise InputError(f"a sketch needs a height within {HIGHEST_M:g} m of zero in every cell")
    if not isinstance(geology, Geology | None):
        raise InputError(f"geology must be a Geology, not {geology!r:.40}")
    geology = geology or Geology()
    given = _Given(heights.astype(np.float32), cell)
    width, depth = (checks.number("a sketch's side in metres", m, *WIDTHS_M) for m in given.size_m)
    rows, columns = heights.shape if shape is None else _checked_shape(shape)

    land = erode(Carving(given, geology if seed is None else replace(geology, seed=seed)))
    window, carved = land.window, land.drawn_out(land.softened())
    down = np.linspace(-0.5, 0.5, rows) * depth / window.spacing - window.north
    across = np.linspace(-0.5, 0.5, columns) * width / window.spacing - window.west
    lines = (bilinear(carved, np.stack([np.full(columns, row), across])) for row in down)
    return np.stack([line.astype(np.float32) for line in lines])


def _checked_shape(shape: tuple[int, int]) -> list[int]:
    if np.shape(shape) != (2,):
        raise InputError(f"shape must be (rows, columns), not {shape!r:.40}")
    return [int(checks.number("each side of shape", side, 2, MOST_SAMPLES)) for side in shape]


@dataclass(frozen=True, eq=False)
class _Given:
    """An array as a `carving.Sketch`."""

    heights: Raster
    cell: float

    @property
    def size_m(self) -> tuple[float, float]:
        rows, columns = self.heights.shape
        return (columns - 1) * self.cell, (rows - 1) * self.cell

    @property
    def extremes(self) -> list[float]:
        return [float(self.heights.min()), float(self.heights.max())]

    def smoothed(self, spacing: float, x: Array, z: Array) -> Array:
        width, depth = self.size_m
        places = np.stack([z + 0.5 * depth, x + 0.5 * width]) / self.cell
        return bilinear(blurred(self.heights, int(0.5 * spacing / self.cell)), places)
