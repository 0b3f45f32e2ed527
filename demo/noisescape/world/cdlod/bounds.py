"""A fixed-size cache of how low and high each chunk goes, streamed in nearest first.

Culling works without it, from the bounds of the whole world, so nothing waits for an entry.
"""

import numpy as np

from noisescape.world.cdlod.chunks import Chunks, Integers
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground, Steps, finished

LEVELS = 26
WINDOW = 32  # chunks along a side. Slots wrap, so a chunk evicts the one a window away
SMALLEST_M = 400.0  # smaller chunks share the bounds of an ancestor
FINEST_WAVELENGTH_M = 150.0  # finer octaves are left to the margin
BATCH = 16  # chunks measured at a time: NumPy takes about as long over one
FRAMES_TO_SETTLE = 6  # after a change of ground
FRAMES_BETWEEN_BATCHES = 60  # unless more chunks are waiting

_SAMPLES = np.linspace(0.0, 1.0, 5)
_NO_CHUNK = -1


class BoundsCache:
    """Height bounds of the chunks round the camera."""

    def __init__(self) -> None:
        self._owners = np.full(LEVELS * WINDOW**2, _NO_CHUNK)
        self._bounds = np.zeros((LEVELS * WINDOW**2, 3))
        self._cache_key: tuple[Ground, float] | None = None
        self._frames_to_wait, self._empty = 0, True
        self._measuring: Steps[bool] | None = None

    def __len__(self) -> int:
        return int((self._owners != _NO_CHUNK).sum())

    def lookup(self, ground: Ground, chunks: Chunks) -> Array:
        """Rows as `measure` gives them. A new chunk takes its parent's."""
        cache_key = ground, float(chunks.size[0] / 2.0 ** chunks.level[0])
        if cache_key != self._cache_key:
            self._cache_key, self._frames_to_wait = cache_key, FRAMES_TO_SETTLE
            self._owners[:], self._empty, self._measuring = _NO_CHUNK, True, None
        bounds = _unknown(ground, chunks)
        for further in () if self._empty else (1, 0):
            slots, names = _slots_and_names(_measured_as(chunks, further))
            known = self._owners.take(slots) == names
            bounds[known] = self._bounds.take(slots[known], axis=0)
        return bounds

    def stream(self, ground: Ground, wanted: Chunks) -> bool:
        """Does one step of measuring the `wanted` chunks. True if a batch has just been added."""
        self._frames_to_wait -= 1
        if self._frames_to_wait > 0:
            return False
        self._measuring = self._measuring or self._measure_batch(ground, wanted)
        try:
            next(self._measuring)
        except StopIteration as end:
            self._measuring = None
            return bool(end.value)
        return False

    def _measure_batch(self, ground: Ground, wanted: Chunks) -> Steps[bool]:
        slots, names = _slots_and_names(wanted := _measured_as(wanted))
        missing = np.flatnonzero(self._owners.take(slots) != names)
        _, firsts = np.unique(slots[missing], return_index=True)
        rows = missing[np.sort(firsts)[:BATCH]]
        if len(rows):
            yield
            self._bounds[slots[rows]] = yield from _measure_steps(ground, wanted.take(rows))
            self._owners[slots[rows]], self._empty = names[rows], False
        self._frames_to_wait = 0 if len(firsts) > BATCH else FRAMES_BETWEEN_BATCHES
        return len(rows) > 0


def measure(ground: Ground, chunks: Chunks) -> Array:
    """For each chunk the lowest and highest that it may be, and the highest that it likely is."""
    return finished(_measure_steps(ground, chunks))


def _measure_steps(ground: Ground, chunks: Chunks) -> Steps[Array]:
    if ground.recipe.terrain.basis == "white":  # it may jump anywhere
        return _unknown(ground, chunks)
    size = chunks.size[:, None, None]
    x = (chunks.index[:, 0, None, None] + _SAMPLES[:, None]) * size
    z = (chunks.index[:, 1, None, None] + _SAMPLES) * size
    survey = yield from ground.survey_steps(x, z, FINEST_WAVELENGTH_M)
    steepest = np.abs(survey.slope).max(axis=(1, 2, 3))
    margin = chunks.size * _SAMPLES[1] * (0.4 + 0.9 * steepest) + 2.0
    margin += ground.detail_bound(survey.relief.max(axis=(1, 2)), FINEST_WAVELENGTH_M)
    low, high = survey.height.min(axis=(1, 2)), survey.height.max(axis=(1, 2))
    likely = high + np.minimum(0.25 * margin, 0.5 * (high - low))
    rows: Array = np.stack([low - margin, high + margin, likely], axis=1)
    return rows.clip(*ground.bounds)


def _measured_as(chunks: Chunks, further: int = 0) -> Chunks:
    """Each chunk, or its first ancestor of at least SMALLEST_M; then `further` levels up."""
    up = np.maximum(np.ceil(np.log2(SMALLEST_M / chunks.size)), 0).astype(np.int64) + further
    return Chunks(chunks.level + up, chunks.index >> up[:, None], chunks.size * 2.0**up)


def _unknown(ground: Ground, chunks: Chunks) -> Array:
    lowest, highest = ground.bounds
    return np.tile([lowest, highest, highest], (len(chunks), 1))


def _slots_and_names(chunks: Chunks) -> tuple[Integers, Integers]:
    east, south = (chunks.index % WINDOW).T
    return (chunks.level * WINDOW + east) * WINDOW + south, chunks.names()
