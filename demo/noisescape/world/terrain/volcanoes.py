"""Where volcanoes stand and what shape they have: the twin of shaders/terrain/volcano.glsl."""

import math
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape import noise
from noisescape.drainage.volcanoes import Volcano
from noisescape.world.terrain.dual import ONE, Array, mix, product, ramp, rounded_abs, rounded_min

SPACING_M = 30_000.0
JITTER_M = 4_500.0
MAX_RADIUS_M = 9_000.0
RADIUS_PER_HEIGHT = 3.7
LAKE_EDGE = 0.068
CRATER_RIM = 0.1
LAKE_LEVEL = 0.89
CHANNELS = 6
DRY_SHARE = 0.3
FAR_M = 2_000.0
ISLAND_ROOM = 0.85  # of an island's radius: a volcano that would reach further out is left out


class Cones:
    """For each of some points, the volcano of the grid square that it lies in."""

    def __init__(self, x: Array, z: Array, tallest: float, seed: int, island: float = 0.0) -> None:
        squares = np.floor(np.stack([x, z], axis=-1) / SPACING_M)
        self.ids = noise.hash_cells(squares.astype(np.int32), seed)
        jitter = 2.0 * np.stack([_byte(self.ids, 0), _byte(self.ids, 1)]) - 1.0
        self.centre = (squares.T + 0.5) * SPACING_M + jitter * JITTER_M
        self.offset = np.stack([x, z]) - self.centre
        self.height = tallest * (0.8 + 0.2 * _byte(self.ids, 2))
        self.radius = np.clip(self.height * RADIUS_PER_HEIGHT, 1.0, MAX_RADIUS_M)
        stands = (tallest > 0) & has_room(island, self.centre[0], self.centre[1], self.radius)
        metres = np.hypot(*self.offset) + 0.01
        self.from_centre = np.concatenate([metres[None], self.offset / metres]) / self.radius
        self.from_centre[0] += 2.0 * np.logical_not(stands)
        self.height *= stands
        inward = (ONE - self.from_centre) * ((self.from_centre[0] < 1.0) / (1.0 - CRATER_RIM))
        squared = product(inward, inward)
        self.flank = product(squared, 0.6 * ONE + 0.4 * product(squared, squared))

    def channels(self, wiggle: Array, amount: float) -> tuple[Array, Array, Array]:
        """Signed metres across the nearest channel (a dual), metres to lava, and 0 if it is dry."""
        t = self.from_centre[0]
        metres = t * self.radius
        outward = self.offset / metres
        wander = 0.075 * self.radius * product(wiggle, ramp(0.0, 0.25, self.from_centre))

        lanes_per_metre = CHANNELS / (math.tau * metres)
        lane = np.arctan2(outward[1], outward[0]) * (CHANNELS / math.tau) + _byte(self.ids, 3)
        lane += wander[0] * lanes_per_metre
        nearest = np.floor(lane + 0.5)
        across = (lane - nearest) / lanes_per_metre
        sideways = np.stack([-outward[1], outward[0]]) + outward * (across - wander[0]) / metres

        index = np.stack([nearest % CHANNELS, np.zeros_like(t)], axis=-1).astype(np.int32)
        vigour = _byte(noise.hash_cells(index, self.ids), 0)
        breach = 1.0 * ((nearest % 2 == 0) | (vigour >= 2.0 * DRY_SHARE))
        reach = amount * (0.25 + 0.75 * vigour) * breach
        half_width = self.radius * (0.0055 + 0.022 * np.minimum(t, 0.6)) * (0.5 + amount)
        half_width *= 1.0 + 0.7 * wiggle[0]
        past_end = np.maximum(t - LAKE_EDGE - 0.8 * reach, 0.0) * self.radius
        to_flow = np.hypot(across, 0.3 * past_end) - half_width + (1.0 - breach) * FAR_M
        to_border = 0.5 / lanes_per_metre
        to_flow += (to_border - to_flow) * ramp(0.4, 1.0, np.abs(across) / to_border * ONE)[0]
        to_lake = metres - LAKE_EDGE * self.radius
        drained = max(1.0 - 10.0 * amount, 0.0) * 0.06 * self.radius
        beyond = np.maximum(t - 1.0, 0.0) * 10.0 * FAR_M
        to_lava = np.minimum(np.minimum(to_flow, to_lake) + drained + beyond, FAR_M)
        return np.concatenate([across[None], sideways + wander[1:]]), to_lava, breach

    def shape(self, across: Array, breach: Array, wiggle: Array) -> Array:
        """The cone's height above the plain, as a dual."""
        t, flank = self.from_centre, self.flank
        rim = product(ramp(LAKE_EDGE, CRATER_RIM + 0.012, t), 0.15 * ONE + 0.12 * wiggle)
        bed = rounded_min(0.975 * flank, LAKE_LEVEL * ONE, 0.004)
        cone = rounded_min(flank, LAKE_LEVEL * ONE + rim, 0.004)
        in_channel = ramp(0.03, 0.008, rounded_abs(across / self.radius, 1e-4))
        return self.height * mix(cone, bed, breach * in_channel)

    def calm(self, across: Array) -> Array:
        """Metres to ground that must stay smooth: the lake and the channel beds."""
        t = self.from_centre[0]
        to_channel = np.abs(across[0]) + np.maximum(t - 0.7, 0.0) * 2.5 * FAR_M
        calm: Array = np.clip(np.minimum(to_channel, (t - LAKE_EDGE) * self.radius), 0.0, FAR_M)
        return calm


def has_room(island: float, x: Array | float, z: Array | float, radius: Array | float) -> Any:
    """Whether a volcano fits on an island of this width. In an endless world it is 0."""
    return not island or np.hypot(x, z) + radius < 0.5 * ISLAND_ROOM * island


def volcanoes_round(x: float, z: float, tallest: float, seed: int, rings: int = 1) -> list[Volcano]:
    """The volcanoes of the grid squares within `rings` of a point, nearest first."""
    found = _volcanoes(x // SPACING_M, z // SPACING_M, tallest, seed, rings) if tallest > 0 else ()
    return sorted(found, key=lambda volcano: math.hypot(volcano.x - x, volcano.z - z))


@lru_cache(maxsize=8)
def _volcanoes(
    column: float, row: float, tallest: float, seed: int, rings: int
) -> tuple[Volcano, ...]:
    steps = np.arange(-rings, rings + 1) + 0.5
    east, south = np.meshgrid((column + steps) * SPACING_M, (row + steps) * SPACING_M)
    cones = Cones(east.ravel(), south.ravel(), tallest, seed)
    lakes = LAKE_LEVEL * cones.height, LAKE_EDGE * cones.radius
    rows = np.c_[cones.centre.T, cones.height, cones.radius, *lakes].tolist()
    return tuple(Volcano(*values) for values in rows)


def _byte(ids: NDArray[np.uint32], index: int) -> Array:
    return ((ids >> 8 * index) & 255) / 255.0
