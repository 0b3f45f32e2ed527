"""When and where lightning strikes. It follows from the time alone, so a film can be made again."""

import math
import random
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from noisescape.settings import Settings
from noisescape.world.frame import Frame
from noisescape.world.sky.cloud_density import Clouds
from noisescape.world.sky.cloud_heights import RAINING_TYPE

SLOT_S = 2.5  # each holds one flash at most
LATEST_S = 1.5  # into its slot, so that two flashes are never close together
STROKES = ((0.0, 1.0), (0.2, 0.7))  # seconds into a flash, and brightness
FADING_S = 0.07
FLASH_S = 0.5
LEAST_PRECIPITATION = 0.35
CELL_M = 6000.0  # a flash is looked for in the cells round the camera's own
CELLS = np.arange(-2, 3)
PLACES_PER_CELL = 2
IN_CLOUD = 0.45  # the height of its light, in clouds.thickness
TOWER_HEIGHT = 1.6  # and where there must be cloud over it
LEAST_DENSITY = 0.25  # at both, so that no billow lays it bare
GROUND_STROKES = 0.6  # the share of flashes that have a bolt


class Flash(NamedTuple):
    """One that is alight."""

    position: tuple[float, float, float]
    brightness: float
    bolt: int  # the seed of its bolt; 0 if it stays within the cloud


def flash_in(frame: Frame) -> Flash | None:
    x, _, z = frame.camera.position
    return flash_at(frame.settings, x, z, frame.time)


def flash_at(settings: Settings, x: float, z: float, time: float) -> Flash | None:
    """What somebody at this place sees. Only towers that rain hard have lightning."""
    rain = settings.weather.precipitation
    stormy = rain > LEAST_PRECIPITATION and settings.clouds.type > RAINING_TYPE
    if not (stormy and settings.display.flashes):
        return None
    slot = math.floor(time / SLOT_S)
    lot = random.Random(f"{settings.seed32} {slot}")
    start = slot * SLOT_S + LATEST_S * lot.random()
    if not 0.0 <= time - start < FLASH_S or lot.random() > rain:
        return None
    cell = round(x / CELL_M), round(z / CELL_M)
    if (position := _under_a_tower(settings, cell, start, lot.getrandbits(32))) is None:
        return None
    ages = ((time - start - delay, peak) for delay, peak in STROKES)
    brightness = sum(peak * math.exp(-age / FADING_S) for age, peak in ages if age >= 0.0)
    return Flash(position, brightness, (lot.random() < GROUND_STROKES) * lot.randrange(1, 2**30))


@lru_cache(maxsize=1)
def _under_a_tower(
    settings: Settings, cell: tuple[int, int], time: float, seed: int
) -> tuple[float, float, float] | None:
    clouds, lot = Clouds.layers(settings, time)[0], np.random.default_rng(seed)
    cells = np.stack(np.meshgrid(CELLS + cell[0], CELLS + cell[1])).reshape(2, -1)
    cells = lot.permutation(cells.repeat(PLACES_PER_CELL, axis=1), axis=1)
    x, z = CELL_M * (cells + lot.uniform(-0.5, 0.5, cells.shape))
    heights = clouds.altitude + clouds.thickness * np.array([[IN_CLOUD], [TOWER_HEIGHT]])
    density = replace(clouds, octaves=1).density(*np.broadcast_arrays(x, heights, z))
    for index in np.flatnonzero(density.min(axis=0) > LEAST_DENSITY):
        return float(x[index]), float(heights[0, 0]), float(z[index])
    return None
