"""Picks the quadtree chunks that cover the ground round the camera (Strugar's CDLOD, 2009).

Distance is measured in 3D, from the camera to a level plane `clearance` below it. It therefore
needs no heights, and the vertex shader can work out the very same number for morphing.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from noisescape.world.quality import FINEST_CELL_M, Quality
from noisescape.world.terrain.dual import Array

Integers = NDArray[np.int64]

# Morphing ends this share of a chunk's range before its parent takes over, so a list of chunks
# stays free of cracks while the camera moves that far.
MORPH_SLACK = 0.035

_INDEX_MASK = 2**28 - 1


@dataclass(frozen=True)
class Boxes:
    """Axis-aligned bounding boxes in world metres, a row for each."""

    centres: Array
    halves: Array
    tops: Array  # the likely height of the ground in each, without the margin
    gaps: Array  # horizontal metres from the camera to just short of each centre, for the skyline

    def in_frustum(
        self,
        position: tuple[float, float, float],
        normals: Array,
        travel_m: float = 0.0,
        turn_rad: float = 0.0,
    ) -> Integers:
        """The rows that reach inside every plane through the camera. `normals` point inward.

        With them come those that may do so once the camera has travelled and turned so far.
        """
        normals = normals / np.sqrt((normals * normals).sum(axis=1))[:, None]
        offsets = (self.centres - position).T
        farthest_in = normals @ offsets + np.abs(normals) @ self.halves.T
        farthest = np.sqrt(((np.abs(offsets) + self.halves.T) ** 2).sum(axis=0))
        return np.flatnonzero(farthest_in.min(axis=0) + turn_rad * farthest >= -travel_m)


@dataclass(frozen=True)
class Chunks:
    """Squares of ground. Chunk k spans `index[k]` to `index[k] + 1` times `size[k]`, in x and z."""

    level: Integers  # 0 is the finest
    index: Integers
    size: Array

    def __len__(self) -> int:
        return len(self.level)

    def take(self, rows: Integers) -> "Chunks":
        return Chunks(self.level[rows], self.index[rows], self.size[rows])

    def ids(self, up: int = 0) -> list[int]:
        return list(self.names(up).tolist())

    def names(self, up: int = 0) -> Integers:
        """A number that names each chunk, or its ancestor so many levels `up`."""
        index = self.index >> up & _INDEX_MASK
        return np.asarray(self.level + up << 56 | index[:, 0] << 28 | index[:, 1])

    def boxes(self, bounds: Array, x: float, z: float) -> Boxes:
        low, high, likely_top = bounds.T
        halves = np.stack([self.size, high - low, self.size], axis=1) / 2.0
        centres = halves.copy()
        centres[:, ::2] += self.index * self.size[:, None]
        centres[:, 1] += low
        gaps = np.maximum(np.abs(centres[:, ::2] - (x, z)) - 0.3 * halves[:, ::2], 1.0)
        return Boxes(centres, halves, likely_top, np.hypot(*gaps.T))


NO_CHUNKS = Chunks(np.empty(0, np.int64), np.empty((0, 2), np.int64), np.empty(0))


def select(x: float, z: float, clearance: float, reach: float, quality: Quality) -> Chunks:
    """The leaves of the quadtree within `reach` of the camera, near to far.

    A leaf is a node that is too far to split, and whose parent is not. That depends on the node
    alone, so all levels are tested at once, each in a window of nodes round the camera.
    """
    finest, split = FINEST_CELL_M * quality.grid, quality.split
    coarsest = max(0, math.ceil(math.log2(math.hypot(reach, clearance) / (2 * split * finest))))
    first = min(coarsest, max(0, math.floor(math.log2(max(clearance, 1.0) / (split * finest)))))
    levels = np.arange(first, coarsest + 1)
    sizes = finest * 2.0**levels

    half_window = math.ceil(2 * split) + 2
    camera = (np.array([x, z]) / sizes[:, None])[..., None]  # in nodes: (level, axis, 1)
    nodes = np.floor(camera) + np.arange(-half_window, half_window + 1)
    flat = _squared_distances(camera, nodes, 1.0)
    flat_to_parent = _squared_distances(camera, np.floor(nodes / 2) * 2, 2.0)
    below = ((clearance / sizes) ** 2)[:, None, None]

    whole = (flat + below >= split**2) | (levels == 0)[:, None, None]
    parent_splits = flat_to_parent + below < (2 * split) ** 2
    in_reach = flat <= ((reach / sizes) ** 2)[:, None, None]
    row, east, south = np.nonzero(whole & parent_splits & in_reach)

    index = np.stack([nodes[row, 0, east], nodes[row, 1, south]], axis=1).astype(np.int64)
    near_first = np.argsort(flat[row, east, south] * sizes[row] ** 2)
    return Chunks(levels[row], index, sizes[row]).take(near_first)


def _squared_distances(camera: Array, starts: Array, width: float) -> Array:
    """From the camera to every square of a window, as (level, east, south)."""
    gaps = np.maximum(np.maximum(starts - camera, camera - starts - width), 0.0) ** 2
    return np.asarray(gaps[:, 0, :, None] + gaps[:, 1, None, :])
