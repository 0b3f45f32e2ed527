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

from noisescape.progress import Report
from noisescape.tools.export.effort import DISTRICT_M, has_districts
from noisescape.tools.export.workers import spread_map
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
        inside = np.linspace(-self.extent / 2, self.extent / 2, self.resolution)
        beyond = self.extent / 2 + self.spacing * np.arange(1, apron + 1)
        offsets = np.concatenate([-beyond[::-1], inside, beyond])
        # Rounded, because (c + e) - e/2 and c + e/2 can differ in their last bit.
        return (
            np.round(self.centre_x + offsets, COORDINATE_DECIMALS),
            np.round(self.centre_z + offsets, COORDINATE_DECIMALS),
        )

    def fill(
        self, ground: Ground, sampler: Sampler, report: Report, apron: int = 0
    ) -> NDArray[Any]:
        """`sampler(x, z)` at every point. Only the result is ever held at full size.

        A sampler that needs neighbours is given `apron` more points on every side than it returns.
        """
        (x, z), extra, side = self.axes(apron), 2 * apron, self.resolution
        step = BLOCK_SIDE
        if has_districts(ground) and not self.coarse:
            step = min(math.ceil(DISTRICT_M / self.spacing), step)
        starts = list(product(range(0, side, step), repeat=2))
        blocks = [(x[i : i + step + extra], z[j : j + step + extra]) for j, i in starts]
        result = np.empty(0)
        with closing(spread_map(partial(_sample_block, sampler), blocks)) as parts:
            for done, ((row, column), part) in enumerate(zip(starts, parts, strict=True), start=1):
                if done == 1:
                    result = np.empty((side, side, *part.shape[2:]), part.dtype)
                result[row : row + step, column : column + step] = part
                report(done, len(blocks))
        return result


def _sample_block(sampler: Sampler, axes: tuple[NDArray[np.float64], ...]) -> NDArray[Any]:
    return sampler(*np.meshgrid(*axes))
