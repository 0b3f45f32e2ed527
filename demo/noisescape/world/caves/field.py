"""The shape of the caves on the CPU: the twin of shaders/passes/caves/field.glsl.

Rock is hollow where a 3D noise is within a threshold of zero. The zeros of a noise are surfaces
with no edge, so a passage never just ends. Height counts against the threshold too, which gives
the passages a floor and a vault. Finer octaves roughen them, and cones of dripstone hang in them.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from noisescape import noise
from noisescape.settings import Settings
from noisescape.settings.schema import Caves
from noisescape.world.terrain.dual import Array

SEED_SHIFT = 256 * 12
TALLNESS = 1.05  # a passage's half-height in scales, for each unit of threshold
METRES_PER_UNIT = 0.6  # in scales: roughly turns the noise into a distance
MEAN_FOLD = 0.22  # about the mean of abs(perlin)
RIB_ROUNDING = 0.05
DRIPS_PER_SCALE = 24.0
DRIP_RADIUS = 0.27  # in the drips' cells
DRIP_JITTER = 0.17
DRIP_FLARE = 0.1
SQUASH = 1.7  # flat features read as beds and ledges

_FREQUENCIES = np.array([1, 3, 7, 17, 40, 92])[:, None] * (1.0, SQUASH, 1.0)
_AMPLITUDES = np.array([0.0, 0.64, 0.25, 0.09, 0.034, 0.013])  # in thresholds
_SHIFTS = np.arange(6)[:, None] * (0.37, 0.61, 0.19)  # so that the lattices share no points


@dataclass(frozen=True)
class CaveField:
    """One world's caves, in float64 world metres. Their lava lies at height 0."""

    caves: Caves
    seed: int
    lava: float

    @staticmethod
    def of(settings: Settings) -> "CaveField":
        seed = (settings.seed32 + SEED_SHIFT) % 2**32
        return CaveField(settings.caves, seed, settings.lava.amount)

    @property
    def half_height(self) -> float:
        return TALLNESS * self.caves.threshold * self.caves.scale

    @property
    def eye_height(self) -> float:
        """The middle of the passages. More lava sinks them, and so floods more of their floors."""
        return self.half_height * (1.35 - 0.87 * self.lava)

    @property
    def drip_length(self) -> float:
        """The length of the longest stalactite, in the units of `openness`."""
        return 0.8 * self.caves.stalactites * METRES_PER_UNIT * self.half_height / TALLNESS

    def passages(self, points: ArrayLike) -> Array:
        """The first octave and its gradient in cells. Passages run along its zeros."""
        places = np.multiply(points, _FREQUENCIES[0] / self.caves.scale)
        return noise.perlin(places, self.seed, gradient=True)

    def openness(self, points: ArrayLike, drips: bool = True) -> Array:
        """Rough signed distance in metres from points (..., 3) to the rock; negative inside."""
        points, caves = np.asarray(points, float), self.caves
        octaves = slice(caves.octaves)
        seeds = (self.seed + np.arange(caves.octaves)) % 2**32
        places = points[..., None, :] / caves.scale * _FREQUENCIES[octaves] + _SHIFTS[octaves]
        layers = noise.perlin(places, seeds)
        above = (points[..., 1] - self.eye_height) / (TALLNESS * caves.scale)
        hollow = caves.threshold - np.hypot(layers[..., 0], above)
        hollow += (
            (np.hypot(layers, RIB_ROUNDING) - MEAN_FOLD) @ _AMPLITUDES[octaves] * caves.threshold
        )
        room: Array = METRES_PER_UNIT * caves.scale * hollow
        return self._with_drips(points, room) if drips else room

    def _with_drips(self, points: Array, room: Array) -> Array:
        width = self.caves.scale / DRIPS_PER_SCALE
        cells, within = np.divmod(points[..., ::2] / width, 1.0)
        bits = noise.hash_cells(cells.astype(np.int64).astype(np.int32), self.seed)
        random = ((bits[..., None] >> np.array([0, 8, 16], np.uint32)) & 255) / 255.0
        aside = np.linalg.norm(within - 0.5 - DRIP_JITTER * (2.0 * random[..., :2] - 1.0), axis=-1)

        overhead = np.clip((points[..., 1] - self.eye_height) / self.half_height + 0.5, 0.0, 1.0)
        length = self.drip_length * random[..., 2] ** 2 * (0.4 + 0.6 * overhead) + 0.01
        left = np.clip(1.0 - room / length, 0.0, 1.0)
        radius = DRIP_RADIUS * min(self.caves.stalactites * 2.0, 1.0) * random[..., 2] * left
        cone = width * (aside - radius * (0.4 + 0.6 * left)) + np.maximum(room - length, 0.0)
        flare = DRIP_FLARE * width * min(self.caves.stalactites * 2.0, 1.0) + 1e-3
        blend = np.maximum(flare - np.abs(room - cone), 0.0)
        return np.asarray(np.minimum(room, cone) - blend**2 / (4.0 * flare))
