"""Square grids of samples, quick to read one point at a time."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.game.motion import Array


@dataclass(frozen=True, eq=False)
class Grid:
    """Planes of values, as (plane, south, east)."""

    west: float
    north: float
    cell: float
    planes: Array

    def at(self, x: float, z: float, plane: int = 0) -> float:
        """Bilinear. Python reads one number from a memoryview far quicker than from an array."""
        side, values = self.planes.shape[1], self._values
        east, south = (x - self.west) / self.cell, (z - self.north) / self.cell
        column, row = min(max(int(east), 0), side - 2), min(max(int(south), 0), side - 2)
        first, east, south = (plane * side + row) * side + column, east - column, south - row
        upper = values[first] + east * (values[first + 1] - values[first])
        lower = values[first + side] + east * (values[first + side + 1] - values[first + side])
        return float(upper + south * (lower - upper))

    def nearest(self, x: Array, z: Array) -> Array:
        """Every plane at arrays of points. Outside the grid, its edge goes on."""
        last = self.planes.shape[1] - 1
        column = np.rint((x - self.west) / self.cell).clip(0, last).astype(int)
        row = np.rint((z - self.north) / self.cell).clip(0, last).astype(int)
        return self.planes[:, row, column]

    @cached_property
    def _values(self) -> Any:
        return self.planes.ravel().data

    def __reduce__(self) -> tuple[Any, ...]:
        return Grid, (self.west, self.north, self.cell, self.planes)


def lattice(west: float, north: float, cell: float, side: int) -> tuple[Array, Array]:
    """X and Z of each sample."""
    steps = cell * np.arange(side, dtype=np.float64)
    x, z = np.meshgrid(west + steps, north + steps)
    return x, z


def squares_round(x: float, z: float, reach: float, size: float) -> list[tuple[int, int]]:
    """The columns and rows of the squares within some metres of a point. Its own is first."""
    own = math.floor(x / size), math.floor(z / size)
    columns = range(math.floor((x - reach) / size), math.floor((x + reach) / size) + 1)
    rows = range(math.floor((z - reach) / size), math.floor((z + reach) / size) + 1)
    return [own, *((column, row) for row in rows for column in columns if (column, row) != own)]


def around(values: NDArray[Any], cells: int, pick: Any = np.mean) -> Array:
    """The mean, or another `pick`, of the square that reaches some cells round each sample."""
    for _ in range(2):
        wide = np.pad(values, ((0, 0), (cells, cells)), "edge")
        values = pick(np.lib.stride_tricks.sliding_window_view(wide, 2 * cells + 1, 1), axis=-1).T
    return np.asarray(values, float)
