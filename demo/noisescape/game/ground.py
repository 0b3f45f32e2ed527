"""The ground under a player, in squares that are surveyed ahead of time."""

import math
from typing import NamedTuple

import numpy as np

from noisescape import World
from noisescape.game.grids import Grid, lattice, squares_round
from noisescape.game.surveyor import Job, Surveyor

CELLS = 128  # along the side of a square
HEIGHT, SURFACE, LAVA = range(3)  # its planes. The surface is the ground, or the water on it
RUMBLE_M = 2400.0  # lava is listened for this far off
RUMBLE_CELLS = 48


class Square(NamedTuple):
    grid: Grid
    wet: float  # the share of it that is water
    to_lava: float  # metres from its middle; inf if there is none near


class Ground:
    """`cell` is the metres between samples: a walker needs them closer than a glider does."""

    def __init__(self, surveyor: Surveyor, cell: float) -> None:
        self._surveyor, self._cell = surveyor, cell
        self._size = CELLS * cell

    def square(self, x: float, z: float) -> Square | None:
        """None if it has yet to come."""
        square: Square | None = self._surveyor.get(self.job_at(x, z))
        return square

    def job_at(self, x: float, z: float) -> Job:
        return survey_square, self._cell, math.floor(x / self._size), math.floor(z / self._size)

    def jobs(self, x: float, z: float) -> list[Job]:
        squares = squares_round(x, z, 0.5 * self._size, self._size)
        return [(survey_square, self._cell, *square) for square in squares]


def survey_square(world: World, cell: float, column: int, row: int) -> Square:
    size = CELLS * cell
    near = world.sample(*lattice(column * size, row * size, cell, CELLS + 1))
    grid = Grid(column * size, row * size, cell, np.stack([near.height, near.surface, near.lava]))

    step = 2 * RUMBLE_M / RUMBLE_CELLS
    east, south = lattice(-RUMBLE_M, -RUMBLE_M, step, RUMBLE_CELLS + 1)
    far = world.sample((column + 0.5) * size + east, (row + 0.5) * size + south, 3 * step)
    to_lava = np.hypot(east, south)[far.lava > 0.5].min(initial=np.inf)
    return Square(grid, float(np.isfinite(near.water).mean()), float(to_lava))
