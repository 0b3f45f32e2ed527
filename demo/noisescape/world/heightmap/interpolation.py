"""Reads a mipmap pyramid of heights at any points, with slopes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from noisescape.settings.heightmap.elevation import Raster
from noisescape.world.terrain.dual import ONE, Array, mix


@dataclass(frozen=True, eq=False)
class Mipmap:
    """Levels of heights, laid on the world. Past its edge, the edge is drawn out."""

    levels: Sequence[Raster]
    corner: tuple[float, float]  # of the first node: metres east and south
    cell: tuple[float, float]
    floor: float = 0.0  # a height is floor + gain x a value
    gain: float = 1.0

    def trilinear(self, x: Array, z: Array, lod: Array) -> Array:
        """A dual of height. `lod` is a dual too, and its fraction blends two levels."""
        top = len(self.levels) - 1
        lod = lod * (lod[0] > 0.0) * (lod[0] < top) + ONE * top * (lod[0] >= top)
        below, result = lod[0].astype(np.intp), np.empty_like(lod)
        for level in np.unique(below).tolist():
            own = np.flatnonzero(below == level)
            result[:, own] = self.bicubic(level, x[own], z[own])
            if len(own := own[lod[0, own] > level]):
                coarser = self.bicubic(level + 1, x[own], z[own])
                result[:, own] = mix(result[:, own], coarser, lod[:, own] - ONE * level)
        return np.asarray(result)

    def bicubic(self, level: int, x: Array, z: Array) -> Array:
        """A dual of height, by Catmull-Rom splines, which pass through every node."""
        level = min(level, len(self.levels) - 1)
        values, (down, across) = self.levels[level], self.levels[0].shape
        columns, east, by_east = _taps(x - self.corner[0], self.cell[0], across, level)
        rows, south, by_south = _taps(z - self.corner[1], self.cell[1], down, level)
        rows, columns = rows.clip(0, len(values) - 1), columns.clip(0, values.shape[1] - 1)
        nodes = values.reshape(-1).take(rows[:, None] * values.shape[1] + columns)
        along, rises = (nodes * east).sum(axis=1), (nodes * by_east).sum(axis=1)
        dual = np.stack([along * south, rises * south, along * by_south]).sum(axis=1)
        return np.asarray(self.floor * ONE + self.gain * dual)


def _taps(metres: Array, cell: float, nodes: int, level: int) -> tuple[np.ndarray, Array, Array]:
    """Four nodes along one axis, their weights, and how those change for each metre."""
    inside = metres.clip(0.0, (nodes - 1) * cell)
    whole, t = np.divmod(inside / (cell * 2**level), 1.0)
    u = 1.0 - t
    weights = [-t * u * u, 2 + t * t * (3 * t - 5), 2 + u * u * (3 * u - 5), -u * t * t]
    changes = [u * (3 * t - 1), t * (9 * t - 10), u * (10 - 9 * u), t * (1 - 3 * u)]
    per_metre = (inside == metres) / (cell * 2**level)
    indices = whole.astype(np.intp) + np.arange(-1, 3)[:, None]
    return indices, 0.5 * np.stack(weights), 0.5 * per_metre * np.stack(changes)
