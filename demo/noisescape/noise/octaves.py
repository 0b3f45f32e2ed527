"""One octave of each fractal, and the bounds of their sums. The twin of octaves.glsl.

Arrays here are `(..., 1 + D)`: a value, then its gradient.
"""

import numpy as np
from numpy.typing import ArrayLike

from noisescape.noise.arrays import Floats, one_of

FRACTALS = ("fbm", "billow", "ridged", "hybrid", "heterogeneous", "eroded")
RIDGE_GAIN = 2.0
HYBRID_OFFSET = 0.7
EROSION = 0.5


def _product(a: Floats, b: Floats) -> Floats:
    """The product rule."""
    result = a[..., :1] * b
    result[..., 1:] += b[..., :1] * a[..., 1:]
    return result


def octave(
    kind: str, n: Floats, amplitude: float | Floats, carry: ArrayLike
) -> tuple[Floats, Floats]:
    """The term that noise `n` adds to a fractal, and the carry for the next octave.

    `carry` starts as (1, 0, 0). An array of amplitudes must broadcast against `n[..., 0]`.
    """
    one_of("fractal", kind, FRACTALS)
    carry = np.asarray(carry, dtype=np.float64)
    scale = np.asarray(amplitude)[..., None]
    if kind == "fbm":
        return scale * n, carry
    one = np.zeros(n.shape[-1])
    one[0] = 1.0
    if kind == "billow":
        return scale * (2 * np.where(n[..., :1] < 0, -n, n) - one), carry
    if kind == "ridged":
        crest = one - np.where(n[..., :1] < 0, -n, n)
        signal = _product(_product(crest, crest), carry)
        return scale * signal, np.where(RIDGE_GAIN * signal[..., :1] < 1, RIDGE_GAIN * signal, one)
    if kind == "hybrid":
        term = _product(scale * (n + HYBRID_OFFSET * one), carry)
        return term, np.where(term[..., :1] < 1, term, one)
    if kind == "heterogeneous":
        term = _product(scale * n, carry)
        return term, carry + term
    following = carry + scale * n
    following[..., 0] = 1 / (1 + EROSION * (following[..., 1:] ** 2).sum(axis=-1))
    return scale * carry[..., :1] * n, following


def fractal_bounds(kind: str, amplitudes: ArrayLike) -> tuple[float, float]:
    """Limits on the sum of the terms of `octave`, for any noise in [-1, 1]."""
    one_of("fractal", kind, FRACTALS)
    sizes: list[float] = np.asarray(amplitudes, dtype=np.float64).tolist()
    if kind == "ridged":
        return 0.0, sum(sizes)
    if kind not in ("hybrid", "heterogeneous"):
        return -sum(sizes), sum(sizes)

    # Interval arithmetic: a product of two intervals peaks at a product of their ends.
    low = high = 0.0
    weights = (1.0, 1.0)
    for size in sizes:
        if kind == "hybrid":
            terms = [w * size * (n + HYBRID_OFFSET) for w in weights for n in (-1, 1)]
            low, high = low + min(terms), high + max(terms)
            weights = (min(1.0, *terms), min(1.0, max(terms)))
        else:
            heights = [(1 + end) * (1 + size * n) - 1 for end in (low, high) for n in (-1, 1)]
            low, high = min(heights), max(heights)
    return low, high
