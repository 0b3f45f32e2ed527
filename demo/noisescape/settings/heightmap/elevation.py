"""A heightmap in the form that the ground is sampled from: a mipmap pyramid of float32.

A large one lies in a temporary file that every process maps, so workers share one copy of it.
"""

import os
import tempfile
import weakref
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, fields
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.errors import NoisescapeError

Raster = NDArray[np.float32]  # indexed (south, east)

MOST_CELLS_IN_MEMORY = 513 * 513  # which are sent to a worker with each of its tasks


@dataclass(frozen=True)
class Elevation:
    """It never changes. A file that has been saved again gives a new one."""

    store: bytes | str = field(repr=False)  # the levels, or the name of the file that holds them
    shape: tuple[int, int]
    lowest: float
    highest: float
    in_metres: bool  # or else from 0 for black to 1 for white
    cell_m: tuple[float, float] | None  # east and south, if the file says
    notes: tuple[str, ...]  # what had to be guessed or mended

    @classmethod
    def of(
        cls,
        values: Raster,
        in_metres: bool = True,
        cell_m: tuple[float, float] | None = None,
        notes: tuple[str, ...] = (),
    ) -> "Elevation":
        shape, extremes = (len(values), values.shape[1]), (float(values.min()), float(values.max()))
        if values.size <= MOST_CELLS_IN_MEMORY:
            levels = b"".join(level.tobytes() for level in pyramid_of(values))
            return cls(levels, shape, *extremes, in_metres, cell_m, notes)
        handle, store = tempfile.mkstemp(prefix="noisescape-", suffix=".heights")
        elevation = cls(store, shape, *extremes, in_metres, cell_m, notes)
        weakref.finalize(elevation, _remove, store)
        try:
            with os.fdopen(handle, "wb") as file:
                for level in pyramid_of(values):
                    file.write(np.ascontiguousarray(level).data)
        except OSError as error:
            raise NoisescapeError(f"cannot keep the heightmap in {store}: {error}") from None
        return elevation

    @cached_property
    def levels(self) -> list[Raster]:
        """Node i of one level lies on node 2i of the last."""
        data = self.store if isinstance(self.store, bytes) else np.memmap(self.store, mode="r").data
        flat, levels = np.frombuffer(data, np.float32), []
        for rows, columns in _shapes(self.shape):
            levels.append(flat[: rows * columns].reshape(rows, columns))
            flat = flat[rows * columns :]
        return levels

    def __getstate__(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self)}


def pyramid_of(values: Raster) -> Iterator[Raster]:
    yield values
    if max(values.shape) > 2:
        yield from pyramid_of(halved(values))


def halved(values: Raster) -> Raster:
    """Every second node, after a (1, 2, 1) filter. The first and the last row are kept."""
    for _ in range(2):
        even = np.minimum(np.arange(0, len(values) + 1, 2), len(values) - 1)
        inner, result = even[1:-1], values[even]
        result[1:-1] *= 2.0
        result[1:-1] += values[inner - 1]
        result[1:-1] += values[inner + 1]
        result[1:-1] *= 0.25
        values = result.T
    return np.ascontiguousarray(values)


def _shapes(shape: tuple[int, int]) -> Iterator[tuple[int, int]]:
    yield shape
    if max(shape) > 2:
        yield from _shapes((shape[0] // 2 + 1, shape[1] // 2 + 1))


def _remove(store: str) -> None:
    with suppress(OSError):  # Windows refuses while the file is mapped
        Path(store).unlink()
