"""A cut through the ground along a line, and the octaves that it is made of."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from noisescape.world.flight.camera import Camera
from noisescape.world.terrain.dual import ONE, Array
from noisescape.world.terrain.ground import Ground

SAMPLES = 112
LENGTH_M = 8000.0
AHEAD_M = 5000.0
CURVES = 5  # finer octaves would fall between the samples


class Line(NamedTuple):
    """Its middle, and the bearing that it lies across."""

    x: float
    z: float
    yaw: float

    @staticmethod
    def across(camera: Camera) -> "Line":
        """From left to right through the land ahead."""
        (x, _, z), yaw = camera.position, math.radians(camera.yaw)
        return Line(x + AHEAD_M * math.sin(yaw), z - AHEAD_M * math.cos(yaw), yaw)

    def points(self) -> tuple[Array, Array]:
        right = np.linspace(-0.5, 0.5, SAMPLES) * LENGTH_M
        return self.x + right * math.cos(self.yaw), self.z + right * math.sin(self.yaw)


@dataclass(frozen=True, eq=False)
class Profile:
    """Octaves are in units of the first one's amplitude."""

    heights: Array  # metres
    curves: Array  # a row for each of the first octaves; flat if it is not in use
    wavelengths: Array  # metres, of every octave in use
    amplitudes: Array


def profile_of(ground: Ground, line: Line) -> Profile:
    (x, z), fractal, count = line.points(), ground.fractal, ground.recipe.terrain.octaves
    carry, curves = np.broadcast_to(ONE, (3, SAMPLES)), []
    for index, noise in enumerate(fractal.sample(x, z, slice(CURVES))):
        term, carry = fractal.term(index, noise, carry)
        curves.append(term[0])
    heights = ground.survey(x, z, LENGTH_M / SAMPLES).height
    sizes = fractal.layers.wavelengths[:count], fractal.amplitudes[:count]
    return Profile(heights, np.array(curves), *sizes)
