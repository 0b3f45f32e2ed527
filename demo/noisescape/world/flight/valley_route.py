"""The tour's way over the drainage base: up valleys toward high ground, and over its passes.

It tries every way of turning for the next half minute, and keeps the lowest that makes headway.
"""

import itertools
import math

import numpy as np

from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

TURN_S = 8  # each turn is held this long
TURNS_RAD_PER_S = (-0.12, -0.05, 0.0, 0.05, 0.12)
CELL_M = 250.0
GOAL_M = 14_000.0
HEADWAY = 0.16  # metres of height that are worth one of progress
SEA_M = 260.0  # open sea is as unwelcome as ground this high
TURNING_M = 350.0  # for each radian a second

_TURNS = np.array(list(itertools.product(TURNS_RAD_PER_S, repeat=4)))
_SAMPLE_S = 2


def valley_track(ground: Ground, sea: float, x: float, z: float, yaw: float, speed: float) -> Array:
    """Rows of x, z and yaw, one for each of the next 4 x TURN_S seconds."""
    reach = math.ceil(4 * TURN_S * speed / CELL_M) + 2
    west, north = (round(axis / CELL_M) - reach for axis in (x, z))
    steps = np.arange(2 * reach + 1)
    heights = ground.survey(
        (west + steps) * CELL_M, (north + steps[:, None]) * CELL_M, 2.0 * CELL_M
    )
    cost = np.where(heights.height < sea, sea + SEA_M, heights.surface)

    east, south, _ = _flown(_TURNS, x, z, yaw, speed, _SAMPLE_S)
    under = _bilinear(cost, east / CELL_M - west, south / CELL_M - north)
    goal = _toward_high_ground(ground, x, z, yaw)
    headway = (east[:, -1] - x) * math.sin(goal) - (south[:, -1] - z) * math.cos(goal)
    costs = under.mean(axis=1) + 0.3 * under.max(axis=1) - HEADWAY * headway
    best = int((costs + TURNING_M * np.abs(_TURNS).mean(axis=1)).argmin())
    return np.concatenate(_flown(_TURNS[[best]], x, z, yaw, speed, 1)).T


def _flown(
    turns: Array, x: float, z: float, yaw: float, speed: float, step_s: int
) -> tuple[Array, Array, Array]:
    yaws = yaw + step_s * np.cumsum(np.repeat(turns, TURN_S // step_s, axis=1), axis=1)
    east, north = (step_s * speed * np.cumsum(axis(yaws), axis=1) for axis in (np.sin, np.cos))
    return x + east, z - north, yaws


def _toward_high_ground(ground: Ground, x: float, z: float, yaw: float) -> float:
    aside = np.linspace(-1.1, 1.1, 9)[:, None]
    out = GOAL_M * np.linspace(0.7, 1.3, 5)
    heights = ground.survey(x + out * np.sin(yaw + aside), z - out * np.cos(yaw + aside), 1500.0)
    # A volcano is left out: the tour would circle its smooth apron for ever.
    ranges = heights.height * np.clip(heights.from_volcano - 1.0, 0.0, 1.0)
    appeal = ranges.mean(axis=1) - 400.0 * aside[:, 0] ** 2
    return yaw + float(aside[appeal.argmax(), 0])


def _bilinear(raster: Array, columns: Array, rows: Array) -> Array:
    (i, u), (j, v) = np.divmod(columns, 1.0), np.divmod(rows, 1.0)
    column, row = i.astype(np.intp), j.astype(np.intp)
    north, south = (
        raster[each, column] + u * (raster[each, column + 1] - raster[each, column])
        for each in (row, row + 1)
    )
    return np.asarray(north + v * (south - north))
