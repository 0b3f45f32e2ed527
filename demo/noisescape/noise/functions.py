"""One function for each basis.

Each takes `points` of shape `(..., D)` and returns `(...)`; with `gradient=True` it returns
`(..., 1 + D)`, the value and then its gradient. `seed` is any integer, or an array of them that
broadcasts against `points[..., 0]`.
"""

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from noisescape.noise.arrays import BLOCK, Floats, Seed, evaluate, in_blocks, one_of, within
from noisescape.noise.bases import BASES, points_for
from noisescape.noise.cellular import METRICS, worley_features
from noisescape.noise.grid import INTERPOLANTS, perlin_jet, value_jet
from noisescape.noise.options import cell_hash

WIDE_BLOCK = BLOCK // 8  # for kernels that visit a hundred cells a point
SIMPLEX_BLOCK = BLOCK // 4  # with more, the allocator maps fresh pages for each temporary
CORNERS_PER_BLOCK = 2 * BLOCK  # a square lattice has twice the corners with each dimension


def _sample(basis: str, points: ArrayLike, seed: Seed, gradient: bool, block: int) -> Floats:
    return evaluate(BASES[basis].jet, points_for(basis, points), seed, gradient, block)


def _on_grid(
    basis: str,
    points: ArrayLike,
    seed: Seed,
    interpolant: str,
    hash: str,
    period: ArrayLike,
    gradient: bool,
) -> Floats:
    array = points_for(basis, points)
    dimensions = array.shape[-1]
    one_of("interpolant", interpolant, INTERPOLANTS)
    jet = value_jet if basis == "value" else perlin_jet
    kernel = partial(jet, interpolant=interpolant, hashed=cell_hash(hash, period, dimensions))
    return evaluate(kernel, array, seed, gradient, CORNERS_PER_BLOCK // 2**dimensions)


def white(points: ArrayLike, seed: Seed = 0) -> Floats:
    """An independent value in [-1, 1] for each cell; 1D to 4D."""
    return _sample("white", points, seed, False, BLOCK)


def value(
    points: ArrayLike,
    seed: Seed = 0,
    *,
    interpolant: str = "quintic",
    hash: str = "mix",
    period: ArrayLike = 0,
    gradient: bool = False,
) -> Floats:
    """Value noise in [-1, 1]; 1D to 3D. It repeats every `period` cells, unless that is 0."""
    return _on_grid("value", points, seed, interpolant, hash, period, gradient)


def perlin(
    points: ArrayLike,
    seed: Seed = 0,
    *,
    interpolant: str = "quintic",
    hash: str = "mix",
    period: ArrayLike = 0,
    gradient: bool = False,
) -> Floats:
    """Perlin noise in [-1, 1]; 1D to 4D. It repeats every `period` cells, unless that is 0."""
    return _on_grid("perlin", points, seed, interpolant, hash, period, gradient)


def simplex(points: ArrayLike, seed: Seed = 0, *, gradient: bool = False) -> Floats:
    """Simplex noise in [-1, 1]; 2D to 4D."""
    return _sample("simplex", points, seed, gradient, SIMPLEX_BLOCK)


def opensimplex(points: ArrayLike, seed: Seed = 0, *, gradient: bool = False) -> Floats:
    """OpenSimplex2 noise in [-1, 1]; 2D to 4D."""
    return _sample("opensimplex", points, seed, gradient, BLOCK)


def hill(points: ArrayLike, seed: Seed = 0, *, gradient: bool = False) -> Floats:
    """Hill noise, uniform on [0, 1]; 1D to 3D."""
    return _sample("hill", points, seed, gradient, WIDE_BLOCK)


def wavelet(points: ArrayLike, seed: Seed = 0, *, gradient: bool = False) -> Floats:
    """Band-limited wavelet noise in [-1, 1]; 2D and 3D."""
    return _sample("wavelet", points, seed, gradient, WIDE_BLOCK)


def worley(points: ArrayLike, seed: Seed = 0, *, gradient: bool = False) -> Floats:
    """The distance F1 to the nearest scattered point, in [0, sqrt(D)]; 2D and 3D."""
    return _sample("worley", points, seed, gradient, WIDE_BLOCK)


class WorleyCells(NamedTuple):
    """What `worley_cells` finds. Combine distances with `@`: (-1, 1, 0, 0) gives cracks."""

    distances: Floats  # (..., 4): F1 <= F2 <= F3 <= F4
    id: Floats  # (...): a random number in [0, 1) that belongs to the nearest point


def worley_cells(
    points: ArrayLike,
    seed: Seed = 0,
    *,
    metric: str = "euclidean",
    jitter: float = 1.0,
    period: ArrayLike = 0,
) -> WorleyCells:
    """The four nearest points under any metric: GLSL's `worley2Features` and `worley3Features`."""
    array = points_for("worley", points)
    one_of("metric", metric, METRICS)
    within("jitter", jitter, 0, 1)
    hashed = cell_hash("mix", period, array.shape[-1])
    kernel = partial(worley_features, metric=metric, jitter=jitter, hashed=hashed)
    found = in_blocks(kernel, array, seed, WIDE_BLOCK)
    return WorleyCells(found[..., :4], found[..., 4])


def weibull(uniform: ArrayLike, scale: float = 1.0, shape: float = 2.0) -> Floats:
    """Give noise that is uniform on [0, 1] the Weibull distribution: GLSL's `shapeWeibull`."""
    within("scale", scale, 0, 1e30)
    within("shape", shape, 0.1, 100)
    array = np.asarray(uniform, dtype=np.float64)
    if not np.isfinite(array).all():
        raise ValueError("the noise to be shaped must be finite")
    shaped: Floats = scale * (-np.log1p(-np.clip(array, 0.0, 0.9999))) ** (1 / shape)
    return shaped
