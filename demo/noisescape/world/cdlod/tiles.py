"""Decides which chunks' tiles to shade in a frame, and where in the atlas each is kept.

This is texture-space shading: a tile caches a chunk's albedo, ambient occlusion and sun term. Every
chunk in view always has one. A missing tile is shaded at once as a low-resolution draft, and after
a change of settings all are drafted again within a few frames. Drafts are replaced at full
resolution, nearest first, under a budget. Once none is left, a smaller budget reshades the tiles
that the camera has moved furthest from, as their detail depends on the viewpoint.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from noisescape.world.cdlod.chunks import Chunks, Integers
from noisescape.world.frame import Frame

MAX_ATLAS_TEXELS = 8192
TEXEL_LIMITS = (16, 128)
PIXELS_PER_TEXEL = 1.75  # at the near end of a chunk's range; half that at the far end
DRAFT_SHRINK = 5  # a draft has this many times fewer texels along a side
REDRAFT_FRAMES = 4
SPARE_SLOTS = 1.3
URGENT_BUDGET = 0.04  # texels shaded per frame and screen pixel, while there are drafts
RENEWAL_BUDGET = 0.006  # the same, for reshading stale tiles
STALE = 0.25  # a tile is due once the camera has moved this share of its distance

_INDEX_MASK = 2**28 - 1


@dataclass(frozen=True)
class Layout:
    """An atlas of square slots: tall and narrow, so that a tile's rows lie close in memory."""

    columns: int = 0
    rows: int = 0
    texels: int = 0

    @property
    def slots(self) -> int:
        return self.columns * self.rows

    @property
    def size(self) -> tuple[int, int]:
        return self.columns * self.texels, self.rows * self.texels


class _Settled(NamedTuple):
    """The last result of `plan`, reused until the chunks change or a tile is shaded."""

    chunks: Chunks
    slots: Integers
    tiles: Integers


class TileCache:
    """A least-recently-used (LRU) cache of tiles, one to each slot of the atlas."""

    def __init__(self) -> None:
        self.layout = Layout()
        self._cache_key: object = None
        self._seed: int | None = None
        self._frames = 0
        self._credit = 0.0
        self.forget()

    def __len__(self) -> int:
        return len(self._slots)

    def forget(self) -> None:
        count = self.layout.slots
        self._slots: dict[int, int] = {}
        self._keys = [-1] * count
        self._seen = np.zeros(count, np.int64)
        self._texels = np.zeros(count, np.int64)  # 0 if the slot holds nothing of use
        self._outdated = np.zeros(count, np.int64)  # changes of settings since it was shaded
        self._shaded_from = np.zeros((count, 3))
        self._settled: _Settled | None = None

    def plan(self, frame: Frame, cache_key: object, pace: float) -> tuple[Integers, Integers]:
        """Each chunk's tile as (x, y, texels), and the rows of the chunks to shade now.

        Tiles are outdated when `cache_key` changes. `pace` scales the budget: 0 shades only
        drafts, and infinity finishes every tile now.
        """
        self._fit(frame)
        if cache_key != self._cache_key:
            self._outdate(frame, cache_key)
        settled = self._settled if self._settled and self._settled.chunks is frame.chunks else None
        slots = settled.slots if settled else self._assign(frame.chunks)
        texels, outdated = self._texels[slots], self._outdated[slots]
        if not settled:
            share = len(slots) if math.isinf(pace) else math.ceil(len(slots) / REDRAFT_FRAMES)
            oldest = np.argsort(-outdated, kind="stable")[:share]
            texels[oldest[outdated[oldest] > 0]] = 0
        whole = self._choose(frame, slots, texels, pace)
        if settled and not len(whole):
            return settled.tiles, whole
        shade = texels == 0
        texels[shade] = max(self.layout.texels // DRAFT_SHRINK, TEXEL_LIMITS[0] // 2)
        shade[whole], texels[whole] = True, self.layout.texels
        outdated[shade] = 0
        self._texels[slots], self._outdated[slots] = texels, outdated
        self._shaded_from[slots[whole]] = frame.camera.position

        tiles = np.empty((len(slots), 3), np.int64)
        tiles[:, 1], tiles[:, 0] = np.divmod(slots, self.layout.columns)
        tiles *= self.layout.texels
        tiles[:, 2] = texels
        self._settled = None if outdated.any() else _Settled(frame.chunks, slots, tiles)
        return tiles, np.flatnonzero(shade)

    def _outdate(self, frame: Frame, cache_key: object) -> None:
        """Drops the tiles out of view. The rest stay until redrafted, unless the seed changed."""
        same_world = self._seed == frame.settings.seed32
        self._texels[self._seen < self._frames if same_world else slice(None)] = 0
        self._outdated += 1
        self._cache_key, self._seed, self._settled = cache_key, frame.settings.seed32, None

    def _fit(self, frame: Frame) -> None:
        pixels = frame.size[1] / (2.0 * frame.tan_half_fov[1] * frame.quality.split)
        fewest, most = TEXEL_LIMITS
        texels = min(max(8 * round(pixels / PIXELS_PER_TEXEL / 8), fewest), most)
        if texels == self.layout.texels and len(frame.chunks) <= self.layout.slots:
            return
        wanted = math.ceil(max(SPARE_SLOTS * len(frame.chunks), 60 * frame.quality.split**2))
        rows = min(MAX_ATLAS_TEXELS // texels, wanted)
        self.layout = Layout(math.ceil(wanted / rows), rows, texels)
        self.forget()

    def _assign(self, chunks: Chunks) -> Integers:
        index = chunks.index & _INDEX_MASK
        keys = (chunks.level << 56 | index[:, 0] << 28 | index[:, 1]).tolist()
        slots = np.array([self._slots.get(key, -1) for key in keys], np.int64)
        self._frames += 1
        self._seen[slots[slots >= 0]] = self._frames
        missing = np.flatnonzero(slots < 0)
        if len(missing):
            free = slots[missing] = np.argsort(self._seen)[: len(missing)]
            self._seen[free], self._texels[free] = self._frames, 0
            for row, slot in zip(missing.tolist(), free.tolist(), strict=True):
                self._slots.pop(self._keys[slot], None)
                self._slots[keys[row]], self._keys[slot] = slot, keys[row]
        return slots

    def _choose(self, frame: Frame, slots: Integers, texels: Integers, pace: float) -> Integers:
        """The rows to shade in full."""
        due = np.flatnonzero(texels < self.layout.texels)
        if math.isinf(pace):
            return due
        budget = URGENT_BUDGET if len(due) else RENEWAL_BUDGET
        self._credit += pace * budget * frame.size[0] * frame.size[1] / self.layout.texels**2
        count, self._credit = int(self._credit), self._credit % 1.0
        if count and not len(due):
            moved = np.linalg.norm(self._shaded_from[slots] - frame.camera.position, axis=1)
            staleness = moved / (frame.chunks.size * frame.quality.split)
            due = np.argsort(-staleness)[: int((staleness > STALE).sum())]
        return due[:count]
