"""A fixed-size cache of how low and high each chunk goes, streamed in nearest first.

Culling works without it, from the bounds of the whole world, so nothing waits for an entry.
"""

import numpy as np

from noisescape.world.cdlod.chunks import Chunks, Integers
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

LEVELS = 26
WINDOW = 32  # chunks along a side. Slots wrap, so a chunk evicts the one a window away
SMALLEST_M = 400.0  # smaller chunks share the bounds of an ancestor
FINEST_WAVELENGTH_M = 150.0  # finer octaves are left to the margin
BATCH = 12  # chunks measured at a time: NumPy takes about as long over one
FRAMES_TO_SETTLE = 6  # after a change of ground, and between full batches
FRAMES_BETWEEN_BATCHES = 60  # otherwise

_SAMPLES = np.linspace(0.0, 1.0, 5)
_NO_CHUNK = np.iinfo(np.int64).min


class BoundsCache:
    """Height bounds of the chunks round the camera."""

    def __init__(self) -> None:
        self._owners = np.full((LEVELS, WINDOW, WINDOW, 2), _NO_CHUNK)
        self._bounds = np.zeros((LEVELS, WINDOW, WINDOW, 3))
        self._cache_key: tuple[Ground, float] | None = None
        self._frames_to_wait = 0

    def __len__(self) -> int:
        return int((self._owners[..., 0] != _NO_CHUNK).sum())

    def lookup(self, ground: Ground, chunks: Chunks) -> Array:
        """Rows as `measure` gives them. A new chunk takes its parent's."""
        cache_key = ground, float(chunks.size[0] / 2.0 ** chunks.level[0])
        if cache_key != self._cache_key:
            self._cache_key, self._frames_to_wait = cache_key, FRAMES_TO_SETTLE
            self._owners[:] = _NO_CHUNK
        bounds = _unknown(ground, chunks)
        for relatives in (_measured_as(chunks, 1), _measured_as(chunks)):
            slots = _slots(relatives)
            known = (self._owners[slots] == relatives.index).all(axis=1, keepdims=True)
            bounds = np.where(known, self._bounds[slots], bounds)
        return bounds

    def stream(self, ground: Ground, wanted: Chunks) -> bool:
        """Every few frames, measures a batch of `wanted` that is not cached. True if it did."""
        self._frames_to_wait -= 1
        if self._frames_to_wait > 0:
            return False
        wanted = _measured_as(wanted)
        slots = _slots(wanted)
        missing = np.flatnonzero((self._owners[slots] != wanted.index).any(axis=1))
        _, firsts = np.unique(np.stack(slots)[:, missing], axis=1, return_index=True)
        self._frames_to_wait = FRAMES_TO_SETTLE if len(firsts) > BATCH else FRAMES_BETWEEN_BATCHES
        if len(firsts):
            batch = wanted.take(missing[np.sort(firsts)[:BATCH]])
            self._owners[_slots(batch)] = batch.index
            self._bounds[_slots(batch)] = measure(ground, batch)
        return len(firsts) > 0


def measure(ground: Ground, chunks: Chunks) -> Array:
    """For each chunk the lowest and highest that it may be, and the highest that it likely is."""
    if ground.recipe.terrain.basis == "white":  # it may jump anywhere
        return _unknown(ground, chunks)
    size = chunks.size[:, None, None]
    x = (chunks.index[:, 0, None, None] + _SAMPLES[:, None]) * size
    z = (chunks.index[:, 1, None, None] + _SAMPLES) * size
    survey = ground.survey(x, z, FINEST_WAVELENGTH_M)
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


def _slots(chunks: Chunks) -> tuple[Integers, Integers, Integers]:
    return chunks.level, chunks.index[:, 0] % WINDOW, chunks.index[:, 1] % WINDOW
