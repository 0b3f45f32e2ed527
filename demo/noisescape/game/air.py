"""Where the air rises: on windward slopes, under the cumulus that is drawn, and over lava.

The air is surveyed in squares, for moments that are EPOCH_S apart, and blended between those.
"""

import math
from typing import NamedTuple

import numpy as np

from noisescape import World
from noisescape.game.grids import Grid, around, lattice, squares_round
from noisescape.game.motion import Array, Vector, clamp
from noisescape.game.surveyor import Job, Surveyor

CELL_M, CELLS, EPOCH_S = 100.0, 32, 10.0
SQUARE_M = CELL_M * CELLS
GROUND, RIDGE, THERMAL, HEAT = range(4)  # the planes of a square
APRON_CELLS = 2  # that blurring reaches past its edge

# Metres a second. Thermals are about twice as strong as real ones, so that a climb takes a minute.
THERMAL_LIFT, LAVA_LIFT, CLEAR_SKY_SINK = 8.5, 14.0, 0.4
RIDGE_FADE_M, LAVA_FADE_M = 400.0, 1100.0  # over the ground, in which each falls to 1/e
SINK_SHARE = 0.6  # of the wind's own fall behind a ridge
THERMAL_ROOT_M, ROOT_SHARE = 300.0, 0.4  # a thermal gathers over this height, from this share
INTO_CLOUD_M = 250.0  # and dies away this far above the cloud's base

CLOUD_LEVELS = 0.09, 0.2, 0.35  # of the layer's thickness, at which cloud is looked for
SOLID_DENSITY = 0.08
HEAPED_TYPES = 0.1, 0.4  # flat stratus has no thermals under it, and cumulus has them in full
OVERCAST = 0.6, 1.0  # nor has a sky that lets no sun through
NARROW_FLOWS = 3.0  # a flow heats the air as if it were this many times as wide

ROUGHNESS_OF_LIFT, ROUGHNESS_OF_LAVA = 0.08, 0.45  # gusts, as shares of each
GUST_HZ = 0.37, 0.83, 1.9  # no two fall in step
ROCKING = 0.09  # radians of bank for each metre a second of gust


class Wind(NamedTuple):
    velocity: Vector
    rocking: float = 0.0  # radians by which gusts tip the wings


class Square(NamedTuple):
    grid: Grid
    east: float  # the level wind
    south: float


class Air:
    def __init__(self, surveyor: Surveyor) -> None:
        self._surveyor = surveyor

    def at(self, x: float, y: float, z: float, time: float) -> Wind | None:
        """None if that part of the air has yet to be surveyed."""
        epoch, share = divmod(time / EPOCH_S, 1.0)
        place = math.floor(x / SQUARE_M), math.floor(z / SQUARE_M)
        was, next_ = (self._surveyor.get((survey_air, *place, int(epoch) + n)) for n in (0, 1))
        if not (was and next_):
            return None

        def blend(first: float, second: float) -> float:
            return first + share * (second - first)

        ridge, thermal = (
            blend(was.grid.at(x, z, n), next_.grid.at(x, z, n)) for n in (RIDGE, THERMAL)
        )
        over = max(y - was.grid.at(x, z, GROUND), 0.0)
        to_base = self._surveyor.world.settings.clouds.altitude - y
        thermal *= clamp(ROOT_SHARE + over / THERMAL_ROOT_M, 0.0)
        thermal *= clamp(1.0 + to_base / INTO_CLOUD_M, 0.0)
        lift = ridge * math.exp(-over / RIDGE_FADE_M) + thermal
        heat = LAVA_LIFT * was.grid.at(x, z, HEAT) * math.exp(-over / LAVA_FADE_M)

        roughness = ROUGHNESS_OF_LIFT * abs(lift) + ROUGHNESS_OF_LAVA * heat
        slow, middling, quick = (math.sin(math.tau * hertz * time) for hertz in GUST_HZ)
        rise = lift + heat + roughness * (0.6 * slow + 0.4 * quick)
        velocity = blend(was.east, next_.east), rise, blend(was.south, next_.south)
        return Wind(velocity, ROCKING * roughness * (0.7 * middling + 0.3 * quick))

    def ground_at(self, x: float, z: float, time: float) -> float:
        """Roughly. Where it has yet to be surveyed, it is the sea's level."""
        place = math.floor(x / SQUARE_M), math.floor(z / SQUARE_M), math.floor(time / EPOCH_S)
        square: Square | None = self._surveyor.get((survey_air, *place))
        return square.grid.at(x, z, GROUND) if square else self._surveyor.world.settings.water.level

    def jobs(self, x: float, z: float, time: float) -> list[Job]:
        epoch, squares = math.floor(time / EPOCH_S), squares_round(x, z, SQUARE_M / 2, SQUARE_M)
        return [(survey_air, *square, epoch + later) for square in squares for later in range(3)]


def survey_air(world: World, column: int, row: int, epoch: int) -> Square:
    west, north, apron = column * SQUARE_M, row * SQUARE_M, APRON_CELLS * CELL_M
    x, z = lattice(west - apron, north - apron, CELL_M, CELLS + 2 * APRON_CELLS + 1)
    planes = planes_of(world, x, z, epoch * EPOCH_S)
    inside = planes[:, APRON_CELLS:-APRON_CELLS, APRON_CELLS:-APRON_CELLS].copy()
    east, _, south = world.wind(west, 0.0, north, epoch * EPOCH_S).tolist()
    return Square(Grid(west, north, CELL_M, inside), east, south)


def planes_of(world: World, x: Array, z: Array, time: float) -> Array:
    """For a lattice of CELL_M: the ground, the ridge lift on it, the thermals, and lava's heat."""
    land = world.sample(x, z, 2 * CELL_M)
    ridge = world.wind(x, land.surface, z, time)[..., 1]
    heat = np.minimum(NARROW_FLOWS * around(around(land.lava, 1), 1), 1.0)
    ridge = np.maximum(ridge, SINK_SHARE * ridge)
    return np.stack([land.surface, ridge, thermals(world, x, z, time), heat])


def thermals(world: World, x: Array, z: Array, time: float) -> Array:
    """The rise, under as much cloud as stands over each point of a lattice."""
    clouds = world.settings.clouds
    levels = clouds.altitude + clouds.thickness * np.array(CLOUD_LEVELS)[:, None, None]
    cover = np.minimum(world.cloud(x, levels, z, time) / SOLID_DENSITY, 1.0).mean(axis=0)
    strength = np.interp(clouds.type, HEAPED_TYPES, (0.0, 1.0))
    strength *= np.interp(clouds.coverage, OVERCAST, (1.0, 0.0)) * (clouds.coverage > 0.0)
    lift = (THERMAL_LIFT + CLEAR_SKY_SINK) * around(around(cover, 1), 1) - CLEAR_SKY_SINK
    return np.asarray(strength * lift)
