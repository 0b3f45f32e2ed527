"""Arithmetic on values with their gradients: the twin of shaders/terrain/dual.glsl.

A dual is an array of shape (3, N): value, d/dx and d/dz.
"""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

ONE = np.array([[1.0], [0.0], [0.0]])


def chain(value: Array, derivative: Array, a: Array) -> Array:
    """f(a), given f and its derivative at a's value."""
    result = a * derivative
    result[0] = value
    return result


def product(a: Array, b: Array) -> Array:
    result: Array = a * b[0]
    result[1:] += b[1:] * a[0]
    return result


def inverse(a: Array) -> Array:
    return chain(1.0 / a[0], -1.0 / a[0] ** 2, a)


def mix(a: Array, b: Array, weight: Array) -> Array:
    return a + product(b - a, weight)


def ramp(start: float, end: float, a: Array) -> Array:
    """Rises from 0 at `start` to 1 at `end`. Either edge may be the greater."""
    t = np.minimum(np.maximum((a[0] - start) / (end - start), 0.0), 1.0)
    return chain(t * t * (3.0 - 2.0 * t), t * (1.0 - t) * (6.0 / (end - start)), a)


def straight_ramp(start: float, end: float, values: Array | float) -> Array:
    """The `ramp` of shaders/common/maths.glsl, of plain values and with no rounded ends."""
    return np.asarray(np.minimum(np.maximum((values - start) / (end - start), 0.0), 1.0))


def rounded_abs(a: Array, radius: float) -> Array:
    magnitude = np.sqrt(a[0] * a[0] + radius * radius)
    return chain(magnitude, a[0] / magnitude, a)


def rounded_min(a: Array, b: Array, radius: float) -> Array:
    return 0.5 * (a + b - rounded_abs(a - b, radius))
