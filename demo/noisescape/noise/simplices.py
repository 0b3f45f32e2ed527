"""Simplex noise (Perlin 2001) and OpenSimplex2 (KdotJPG): round bumps on a lattice of simplices.

The two differ only in which lattice points they visit; the shaders explain each search.
"""

import numpy as np

from noisescape.noise.arrays import Bits, Cells, Floats, whole_and_fraction
from noisescape.noise.hashes import directions, lattice_bits, rough_inverse_sqrt

RADIUS2 = 0.5
SIMPLEX_SCALE = {2: 99.2, 3: 107.6, 4: 108.5}
OPENSIMPLEX2_RADIUS2 = 2 / 3
OPENSIMPLEX2_SCALE = 18.12

# A lattice is a shear along the main diagonal: lattice position = p + skew * sum(p).
SIMPLEX_SKEW = {n: ((n + 1) ** 0.5 - 1) / n for n in (2, 3, 4)}
OPENSIMPLEX_SKEW = {2: SIMPLEX_SKEW[2], 3: -2 / 3, 4: (5**-0.5 - 1) / 4}


def to_lattice(points: Floats, skew: float) -> Floats:
    """Points `(D, ...)` in the coordinates in which cells are unit cubes."""
    sheared: Floats = points + skew * points.sum(axis=0)
    return sheared


def from_lattice(points: Floats, skew: float) -> Floats:
    """The inverse of `to_lattice`."""
    return to_lattice(points, -skew / (1 + len(points) * skew))


def _bumps(bits: Bits, away: Floats, radius2: float) -> Floats:
    """Sum the kernels of C lattice points; `away` `(D, C, N)` runs from each to the sample."""
    slopes = directions(bits, len(away))
    if len(away) > 2:
        slopes *= rough_inverse_sqrt((slopes * slopes).sum(axis=0))
    bump = np.maximum(radius2 - (away * away).sum(axis=0), 0.0)
    ramp = (slopes * away).sum(axis=0, keepdims=True)
    terms = np.concatenate([bump * ramp, bump * slopes - 8 * ramp * away])
    jet: Floats = (bump * bump * bump * terms).sum(axis=1)
    return jet


def _simplex_corners(fraction: Floats) -> Cells:
    """The path `(D, D + 1, N)` across the cube, largest coordinate first."""
    dimensions = len(fraction)
    earlier = np.tri(dimensions, k=-1, dtype=bool)[..., None]
    mine, other = fraction[:, None], fraction[None]
    beaten_by = ((other > mine) | (earlier & (other == mine))).sum(axis=1)
    corners: Cells = (beaten_by[:, None] < np.arange(dimensions + 1)[:, None]).astype(np.int64)
    return corners


def simplex_jet(points: Floats, seeds: Bits) -> Floats:
    """The D + 1 corners of the simplex that holds each point."""
    skew = SIMPLEX_SKEW[len(points)]
    cell, fraction = whole_and_fraction(to_lattice(points, skew))
    corners = _simplex_corners(fraction)
    bits = lattice_bits(cell[:, None] + corners, seeds)
    away = from_lattice(fraction[:, None] - corners, skew)
    return SIMPLEX_SCALE[len(points)] * _bumps(bits, away, RADIUS2)


def _triangle_and_mirror(fraction: Floats) -> Cells:
    """2D: the triangle, and its farthest corner mirrored in the opposite side."""
    x, y = fraction
    first, between, last = 1 - np.maximum(x, y), np.abs(x - y), np.minimum(x, y)
    triangle = _simplex_corners(fraction)
    middle = triangle[:, 1:2]
    mirrored = middle + np.where(first < last, 1, -1)
    mirrored = np.where(between < np.minimum(first, last), 1 - middle, mirrored)
    return np.concatenate([triangle, mirrored], axis=1)


def _two_nearest_of_cubic(position: Floats) -> Cells:
    """3D: the nearest point of a cubic lattice, and the next along the axis of most offset."""
    nearest, fraction = whole_and_fraction(position + 0.5)
    longest = np.arange(3)[:, None] == np.abs(fraction - 0.5).argmax(axis=0)
    return np.stack([nearest, nearest + longest * np.where(fraction < 0.5, -1, 1)], axis=1)


def _nearest_of_a4(position: Floats) -> Cells:
    """4D: round five coordinates that sum to zero, and mend the worst if the sum has moved."""
    five = np.concatenate([position, -position.sum(axis=0, keepdims=True)])
    rounded, fraction = whole_and_fraction(five + 0.5)
    excess = np.sign(rounded.sum(axis=0))
    worst = np.arange(5)[:, None] == (excess * fraction).argmin(axis=0)
    nearest: Cells = (rounded - worst * excess)[:4, None]
    return nearest


def opensimplex_jet(points: Floats, seeds: Bits) -> Floats:
    """Four points of one lattice in 2D; two each of two in 3D; one each of five in 4D."""
    dimensions = len(points)
    skew = OPENSIMPLEX_SKEW[dimensions]
    cell, fraction = whole_and_fraction(to_lattice(points, skew))
    if dimensions == 2:
        corners = _triangle_and_mirror(fraction)
        bits = lattice_bits(cell[:, None] + corners, seeds)
        away = from_lattice(fraction[:, None] - corners, skew)
        return OPENSIMPLEX2_SCALE * _bumps(bits, away, OPENSIMPLEX2_RADIUS2)

    copies, search = (2, _two_nearest_of_cubic) if dimensions == 3 else (5, _nearest_of_a4)
    jet = np.zeros((1 + dimensions, points.shape[1]))
    for copy in range(copies):
        position = fraction - copy / copies
        corners = search(position)
        # Counting in steps of 1 / copies gives every point of every copy its own cell.
        bits = lattice_bits((cell[:, None] + corners) * copies + copy, seeds)
        jet += _bumps(bits, from_lattice(position[:, None] - corners, skew), RADIUS2)
    return SIMPLEX_SCALE[dimensions] * jet
