"""The clouds on the CPU: the twin of shaders/clouds/density.glsl and shaders/clouds/weather.glsl.

Those two files explain each step. A change to either must be made here too; a test compares them.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from noisescape import noise
from noisescape.settings import Settings
from noisescape.world.frame import CLOUD_SEED, seed_for
from noisescape.world.sky.cloud_heights import (
    TALLEST_TOWER,
    WISP_THICKNESS_M,
    cloud_heights,
    type_swing,
    wisp_coverage,
)
from noisescape.world.sky.tower import (
    CLUSTER_SCALES,
    COLUMN_STRAY,
    COLUMN_UPWIND,
    Column,
    Points,
    bank_shape,
    cumulonimbus,
)
from noisescape.world.sky.wind import wind_at
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.dual import straight_ramp as ramp

LIFE_S = 420.0
STREET_SCALES = 1.3
FRONT_M = 55_000.0
FRONT_DRIFT = 0.45  # fronts move slower than the wind, so clouds form and fade as they cross one
STRATUS_HEIGHT = 0.3
FIRST_BILLOW = 0.38
BILLOW_PERSISTENCE = 0.56
FIRST_SHRED = 5
SHRED_PERSISTENCE = (0.56, 0.8)
RAGGED_PERSISTENCE = 0.16
RAGGED_SOFTNESS = 3.0
BILLOW_ROUNDING = (1.35, 0.85)
TOWER_BILLOWS = (2.1, 0.62)
TOWERING_HEIGHTS = (0.8, 1.5)
ANVIL_SMOOTHING = 0.85
ANVIL_SOFTNESS = 200.0
STORM_PER_UPDRAUGHT = 4.0
MEAN_FOLD = 0.2
BASE_HEIGHT = 0.04
BASE_RELIEF = (0.42, 0.7)
BASE_SOFTNESS_M = 900.0
WISPS_PER_CLOUD = 2
WISP_SOFTNESS = 12.0


@dataclass(frozen=True)
class Clouds:
    """One layer at one time. The fields are those of the GLSL struct."""

    coverage: float
    type: float
    type_swing: float
    altitude: float
    thickness: float
    scale: float
    fronts: float
    octaves: int
    seed: int
    heading: float  # radians
    drift: tuple[float, float]  # metres that the wind has carried it
    age: float  # the noise's fourth coordinate
    softness: float = 1.0

    @staticmethod
    def layers(settings: Settings, time: float) -> list["Clouds"]:
        """The main layer, and the wisps if there are any."""
        clouds, weather = settings.clouds, settings.weather
        seconds = clouds.phase + clouds.speed * time
        main = Clouds(
            *(clouds.coverage, clouds.type, type_swing(settings)),
            *(clouds.altitude, clouds.thickness, clouds.scale, weather.fronts),
            octaves=clouds.octaves,
            seed=seed_for(settings, CLOUD_SEED),
            heading=math.radians(weather.heading),
            drift=wind_at(weather, seconds).drift,
            age=seconds / LIFE_S,
        )
        wisps = replace(
            main,
            coverage=wisp_coverage(settings),
            type=0.4,
            type_swing=0.0,
            fronts=0.0,
            altitude=cloud_heights(settings).wisps,
            thickness=WISP_THICKNESS_M,
            scale=main.scale / WISPS_PER_CLOUD,
            age=main.age * WISPS_PER_CLOUD,
            seed=main.seed + 32,
            softness=WISP_SOFTNESS,
        )
        return [main, wisps] if clouds.wisps else [main]

    def density(self, x: Array, y: Array, z: Array) -> Array:
        """Positive inside a cloud."""
        bias = self._bias(x, z)
        x, z = x - self.drift[0], z - self.drift[1]
        height, kind = (y - self.altitude) / self.thickness, self._type(bias)
        heaped, low = ramp(0.0, 0.5, kind) ** 2, ramp(0.4, 0.12, height)
        updraught, uphill = self._updraught(x, z)

        rise = 0.3 * y + 0.8 * np.maximum(height - 1.0, 0.0) * self.thickness
        lump = self._simplex(x, rise, z, 1, 0)
        gathered = 0.5 * updraught + 0.1 * self._street(x, z, updraught) - 0.04
        lift = _mix(0.3 * lump + 0.08, 0.8 * lump, heaped) + gathered + bias
        lift += 0.85 * ramp(0.75, 1.0, self.coverage) * np.maximum(0.5 - lift, 0.0)
        top = 1.0 + (TALLEST_TOWER - 1.0) * ramp(0.5, 1.0, kind)
        up, tallness = (
            np.maximum(y - self.altitude, 0.0) / self.scale,
            top * self.thickness / self.scale,
        )
        steepness = STORM_PER_UPDRAUGHT * np.abs(uphill) / CLUSTER_SCALES
        bank = bank_shape(_storm(kind, bias, updraught), steepness, up, tallness)
        column = self._column(x, z, kind, bias)
        tower, icy = cumulonimbus(bank, column, _billow(lump), up, top, tallness)
        dome = np.maximum(_heap_shape(lift, height, heaped), np.where(top > 1.0, tower, -np.inf))
        dome = np.minimum(dome, _mix(2.2, 1.0, low) * dome)
        dome += 1.2 * low * np.minimum(dome + 0.25, 0.0)

        billows, shreds, frequency = np.zeros_like(dome), np.zeros_like(dome), 1
        towering = ramp(*TOWERING_HEIGHTS, height)
        amplitude = FIRST_BILLOW * _mix(0.45, 1.0, heaped) * _mix(1.0, TOWER_BILLOWS[0], towering)
        amplitude *= 1.0 - ANVIL_SMOOTHING * icy
        ragged = ramp(1.0, RAGGED_SOFTNESS, self.softness)
        persistence = BILLOW_PERSISTENCE + RAGGED_PERSISTENCE * ragged
        for octave in range(1, self.octaves):
            frequency *= 2 + octave % 2
            amplitude = amplitude * (dome + billows > -amplitude)  # the shader's loop has ended
            n = self._simplex(x, y, z, frequency, octave)
            unfolded = 0.6 * low * (octave == 1 or octave >= FIRST_SHRED)
            billow, shredded = amplitude * _mix(_billow(n), n, unfolded), octave >= FIRST_SHRED - 1
            billows, shreds = billows + billow, shreds + shredded * billow
            amplitude *= _mix(*SHRED_PERSISTENCE, low) if shredded else persistence
            amplitude *= _mix(1.0, TOWER_BILLOWS[1], towering * (octave == 1))
        base = (height - BASE_HEIGHT) * self.thickness / BASE_SOFTNESS_M
        base += BASE_RELIEF[0] * billows + BASE_RELIEF[1] * shreds
        density = np.minimum(dome + billows, base)
        return np.asarray(np.minimum(density, density / (self.softness + ANVIL_SOFTNESS * icy**8)))

    def _updraught(self, x: Array, z: Array) -> tuple[Array, Points]:
        """With its gradient for each cell, from a metre's difference."""
        size = CLUSTER_SCALES * self.scale
        here, east, south = (
            self._perlin(x + dx, z + dz, size, 16) for dx, dz in ((0, 0), (1, 0), (0, 1))
        )
        return here, np.asarray(size * (east - here + 1j * (south - here)), complex)

    def _column(self, x: Array, z: Array, kind: Array, bias: Array) -> Column:
        size = CLUSTER_SCALES * self.scale
        east, south = ((np.floor(each / size) + 0.5) * size for each in (x, z))
        middle, uphill = self._updraught(east, south)
        downwind = complex(math.sin(self.heading), -math.cos(self.heading))
        axis = COLUMN_STRAY * uphill / np.maximum(np.abs(uphill), 1.0) - COLUMN_UPWIND * downwind
        on_axis = middle + (uphill * axis.conjugate()).real / CLUSTER_SCALES
        place = np.asarray(x - east + 1j * (z - south), complex) / self.scale
        return Column(place, axis, _storm(kind, bias, on_axis))

    def _bias(self, x: Array, z: Array) -> Array:
        east, south = (FRONT_DRIFT * each for each in self.drift)
        front = self._perlin(x - east, z - south, FRONT_M, 0)
        swing = 1.6 * self.fronts * min(4.0 * self.coverage, 1.0)
        return _bias_of_coverage(np.clip(self.coverage + swing * front, 0.0, 1.0))

    def _type(self, bias: Array) -> Array:
        surplus = (bias - _bias_of_coverage(self.coverage)) / (0.55 * self.fronts + 1e-3)
        return np.clip(self.type + np.clip(surplus, -1.0, 1.0) * self.type_swing, 0.0, 1.0)

    def _street(self, x: Array, z: Array, updraught: Array) -> Array:
        across = math.cos(self.heading) * x + math.sin(self.heading) * z
        phase = (across / (STREET_SCALES * self.scale) + 0.6 * updraught) % 1.0
        return np.asarray(4.0 * np.abs(phase - 0.5) - 1.0)

    def _perlin(self, x: Array, z: Array, size: float, salt: int) -> Array:
        return noise.perlin(np.stack([x, z], axis=-1) / size, (self.seed + salt) % 2**32)

    def _simplex(self, x: Array, y: Array, z: Array, frequency: int, salt: int) -> Array:
        point = np.stack([x, y, z, np.full_like(x, self.age * self.scale)], axis=-1)
        return noise.simplex(point * (frequency / self.scale), (self.seed + salt) % 2**32)


