"""Wavelet noise (Cook and DeRose 2005), summed from spline wavelets; wavelet.glsl says why."""

import numpy as np

from noisescape.noise.arrays import Bits, Floats, whole_and_fraction
from noisescape.noise.hashes import fields, fold, lattice_bits

SPAN = 5  # cells under one wavelet
SCALE = {2: 0.16, 3: 0.09}
# The coarse spline and its wavelet, as weights of B-splines half a cell apart.
TAPS = np.array(
    [[0, 0, 0, 0, 1, 3, 3, 1, 0, 0, 0, 0], [0, 0, 1, -29, 147, -303, 303, -147, 29, -1, 0, 0]]
) * np.array([[0.3370999], [0.006639964]])


def _axis(fraction: Floats) -> tuple[Floats, Floats]:
    """Both functions of each of the five cells behind, `(2, SPAN, N)`, and their slopes."""
    upper, t = whole_and_fraction(2 * np.minimum(fraction, np.nextafter(1.0, 0.0)))
    taps = TAPS[:, 2 * np.arange(SPAN)[:, None, None] + np.arange(3)[:, None] + upper]
    height = np.stack([0.5 * (1 - t) ** 2, 0.5 + t * (1 - t), 0.5 * t * t])
    slope = 2 * np.stack([t - 1, 1 - 2 * t, t])
    return (taps * height).sum(axis=2), (taps * slope).sum(axis=2)


def wavelet_jet(points: Floats, seeds: Bits) -> Floats:
    """Every product of one function for each axis, bar the all-spline one, with a random sign."""
    dimensions, count = points.shape
    cell, fraction = whole_and_fraction(points)
    behind = np.indices((SPAN,) * dimensions)[::-1].reshape(dimensions, -1, 1)
    bits = fold(lattice_bits(cell[:, None] - behind, seeds))
    signs = (fields(bits, 2**dimensions, 1).view(np.int32) >> 31 | 1).astype(np.int8)
    signs[0] = 0

    # Sum out one axis at a time, last first; each adds its derivative to the list.
    sums: list[Floats] = [signs]  # type: ignore[list-item]
    for axis in reversed(range(dimensions)):
        height, slope = _axis(fraction[axis])
        parts = [part.reshape(2, 2**axis, SPAN, SPAN**axis, count) for part in sums]
        pairs = [(parts[0], height), (parts[0], slope), *((part, height) for part in parts[1:])]
        sums = [np.einsum("fasbn,fsn->abn", part, weights) for part, weights in pairs]
    jet = SCALE[dimensions] * np.concatenate(sums)[:, 0]
    jet[0] = np.clip(jet[0], -1.0, 1.0)
    return jet
