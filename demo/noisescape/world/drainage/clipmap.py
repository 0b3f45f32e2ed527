"""The tiles round a camera, in a square at every level: a clipmap (Losasso and Hoppe 2004).

A `Clipmap` is never changed, only replaced, so a frame can hold on to one. A level that was made
for older settings stays until its successor is whole, stretched toward what that will be.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from noisescape.drainage.geology import Geology
from noisescape.drainage.grid import FINEST_M, ROOT, TILE, TileKey, Window, spacing_m
from noisescape.drainage.volcanoes import Volcano
from noisescape.world.drainage.base import Exact, Layout
from noisescape.world.drainage.texels import Tile

LEAD_TEXELS = 14  # the finest tiles are asked for this long before they are drawn
BEYOND_REACH = 1.1  # shadows are cast from a little further off than one sees
GUESS_M = 16_000.0  # a change of settings is judged within this distance of the camera
STRIDE_M = 2_000.0
MOST_LISTS = 8


class Stretch(NamedTuple):
    """What turns an outdated level into a guess at the new one."""

    gain: float = 1.0
    lift: float = 0.0  # metres
    widening: float = 1.0


@dataclass(frozen=True)
class Level:
    """The tiles of one level, all of one layout."""

    layout: Layout | None = None
    tiles: Mapping[TileKey, Tile] = field(default_factory=dict)
    stretch: Stretch = field(default_factory=Stretch)
    _lacking: dict[Window, list[TileKey]] = field(default_factory=dict, init=False, compare=False)
    _near: dict[object, list[Volcano]] = field(default_factory=dict, init=False, compare=False)

    def stretched(self, stretch: Stretch) -> "Level":
        level = replace(self, stretch=stretch)
        level._lacking.update(self._lacking)
        return level

    def lacking(self, window: Window) -> list[TileKey]:
        """The window's tiles that it does not hold. Many frames ask about the same window."""
        if window not in self._lacking:
            self._lacking.clear()
            self._lacking[window] = [key for key in window.tiles() if key not in self.tiles]
        return self._lacking[window]

    def volcanoes_near(self, x: float, z: float, reach: float) -> list[Volcano]:
        """Many frames ask about much the same place, so a list with some to spare is kept."""
        east, south = (STRIDE_M * round(axis / STRIDE_M) for axis in (x, z))
        if (kept := self._near.get((east, south, reach))) is None:
            gain, lift, _ = self.stretch
            if len(self._near) >= MOST_LISTS:
                self._near.clear()
            kept = self._near[east, south, reach] = [
                replace(
                    each, height=each.height * gain + lift, lake_level=each.lake_level * gain + lift
                )
                for tile in self.tiles.values()
                for each in tile.volcanoes
                if math.hypot(each.x - east, each.z - south) < reach + STRIDE_M
            ]
        return [each for each in kept if math.hypot(each.x - x, each.z - z) < reach]

    def find(self, _: list[TileKey]) -> Mapping[TileKey, Tile]:
        return self.tiles


@dataclass(frozen=True)
class Clipmap:
    """Levels from the finest up to the one that reaches the horizon."""

    levels: tuple[Level, ...] = ()
    reaches: tuple[float, ...] = ()  # how far from the camera each is drawn, east or south
    texels: int = 0  # the same in its own texels, once all its tiles are in
    finest: int = 0  # the level of the grid that levels[0] is. A heightmap may go below 0

    def from_level(self, finest: int) -> "Clipmap":
        """The same tiles, less those that are too fine or with room for finer ones."""
        added = self.finest - finest
        levels = (*[Level()] * added, *self.levels[max(-added, 0) :])
        return Clipmap(levels, (), self.texels, finest) if added else self

    def with_level(self, number: int, level: Level) -> "Clipmap":
        levels = [*self.levels, *[Level()] * (number + 1 - len(self.levels))]
        levels[number] = level
        return replace(self, levels=tuple(levels))


def tiles_across(texels: int) -> int:
    """The most that a level holds along a side."""
    return math.ceil(2 * (texels + LEAD_TEXELS + 1) / TILE) + 1


def farthest_view_m(texels: int) -> float:
    return texels * spacing_m(ROOT)


def full_reaches(texels: int, view_m: float, finest: int) -> list[float]:
    """How far each level should be drawn, up to the first that covers the view."""
    levels = range(finest, ROOT + 1)
    reaches = [min(texels * spacing_m(level), BEYOND_REACH * view_m) for level in levels]
    return reaches[: 1 + sum(reach < view_m for reach in reaches)]


def wanted(level: int, x: float, z: float, texels: int) -> Window:
    """The whole tiles that a level should hold."""
    lead = LEAD_TEXELS * (FINEST_M * (level + 1) if level >= 0 else spacing_m(level))
    return Window.round(level, x, z, texels * spacing_m(level) + lead).in_whole_tiles()


def covered_m(level: Level, window: Window, x: float, z: float) -> float:
    """How far east or south of a point a level has no tile missing, of those in a window."""
    side = TILE * window.spacing
    west, north, east, south = (node * window.spacing for node in window[1:])
    gaps = [
        max(abs((key.column + 0.5) * side - x), abs((key.row + 0.5) * side - z)) - 0.5 * side
        for key in level.lacking(window)
    ]
    return max(min(x - west, z - north, east - x, south - z, *gaps), 0.0)


def stretch_between(was: Layout, now: Layout, x: float, z: float) -> Stretch:
    """Only the endless network has a quick guess at its heights."""
    if was == now or not (isinstance(was, Exact) and isinstance(now, Exact)):
        return Stretch()
    old, new = was.geology, now.geology
    centre = round(x / GUESS_M), round(z / GUESS_M)
    (old_relief, old_floor), (relief, floor) = (_envelope(each, *centre) for each in (old, new))
    gain = relief / old_relief
    widening = new.river_width / old.river_width * new.wet
    widening *= math.sqrt(new.rainfall / old.rainfall)
    return Stretch(gain, floor - gain * old_floor, min(widening, 1.25))


@lru_cache(maxsize=16)
def _envelope(geology: Geology, column: int, row: int) -> tuple[float, float]:
    steps = np.linspace(-1.0, 1.0, 5)
    relief, floor = geology.envelope((column + steps) * GUESS_M, (row + steps[:, None]) * GUESS_M)
    return float(relief.mean()), float(floor.mean())
