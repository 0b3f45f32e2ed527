"""The square of sample points, and filling it on every core."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.tools.export.workers import spread_map
from noisescape.tools.progress import Report

Sampler = Callable[[NDArray[np.float64], NDArray[np.float64]], NDArray[Any]]

COORDINATE_DECIMALS = 4
BLOCK_POINTS = 32_768
ROWS_PER_APRON_ROW = 8  # the aprons of neighbouring blocks overlap, and are sampled twice


@dataclass(frozen=True)
class Grid:
    """Samples lie on the edges too, so the square next door shares a row with this one."""

    centre_x: float
    centre_z: float
    extent: float
    resolution: int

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

    def fill(self, sampler: Sampler, report: Report, apron: int = 0) -> NDArray[Any]:
        """`sampler(x, z)` at every point. Only the result is ever held at full size.

        A sampler that needs neighbours is given `apron` more points on every side than it returns.
        """
        (x, z), extra, side = self.axes(apron), 2 * apron, self.resolution
        corner = _sample_rows(sampler, x[: 1 + extra], z[: 1 + extra])
        result = np.empty((side, side, *corner.shape[2:]), corner.dtype)
        rows = max(1, BLOCK_POINTS // side, ROWS_PER_APRON_ROW * extra)
        blocks = [slice(start, start + rows) for start in range(0, side, rows)]
        bands = [z[block.start : block.stop + extra] for block in blocks]
        with closing(spread_map(partial(_sample_rows, sampler, x), bands)) as parts:
            for done, (block, part) in enumerate(zip(blocks, parts, strict=True), start=1):
                result[block] = part
                report(done, len(blocks))
        return result


def _sample_rows(sampler: Sampler, x: NDArray[np.float64], z: NDArray[np.float64]) -> NDArray[Any]:
    return sampler(*np.meshgrid(x, z))
