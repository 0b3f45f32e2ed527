"""Worley noise (Worley 1996): distances to scattered points, one to a cell."""

from collections.abc import Callable
from functools import cache
from itertools import product

import numpy as np

from noisescape.noise.arrays import Bits, Cells, Floats, whole_and_fraction
from noisescape.noise.grid import CellHash
from noisescape.noise.hashes import fold, lattice_bits, mix, scatter

METRICS: dict[str, Callable[[Floats], Floats]] = {
    "euclidean": lambda away: np.sqrt((away * away).sum(axis=0)),
    "manhattan": lambda away: np.abs(away).sum(axis=0),
    "chebyshev": lambda away: np.abs(away).max(axis=0),
}


@cache
def _neighbours(dimensions: int, low: int, high: int) -> Cells:
    """Every step from `low` to `high` along each axis, as `(D, C, 1)`."""
    return np.array(list(product(range(low, high + 1), repeat=dimensions))).T[..., None].copy()


def _to_neighbours(points: Floats, seeds: Bits) -> Floats:
    """From each scattered point that may be the nearest, as `(D, C, N)`."""
    dimensions = len(points)
    cell, fraction = whole_and_fraction(points + 0.5)
    steps = _neighbours(dimensions, -2, 1)
    bits = fold(lattice_bits(cell[:, None] + steps, seeds))
    return np.asarray(fraction[:, None] - (steps + 1.0) - scatter(bits, dimensions))


def worley_pair(points: Floats, seeds: Bits) -> Floats:
    """F1 and F2 of `worley_jet`'s points. F2 is exact where it is under 1.5."""
    return np.partition(METRICS["euclidean"](_to_neighbours(points, seeds)), 1, axis=0)[:2]


def worley_jet(points: Floats, seeds: Bits) -> Floats:
    """The Euclidean distance F1 to the nearest point, with its gradient."""
    away = _to_neighbours(points, seeds)
    nearest = away[:, (away * away).sum(axis=0).argmin(axis=0), np.arange(points.shape[1])]
    distance = METRICS["euclidean"](nearest)
    return np.concatenate([distance[None], nearest / np.maximum(distance, 1e-10)])


def worley_features(
    points: Floats, seeds: Bits, metric: str, jitter: float, hashed: CellHash = lattice_bits
) -> Floats:
    """F1 to F4 and the id of the nearest point, as `(5, N)`; metrics.glsl explains the reach."""
    reach = 3 if metric == "manhattan" else 2
    cell, fraction = whole_and_fraction(points)
    steps = _neighbours(len(points), -reach, reach)
    bits = fold(hashed(cell[:, None] + steps, seeds))
    away = fraction[:, None] - (steps + 0.5) - jitter * scatter(bits, len(points))
    distances = METRICS[metric](away)
    owner = bits[distances.argmin(axis=0), np.arange(points.shape[1])]
    identity = (mix(owner) >> np.uint32(8)) * 2.0**-24
    return np.concatenate([np.sort(distances, axis=0)[:4], identity[None]])
