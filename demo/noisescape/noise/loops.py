"""Tiles and time loops for the simplex kinds, through circles in 4D. The twin of loops.glsl."""

import numpy as np
from numpy.typing import ArrayLike

from noisescape.noise.arrays import Bits, Floats, Seed, as_points, evaluate, one_of
from noisescape.noise.bases import BASES


def _on_circles(basis: str, points: Floats, seed: Seed, period: ArrayLike, axes: int) -> Floats:
    """The basis in 4D, with each of the last `axes` axes bent into a circle `period` long."""
    one_of("basis", basis, ("simplex", "opensimplex"))
    lengths = np.asarray(period, dtype=np.float64)
    if lengths.shape not in ((), (axes,)) or not (np.isfinite(lengths) & (lengths > 0)).all():
        raise ValueError(f"period must be above 0, for all axes or each that repeats: {period!r}")
    lengths = np.broadcast_to(lengths, axes)

    def kernel(part: Floats, seeds: Bits) -> Floats:
        coordinates = list(part[:-axes])
        for along, length in zip(part[-axes:], lengths, strict=True):
            radius = length / (2 * np.pi)
            angle = along % length / radius
            coordinates += [radius * np.cos(angle), radius * np.sin(angle)]
        return BASES[basis].jet(np.stack(coordinates), seeds)

    return evaluate(kernel, points, seed, gradient=False)


def tiled(
    points: ArrayLike, seed: Seed = 0, *, period: ArrayLike, basis: str = "simplex"
) -> Floats:
    """Noise over points `(..., 2)` that repeats every `period`, which need not be whole."""
    return _on_circles(basis, as_points(points, (2,)), seed, period, axes=2)


def looped(points: ArrayLike, seed: Seed = 0, *, period: float, basis: str = "simplex") -> Floats:
    """Noise over (x, y, time) that returns to the same picture after `period`."""
    return _on_circles(basis, as_points(points, (3,)), seed, period, axes=1)
