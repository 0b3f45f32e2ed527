"""Turns a caller's arguments into numbers and arrays, or says what is wrong with them."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from noisescape.drainage.grid import Array, Square
from noisescape.errors import InputError

FURTHEST_M = 1e10
WIDEST_SQUARE_M = 131_072.0


def number(name: str, value: Any, least: float = -math.inf, most: float = math.inf) -> float:
    try:
        result = math.nan if isinstance(value, str | bytes) else float(value)
    except (TypeError, ValueError, OverflowError):
        result = math.nan
    if not (math.isfinite(result) and least <= result <= most):
        limits = f" from {least:g} to {most:g}" if math.isfinite(least) else ""
        raise InputError(f"{name} must be a finite number{limits}, not {value!r:.40}")
    return result


def grid(name: str, values: ArrayLike) -> NDArray[np.floating[Any]]:
    """As float32 where that loses nothing, and else as float64. Masked cells become NaN."""
    try:
        array = np.asanyarray(values)
    except ValueError as error:
        raise InputError(f"{name} must be a grid of numbers: {error}") from None
    if array.dtype.kind not in "iuf" or array.ndim != 2 or min(array.shape) < 2:
        found = f"{array.dtype} of shape {array.shape}"
        raise InputError(f"{name} must be a grid of at least 2 x 2 real numbers, not {found}")
    dtype = np.float32 if np.can_cast(array.dtype, np.float32) else np.float64
    floats = array.astype(dtype, copy=False)
    return np.ascontiguousarray(floats.filled(np.nan) if hasattr(floats, "filled") else floats)


def coordinates(**axes: ArrayLike) -> list[Array]:
    """Metres along some named axes, broadcast together."""
    names = " and ".join(axes)
    try:
        arrays = np.broadcast_arrays(*(np.asarray(axis, float) for axis in axes.values()))
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{names} must be numbers of matching shapes: {error}") from None
    if not all((np.abs(axis) <= FURTHEST_M).all() for axis in arrays):
        raise InputError(f"{names} must be numbers within {FURTHEST_M:g} m of zero")
    return list(arrays)


def vectors(**named: ArrayLike) -> list[Array]:
    """Arrays with a last axis of x, y and z, broadcast together."""
    for name, given in named.items():
        if coordinates(**{name: given})[0].shape[-1:] != (3,):
            raise InputError(f"{name} must be x, y and z, or rows of them, not {given!r:.40}")
    return coordinates(**named)


def lengths(name: str, values: ArrayLike, shape: tuple[int, ...]) -> Array:
    """Metres that are not negative, broadcast to a shape."""
    (metres,) = coordinates(**{name: values})
    if (metres < 0.0).any() or metres.shape not in ((), shape):
        raise InputError(f"{name} must be one length that is not negative, or {shape} of them")
    return np.broadcast_to(metres, shape)


def square(x: float, z: float, extent: float, widest: float = WIDEST_SQUARE_M) -> Square:
    east, south = (number(*each, -FURTHEST_M, FURTHEST_M) for each in (("x", x), ("z", z)))
    return Square.round(east, south, number("extent", extent, 1.0, widest))
