"""Hill noise: a sum of sine waves, mapped to be uniform on [0, 1].

`SIZES` and `wave_axes` are the source of the tables in hill.glsl and hill1.glsl to hill3.glsl.
"""

from functools import cache

import numpy as np

from noisescape.noise.arrays import Bits, Cells, Floats, whole_and_fraction
from noisescape.noise.hashes import fields, fold, lattice_bits, signed

WAVES = 16
SMOOTHNESS = 0.6
GOLDEN_RATIO = (1 + 5**0.5) / 2
SHUFFLE = 7  # coprime with WAVES; parts waves of like size

_RANKS = np.arange(WAVES) * SHUFFLE % WAVES
SIZES = np.round(((_RANKS + 0.5) / (WAVES + 1)) ** -np.log(SMOOTHNESS), 4)


def _frames(dimensions: int) -> Floats:
    """An orthonormal frame for each wave, as `(axis of the frame, D, WAVES)`."""
    index = np.arange(WAVES)
    angle = 2 * np.pi * GOLDEN_RATIO * (index + 1)
    cos, sin = np.cos(angle), np.sin(angle)
    if dimensions == 1:
        return np.ones((1, 1, WAVES))
    if dimensions == 2:
        return np.array([[cos, sin], [-sin, cos]])
    # The pole of each frame follows a golden spiral over a hemisphere, and the frame rolls about
    # it; without the roll, one axis of every frame would lie in the xy plane.
    z = (index + 0.5) / WAVES
    ring = np.sqrt(1 - z * z)
    east, north = np.array([-sin, cos, 0 * z]), np.array([-z * cos, -z * sin, ring])
    roll = 2 * np.pi * 2**0.5 * index
    first = np.cos(roll) * east + np.sin(roll) * north
    second = np.cos(roll) * north - np.sin(roll) * east
    return np.array([[ring * cos, ring * sin, z], first, second])


@cache
def wave_axes(dimensions: int) -> Cells:
    """Wave vectors in 1/256 turns per cell, as `(D, WAVES * D)`, the axes of a wave together."""
    axes: Cells = np.rint(_frames(dimensions) * 128 / SIZES).astype(np.int64)
    return axes.transpose(1, 2, 0).reshape(dimensions, -1)


def hill_jet(points: Floats, seeds: Bits) -> Floats:
    """Sum the sines, then apply Polya's approximation of the Gaussian CDF."""
    dimensions = len(points)
    cell, fraction = whole_and_fraction(points)
    labels = (3 * np.arange(WAVES)[:, None] + np.arange(dimensions)).reshape(1, -1, 1)
    shared = (seeds == seeds[:1]).all()
    bits = fold(lattice_bits(labels, seeds[:1] if shared else seeds))
    detune = fields(bits << np.uint32(6), dimensions, 6).view(np.int32) >> 10
    frequency = (wave_axes(dimensions)[..., None] << 19) + detune

    advance = cell.astype(np.uint32)[:, None] * (frequency << 5).astype(np.uint32)
    radians = frequency * (2 * np.pi * 2.0**-27)
    angle = np.pi * signed(bits + advance.sum(axis=0, dtype=np.uint32))
    angle += (radians * fraction[:, None]).sum(axis=0)

    sizes = np.repeat(SIZES, dimensions)[:, None]
    sizes = sizes * np.sqrt(4 / (np.pi * dimensions * (SIZES @ SIZES)))
    total = (sizes * np.sin(angle)).sum(axis=0)
    gradient = (sizes * np.cos(angle) * radians).sum(axis=1)
    squared = np.maximum(total * total, 1e-30)
    root = np.sqrt(-np.expm1(-squared) / squared)
    value = np.clip(0.5 + 0.5 * total * root, 0.0, 1.0)
    return np.concatenate([value[None], 0.5 * np.exp(-squared) / root * gradient])
