"""The square of sample points, and filling it on every core."""

import math
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.drainage.grid import Square
from noisescape.progress import Report
from noisescape.tools.export.workers import spread_map
from noisescape.world.terrain.batches import DISTRICT_M, has_districts
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

Sampler = Callable[[NDArray[np.float64], NDArray[np.float64]], NDArray[Any]]

COORDINATE_DECIMALS = 4
BLOCK_SIDE = 181  # samples


@dataclass(frozen=True)
class Grid:
    """Samples lie on the edges too, so the square next door shares a row with this one."""

    centre_x: float
    centre_z: float
    extent: float
    resolution: int
    coarse: bool = False  # whether detail that is finer than a sample is left out
    tiles: tuple[int, int] = (1, 1)  # so many such squares east and south, round the same centre

    @property
    def shortest_m(self) -> float:
        """The shortest wavelength of the ground that is sampled."""
        return 2.0 * self.spacing * self.coarse

    @property
    def spacing(self) -> float:
        """Metres from one sample to the next."""
        return self.extent / (self.resolution - 1)

    def axes(self, apron: int = 0) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """X of each column, west to east, and Z of each row, with `apron` more past each edge."""
        return (
            self._axis(self.centre_x, self.tiles[0], apron),
            self._axis(self.centre_z, self.tiles[1], apron),
        )

    @property
    def square(self) -> Square:
        (west, *_, east), (north, *_, south) = (axis.tolist() for axis in self.axes())
        return Square(west, north, east, south)

    def height_on(self, heights: NDArray[Any], x: Array, z: Array) -> Array:
        """At points of the world, of a mesh through this grid's heights."""
        west, north, _, _ = self.square
        cells = (x - west) / self.spacing, (z - north) / self.spacing
        return on_triangles(heights[..., None], *cells)[..., 0]

    def _axis(self, centre: float, tiles: int, apron: int) -> NDArray[np.float64]:
        half = tiles * self.extent / 2
        inside = np.linspace(-half, half, tiles * (self.resolution - 1) + 1)
        beyond = half + self.spacing * np.arange(1, apron + 1)
        # Rounded, because (c + e) - e/2 and c + e/2 can differ in their last bit.
        offsets = np.concatenate([-beyond[::-1], inside, beyond])
        return np.asarray(np.round(centre + offsets, COORDINATE_DECIMALS))

    def fill(
        self, ground: Ground, sampler: Sampler, report: Report, apron: int = 0
    ) -> NDArray[Any]:
        """`sampler(x, z)` at every point. Only the result is ever held at full size.

        A sampler that needs neighbours is given `apron` more points on every side than it returns.
        """
        (x, z), extra = self.axes(apron), 2 * apron
        shape, step = (len(z) - extra, len(x) - extra), BLOCK_SIDE
        if has_districts(ground) and not self.coarse:
            step = min(math.ceil(DISTRICT_M / self.spacing), step)
        starts = list(product(*(range(0, side, step) for side in shape)))
        blocks = [(x[i : i + step + extra], z[j : j + step + extra]) for j, i in starts]
        result = np.empty(0)
        with closing(spread_map(partial(_sample_block, sampler), blocks)) as parts:
            for done, ((row, column), part) in enumerate(zip(starts, parts, strict=True), start=1):
                if done == 1:
                    result = np.empty((*shape, *part.shape[2:]), part.dtype)
                result[row : row + step, column : column + step] = part
                report(done, len(blocks))
        return result


def on_triangles(values: NDArray[Any], columns: Array, rows: Array) -> Array:
    """Interpolates what the vertices hold, as (south, east, channel), over a mesh's triangles."""
    j = np.minimum(rows.astype(np.intp), values.shape[0] - 2)
    i = np.minimum(columns.astype(np.intp), values.shape[1] - 2)
    u, v = (columns - i)[..., None], (rows - j)[..., None]
    across, far = values[j, i + 1] * u + values[j + 1, i] * v, np.maximum(u + v - 1.0, 0.0)
    bend = values[j + 1, i + 1] + values[j, i] - values[j, i + 1] - values[j + 1, i]
    return np.asarray(values[j, i] * (1.0 - u - v) + across + far * bend)


def _sample_block(sampler: Sampler, axes: tuple[NDArray[np.float64], ...]) -> NDArray[Any]:
    return sampler(*np.meshgrid(*axes))
