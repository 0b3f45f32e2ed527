"""A heightmap in the form that the ground is sampled from: a mipmap pyramid of float32."""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.settings.heightmap.sharing import SharedArrays

Raster = NDArray[np.float32]  # indexed (south, east)

MOST_CELLS_SENT = 513 * 513  # to a worker with each of its tasks


@dataclass(frozen=True)
class Elevation:
    """It never changes. A file that has been saved again gives a new one."""

    store: bytes | SharedArrays = field(repr=False)  # the levels, one after another
    shape: tuple[int, int]
    lowest: float
    highest: float
    in_metres: bool  # or else from 0 for black to 1 for white
    cell_m: tuple[float, float] | None  # east and south, if the file says
    notes: tuple[str, ...]  # what had to be guessed or mended
    coastal: bool = False  # a map with a sea, which goes on past its edge

    @classmethod
    def of(
        cls,
        values: Raster,
        in_metres: bool = True,
        cell_m: tuple[float, float] | None = None,
        notes: tuple[str, ...] = (),
        coastal: bool = False,
    ) -> "Elevation":
        shape, extremes = (len(values), values.shape[1]), (float(values.min()), float(values.max()))
        levels = list(pyramid_of(values))
        small = values.size <= MOST_CELLS_SENT
        store = b"".join(level.tobytes() for level in levels) if small else SharedArrays(levels)
        return cls(store, shape, *extremes, in_metres, cell_m, notes, coastal)

    @cached_property
    def levels(self) -> list[Raster]:
        """Node i of one level lies on node 2i of the last."""
        if isinstance(self.store, SharedArrays):
            return self.store.arrays
        flat, levels = np.frombuffer(self.store, np.float32), []
        for rows, columns in _shapes(self.shape):
            levels.append(flat[: rows * columns].reshape(rows, columns))
            flat = flat[rows * columns :]
        return levels

    def unshare(self) -> None:
        """Removes its temporary file, if it has one. Another is written if a worker needs it."""
        if isinstance(self.store, SharedArrays):
            self.store.unshare()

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
