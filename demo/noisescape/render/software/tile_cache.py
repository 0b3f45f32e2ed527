"""Decides which chunks' tiles to shade in a frame, and where in the atlas each is kept.

This is texture-space shading: a tile caches a chunk's albedo, ambient occlusion and sun term. Tiles
are shaded nearest first, under a budget. A chunk that is still waiting borrows a quarter of its
parent's tile, so detail never drops as the camera comes nearer; if there is none, it gets a small
draft at once. After a change of settings the tiles are marked outdated, and the renderer shades
those chunks by the pixel until their turn comes. With nothing left to do, a smaller budget reshades
the tiles that the camera has moved furthest from, as their detail depends on the viewpoint.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from noisescape.world.cdlod.chunks import Chunks, Integers
from noisescape.world.frame import Frame
from noisescape.world.terrain.dual import Array

MAX_ATLAS_TEXELS = 8192
MARGIN_ROWS = 32
TEXEL_LIMITS = (16, 128)
PIXELS_PER_TEXEL = 1.75  # at the near end of a chunk's range; half that at the far end
DRAFT_SHRINK = 4  # a draft has this many times fewer texels along a side
GENERATIONS = 2  # how far up the quadtree a chunk may borrow from
SPARE_SLOTS = 1.3
URGENT_BUDGET = 0.06  # texels shaded per frame and drawn pixel, while chunks are waiting
RENEWAL_BUDGET = 0.008  # the same, for reshading stale tiles
RESTING_FRAMES = 40  # at rest, every tile is brought to the window's resolution in this many
STALE = 0.25  # a tile is due once the camera has moved this share of its distance


@dataclass(frozen=True)
class Layout:
    """An atlas of square slots: tall and narrow, so that a tile's rows lie close in memory.

    llvmpipe gives each 64 rows to one core, so a margin below lays every slot across two of those.
    """

    columns: int = 0
    rows: int = 0
    texels: int = 0

    @property
    def slots(self) -> int:
        return self.columns * self.rows

    @property
    def size(self) -> tuple[int, int]:
        return self.columns * self.texels, self.rows * self.texels + MARGIN_ROWS


class TilePlan(NamedTuple):
    """What `TileCache.plan` decides."""

    tiles: Array  # for each chunk: x and y in the atlas, texels along a side, and 1 if outdated
    due: Integers  # the rows of the chunks to shade now


class TileCache:
    """A least-recently-used (LRU) cache of tiles, one to each slot of the atlas."""

    def __init__(self) -> None:
        self.layout = Layout()
        self._cache_key: object = None
        self._seed: int | None = None
        self._frames = self._grid = 0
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
        self._outdated = np.zeros(count, bool)
        self._detail = np.zeros(count)  # the rows of the picture that it was shaded for
        self._shaded_from = np.zeros((count, 3))
        self._chunks: Chunks | None = None  # those that the next two are for
        self._own = np.empty(0, np.int64)
        self._tiles: Array | None = None

    def plan(self, frame: Frame, cache_key: object, pace: float, at_rest: bool = False) -> TilePlan:
        """Tiles are outdated when `cache_key` changes.

        `pace` scales the budget: 0 shades only drafts, and infinity finishes every tile now.
        """
        self._fit(frame)
        if cache_key != self._cache_key:
            self._outdate(frame, cache_key)
        if frame.chunks is not self._chunks:
            self._chunks, self._own, self._tiles = frame.chunks, self._assign(frame.chunks), None
        slots, rows = self._own, frame.detail_rows(at_rest)
        texels = _texels_for(frame, rows)
        whole = self._choose(frame, rows, pace, at_rest)
        if self._tiles is not None and not len(whole):
            return TilePlan(self._tiles, whole)
        self._shade(slots[whole], texels, rows, frame)

        draft = max(texels // DRAFT_SHRINK, TEXEL_LIMITS[0] // 2)
        tiles = self._tiles = self._places(slots)
        self._borrow(frame.chunks, tiles, draft)
        drafts = np.flatnonzero(tiles[:, 2] == 0)
        self._shade(slots[drafts], draft, 0.0, frame)
        tiles[drafts, 2:] = draft, 0
        return TilePlan(tiles, np.concatenate([whole, drafts]))

    def _shade(self, slots: Integers, texels: int, detail: float, frame: Frame) -> None:
        self._texels[slots], self._detail[slots], self._outdated[slots] = texels, detail, False
        self._shaded_from[slots] = frame.camera.position

    def _places(self, slots: Integers) -> Array:
        tiles = np.empty((len(slots), 4))
        tiles[:, 1], tiles[:, 0] = np.divmod(slots, self.layout.columns)
        tiles[:, :2] *= self.layout.texels
        tiles[:, 1] += MARGIN_ROWS
        tiles[:, 2], tiles[:, 3] = self._texels[slots], self._outdated[slots]
        return tiles

    def _borrow(self, chunks: Chunks, tiles: Array, least_texels: int) -> None:
        """Points each empty tile at its part of an ancestor's, if that is no worse than a draft."""
        for up in range(1, GENERATIONS + 1):
            rows = np.flatnonzero(tiles[:, 2] == 0)
            if not len(rows):
                return
            slots = self._find(chunks.take(rows).ids(up))
            usable = (slots >= 0) & (self._texels[slots] >> up >= least_texels)
            rows, slots = rows[usable], slots[usable]
            borrowed = self._places(slots)
            span = (borrowed[:, 2] - 1) / 2**up  # the outermost texels lie on a chunk's edges
            borrowed[:, :2] += span[:, None] * (chunks.index[rows] % 2**up)
            borrowed[:, 2] = span + 1
            tiles[rows], self._seen[slots] = borrowed, self._frames

    def _outdate(self, frame: Frame, cache_key: object) -> None:
        """Drops the tiles out of view. The rest stay until reshaded, unless the seed changed."""
        same_world = self._seed == frame.settings.seed32
        self._texels[self._seen < self._frames if same_world else slice(None)] = 0
        self._outdated[:], self._detail[:] = True, 0.0
        self._cache_key, self._seed, self._tiles = cache_key, frame.settings.seed32, None

    def _fit(self, frame: Frame) -> None:
        texels = _texels_for(frame, frame.shown[1])
        same = texels == self.layout.texels and frame.quality.grid == self._grid
        if same and len(frame.chunks) <= self.layout.slots:
            return
        self._grid = frame.quality.grid  # it sets the size of a level's chunks
        wanted = math.ceil(max(SPARE_SLOTS * len(frame.chunks), 60 * frame.quality.split**2))
        rows = min((MAX_ATLAS_TEXELS - MARGIN_ROWS) // texels, wanted)
        self.layout = Layout(math.ceil(wanted / rows), rows, texels)
        self.forget()

    def _find(self, keys: list[int]) -> Integers:
        return np.array([self._slots.get(key, -1) for key in keys], np.int64)

    def _assign(self, chunks: Chunks) -> Integers:
        keys = chunks.ids()
        slots = self._find(keys)
        self._frames += 1
        self._seen[slots[slots >= 0]] = self._frames
        missing = np.flatnonzero(slots < 0)
        if len(missing):
            free = slots[missing] = np.argsort(self._seen)[: len(missing)]
            self._seen[free], self._texels[free], self._detail[free] = self._frames, 0, 0.0
            for row, slot in zip(missing.tolist(), free.tolist(), strict=True):
                self._slots.pop(self._keys[slot], None)
                self._slots[keys[row]], self._keys[slot] = slot, keys[row]
        return slots

    def _choose(self, frame: Frame, rows: float, pace: float, at_rest: bool) -> Integers:
        """The chunks to shade in full, for a picture of so many `rows`."""
        slots = self._own
        due = np.flatnonzero(self._detail[slots] < (rows if at_rest else 1.0))
        if math.isinf(pace):
            return due
        budget = URGENT_BUDGET if len(due) else RENEWAL_BUDGET
        count = budget * frame.size[0] * frame.size[1] / _texels_for(frame, rows) ** 2
        self._credit += pace * (max(count, len(slots) / RESTING_FRAMES) if at_rest else count)
        count, self._credit = int(self._credit), self._credit % 1.0
        if count and not len(due):
            moved = np.linalg.norm(self._shaded_from[slots] - frame.camera.position, axis=1)
            staleness = moved / (frame.chunks.size * frame.quality.split)
            due = np.argsort(-staleness)[: int((staleness > STALE).sum())]
        return due[:count]


def _texels_for(frame: Frame, rows: float) -> int:
    pixels = rows / (2.0 * frame.tan_half_fov[1] * frame.quality.split)
    fewest, most = TEXEL_LIMITS
    return min(max(8 * round(pixels / PIXELS_PER_TEXEL / 8), fewest), most)
