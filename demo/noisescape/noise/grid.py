"""The noises of the square lattice: white, value and Perlin (Perlin 1985, 2002)."""

from collections.abc import Callable
from functools import cache
from itertools import product

import numpy as np

from noisescape.noise.arrays import Bits, Cells, Floats, whole_and_fraction
from noisescape.noise.hashes import directions, fold, lattice_bits, signed

# Each gives the weight of the far corner, and the slope of that weight.
INTERPOLANTS: dict[str, Callable[[Floats], tuple[Floats, Floats]]] = {
    "none": lambda t: (np.zeros_like(t), np.zeros_like(t)),
    "linear": lambda t: (t, np.ones_like(t)),
    "cosine": lambda t: (0.5 - 0.5 * np.cos(np.pi * t), 0.5 * np.pi * np.sin(np.pi * t)),
    "cubic": lambda t: (t * t * (3 - 2 * t), 6 * t * (1 - t)),
    "quintic": lambda t: (t * t * t * (t * (t * 6 - 15) + 10), 30 * (t * (1 - t)) ** 2),
}
PERLIN_SCALE = {1: 2.0, 2: 1.41421356, 3: 1.3, 4: 1.4}  # explained in perlin1.glsl to perlin4.glsl

CellHash = Callable[[Cells, Bits], Bits]


@cache
def _corners(dimensions: int) -> Cells:
    """The corners of the unit cube as `(D, 2**D, 1)`, the first axis changing slowest."""
    return np.array(list(product((0, 1), repeat=dimensions))).T[..., None].copy()


def _interpolate(jets: Floats, fraction: Floats, interpolant: str) -> Floats:
    """Halve the corners of `(1 + D, 2**D, N)` one axis at a time, by the product rule."""
    weight, slope = INTERPOLANTS[interpolant](fraction)
    for axis in range(len(fraction)):
        half = jets.shape[1] // 2
        low = jets[:, :half]
        rise = jets[:, half:] - low
        jets = low + weight[axis] * rise
        jets[1 + axis] += slope[axis] * rise[0]
    return jets[:, 0]


def white_jet(points: Floats, seeds: Bits) -> Floats:
    """An independent value in each cell, and so no slope."""
    jet = np.zeros((1 + len(points), points.shape[1]))
    jet[0] = signed(fold(lattice_bits(whole_and_fraction(points)[0], seeds)))
    return jet


def value_jet(
    points: Floats, seeds: Bits, interpolant: str = "quintic", hashed: CellHash = lattice_bits
) -> Floats:
    """Random heights at the corners, interpolated."""
    cell, fraction = whole_and_fraction(points)
    bits = hashed(cell[:, None] + _corners(len(points)), seeds)
    jets = np.zeros((1 + len(points), *bits.shape))
    jets[0] = signed(bits)
    return _interpolate(jets, fraction, interpolant)


def perlin_jet(
    points: Floats, seeds: Bits, interpolant: str = "quintic", hashed: CellHash = lattice_bits
) -> Floats:
    """Random slopes through the corners, interpolated."""
    dimensions = len(points)
    corners = _corners(dimensions)
    cell, fraction = whole_and_fraction(points)
    slopes = directions(hashed(cell[:, None] + corners, seeds), dimensions)
    ramps = (slopes * (fraction[:, None] - corners)).sum(axis=0, keepdims=True)
    jet = _interpolate(np.concatenate([ramps, slopes]), fraction, interpolant)
    # Uninterpolated, one ramp runs the whole diagonal of the cell.
    climb = 2**0.5 if dimensions == 2 else dimensions
    jet *= 1 / climb if interpolant == "none" else PERLIN_SCALE[dimensions]
    jet[0] = np.minimum(np.maximum(jet[0], -1.0), 1.0)
    return jet
