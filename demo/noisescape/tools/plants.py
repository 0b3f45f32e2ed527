"""The trees, shrubs and rocks in a square. The renderer's own shaders choose them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from noisescape.drainage.grid import Square
from noisescape.progress import Report, stage
from noisescape.settings import Settings
from noisescape.world.forest.listed import LISTED
from noisescape.world.terrain.batches import heights_of
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

WIDEST_M = 16_384.0  # such a square may hold a million


@dataclass(frozen=True, eq=False)
class Plants:
    """One row of each array for each plant."""

    points: Array  # (N, 3): x, y and z of its foot
    kinds: NDArray[np.str_]  # conifer, broadleaf, shrub, boulder or outcrop
    heights: Array  # metres
    yaws: Array  # degrees
    species: NDArray[np.str_]  # of a tree, such as oak; or an outcrop's style, such as bedded

    def __len__(self) -> int:
        return len(self.points)


def plants_in(settings: Settings, square: Square, report: Report) -> Plants:
    from noisescape.tools.export.surface import baker_of  # the only part that needs OpenGL

    with baker_of(settings) as baker:
        x, z, numbers, heights, yaws = baker.plants(square, 1.0, stage(report, 0.0, 0.6)).T
    y = heights_of(Ground.of(settings), x, z, stage(report, 0.6, 1.0))
    species, kinds = np.take(LISTED, numbers.astype(int), axis=0).T
    return Plants(np.column_stack([x, y, z]), kinds, heights, yaws, species)
