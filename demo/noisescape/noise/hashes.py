"""Random bits from lattice cells, and what the noises make of those bits.

The twin of hash.glsl, directions.glsl and scatter.glsl, which explain the constants.
"""

import numpy as np
from numpy.typing import ArrayLike

from noisescape.noise.arrays import Bits, Cells, Floats, Seed, as_seeds

AXIS_STRIDE = np.array([0x6A09E667, 0xBB67AE85, 0x3C6EF373, 0xA54FF53B], np.uint32)
GOLDEN = np.uint32(0x9E3779B9)


def fold(bits: Bits) -> Bits:
    """Let the high half of the bits disturb the low half."""
    return bits ^ (bits >> np.uint32(16))


def mix(total: Bits) -> Bits:
    """Multiply, fold, multiply."""
    return fold(total * np.uint32(0x85EBCA6B)) * np.uint32(0xC2B2AE35)


def key(seeds: Bits) -> Bits:
    """What a seed adds to the sum of the axes."""
    return fold(seeds) * GOLDEN + GOLDEN


def scrambled_axes(cells: Cells) -> Bits:
    """Each axis of cells `(D, ...)`, scrambled by itself."""
    strides = AXIS_STRIDE[: len(cells)].reshape(-1, *[1] * (cells.ndim - 1))
    return fold(cells.astype(np.uint32) * strides)


def lattice_bits(cells: Cells, seeds: Bits) -> Bits:
    """The bits that the noises read, for cells `(D, ...)`."""
    return mix(scrambled_axes(cells).sum(axis=0, dtype=np.uint32) + key(seeds))


def hash_cells(cells: ArrayLike, seed: Seed = 0) -> Bits:
    """32 random bits for each integer cell of `(..., D)`: GLSL's `hash1` to `hash4`."""
    array = np.asarray(cells)
    if array.dtype.kind not in "iu" or array.ndim == 0 or not 1 <= array.shape[-1] <= 4:
        raise ValueError(
            "cells must be integers of shape (..., D) with D from 1 to 4, "
            f"not {array.dtype} of shape {array.shape}"
        )
    # The spare last axis keeps NumPy from scalar arithmetic, which warns when it wraps.
    bits = lattice_bits(np.moveaxis(array, -1, 0)[..., None], as_seeds(seed)[..., None])
    return fold(bits)[..., 0]


def signed(bits: Bits) -> Floats:
    """Bits as a number in [-1, 1)."""
    return bits.view(np.int32) * np.float64(2.0**-31)


def fields(bits: Bits, count: int, width: int) -> Bits:
    """`count` copies of the bits on a new first axis, each shifted `width` further left."""
    shifts = np.arange(0, count * width, width, dtype=np.uint32)
    return bits << shifts.reshape(-1, *[1] * bits.ndim)


def directions(bits: Bits, dimensions: int) -> Floats:
    """Random slopes `(D, ...)`: on the unit circle in 2D, otherwise in the cube [-1, 1)."""
    if dimensions == 1:
        return signed(bits)[None]
    if dimensions == 2:
        along = (bits << np.uint32(2)).view(np.int32) * 2.0**-32
        bulge = 0.70710678 - 0.82842712 * along * along
        slopes = np.empty((2, *bits.shape))
        np.copysign(bulge + along, bits.view(np.int32), out=slopes[0])
        np.copysign(bulge - along, (bits << np.uint32(1)).view(np.int32), out=slopes[1])
        return slopes
    parts = fields(bits, dimensions, 8 if dimensions == 3 else 7)
    parts[0] |= np.uint32(1)
    return signed(parts)


def rough_inverse_sqrt(x: Floats) -> Floats:
    """From 0.94 to 1 times `x ** -0.5`, by halving and negating a float32's exponent."""
    halved = x.astype(np.float32).view(np.uint32) >> np.uint32(1)
    return (np.uint32(0x5F300000) - halved).view(np.float32).astype(np.float64)


def scatter(bits: Bits, dimensions: int) -> Floats:
    """Where a Worley point lies, `(D, ...)`, about the centre of its cell."""
    return 0.5 * signed(fields(bits, dimensions, 16 if dimensions == 2 else 10))
