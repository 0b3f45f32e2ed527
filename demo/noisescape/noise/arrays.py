"""The array types of the package, and the checks that stand between a caller and the kernels.

Kernels keep the axis first, as `(D, N)`, because NumPy is slow along a short last axis.
A *jet* is a `(1 + D, N)` array: the value, then its gradient.
"""

from collections.abc import Callable, Collection
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Bits: TypeAlias = NDArray[np.uint32]
Cells: TypeAlias = NDArray[np.int64]
Seed: TypeAlias = int | np.integer[Any] | NDArray[np.integer[Any]]

BLOCK = 4096  # points at a time; the temporaries of a block stay in the processor's cache
MAX_COORDINATE = 1e15  # beyond this a float64 has next to no fraction left


def as_points(points: ArrayLike, dimensions: Collection[int]) -> Floats:
    """`points` as float64 of shape `(..., D)`, or a ValueError that says what is wrong."""
    try:
        array = np.asarray(points)
        if array.dtype.kind not in "biufO":
            raise TypeError(f"got {array.dtype}")
        array = array.astype(np.float64, copy=False)
    except (TypeError, ValueError) as error:
        raise ValueError(f"points must be a rectangular array of real numbers: {error}") from None
    if array.ndim == 0 or array.shape[-1] not in dimensions:
        allowed = " or ".join(map(str, dimensions))
        raise ValueError(f"points must have shape (..., D) with D = {allowed}, not {array.shape}")
    if array.size and not max(array.max(), -array.min()) <= MAX_COORDINATE:
        raise ValueError(f"points must be finite and within {MAX_COORDINATE:g} of the origin")
    return array


def as_seeds(seed: Seed) -> Bits:
    """Any integer, or array of integers, wrapped to 32 bits as GLSL's `uint` would be."""
    array = np.asarray(seed & 0xFFFFFFFF if isinstance(seed, int) else seed)
    if array.dtype.kind not in "iu":
        raise ValueError(f"seed must be an integer or an array of integers, not {seed!r}")
    return array.astype(np.uint32, copy=False)


def one_of(name: str, value: str, choices: Collection[str]) -> None:
    """Raise a ValueError that lists the choices, unless `value` is among them."""
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(choices)}, not {value!r}")


def within(name: str, value: float, low: float, high: float, *, whole: bool = False) -> None:
    """Raise a ValueError that gives the limits, unless `value` is a number between them."""
    if not isinstance(value, Integral if whole else Real) or not low <= float(value) <= high:
        kind = "whole number" if whole else "number"
        raise ValueError(f"{name} must be a {kind} from {low:g} to {high:g}, not {value!r}")


def in_blocks(
    kernel: Callable[[Floats, Bits], Floats], points: Floats, seed: Seed, block: int = BLOCK
) -> Floats:
    """Run a kernel, `(D, N)` to `(K, N)`, over points `(..., D)`; the result is `(..., K)`."""
    seeds = as_seeds(seed)
    shape, dimensions = points.shape[:-1], points.shape[-1]
    if seeds.shape != shape:
        shape = np.broadcast_shapes(shape, seeds.shape)
        seeds = np.broadcast_to(seeds, shape)
    if points.shape[:-1] != shape:
        points = np.broadcast_to(points, (*shape, dimensions))
    rows, seeds = points.reshape(-1, dimensions), seeds.reshape(-1)

    first = kernel(np.ascontiguousarray(rows[:block].T), seeds[:block])
    result = np.empty((len(rows), len(first)))
    result[:block] = first.T
    for start in range(block, len(rows), block):
        part = slice(start, start + block)
        result[part] = kernel(np.ascontiguousarray(rows[part].T), seeds[part]).T
    return result.reshape(*shape, len(first))


def evaluate(
    kernel: Callable[[Floats, Bits], Floats],
    points: Floats,
    seed: Seed,
    gradient: bool,
    block: int = BLOCK,
) -> Floats:
    """A kernel's whole jet as `(..., 1 + D)`, or its value as `(...)` with no more memory."""
    if gradient:
        return in_blocks(kernel, points, seed, block)
    return in_blocks(lambda part, seeds: kernel(part, seeds)[:1], points, seed, block)[..., 0]


def whole_and_fraction(points: Floats) -> tuple[Cells, Floats]:
    """The cell that holds each point, and where in the cell it lies."""
    whole = np.floor(points)
    return whole.astype(np.int64), points - whole