def _mix(a: Array | float, b: Array | float, share: Array | float) -> Array:
    return np.asarray(a + (b - a) * share)


def _bias_of_coverage(coverage: Array | float) -> Array:
    return np.asarray(_mix(-0.3, 0.5, coverage) - 1.2 * ramp(0.15, 0.0, coverage) ** 2)


def _storm(kind: Array, bias: Array, updraught: Array) -> Array:
    threshold = 0.26 + 0.14 * ramp(1.0, 0.6, kind) + 1.5 * ramp(0.62, 0.5, kind)
    return np.asarray(
        STORM_PER_UPDRAUGHT * (updraught - threshold) + 0.6 * bias + 2 * np.minimum(bias + 0.2, 0.0)
    )


def _heap_shape(lift: Array, height: Array, heaped: Array) -> Array:
    lift, within = lift / (1.0 + 0.7 * np.maximum(lift, 0.0)), np.minimum(height, 1.0)
    dome = lift - within * (0.12 + 0.33 * within) - 0.4 * ramp(0.75, 1.0, height) ** 2
    lid = _mix(STRATUS_HEIGHT * (0.7 + 0.4 * lift), 0.95, heaped)
    return np.asarray(np.minimum(dome, 1.6 * (lid - height)))


def _billow(n: Array) -> Array:
    return np.asarray(np.abs(n) * (BILLOW_ROUNDING[0] - BILLOW_ROUNDING[1] * np.abs(n)) - MEAN_FOLD)
