"""The rivers of carved land, and what a texel at any place should say of them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from noisescape.drainage import channels
from noisescape.drainage.carving import Eroded
from noisescape.drainage.geology import Geology
from noisescape.drainage.grid import Indices, Mask, Raster, Window, ramp, spacing_m
from noisescape.drainage.nearness import Nearest, nearest
from noisescape.drainage.streams import NO_STREAMS, SPRING_SHARE, Streams
from noisescape.world.drainage import courses
from noisescape.world.drainage.texels import Channel
from noisescape.world.heightmap.surroundings import bare_texels
from noisescape.world.terrain.dual import Array

RAIN = 3.0  # a plot's basins are small, so each counts as this many times its area
REACH_NODES = 14  # a node knows of rivers this far off
LEAST_NODES = 12  # that must drain through one, however large they are
FLOOR_SLOPE = 0.04
MOST_POINTS = 300_000  # along all rivers, at which gaps are looked for


@dataclass(frozen=True, eq=False)
class Rivers:
    """Links, and for each node of a grid the nearest of them."""

    geology: Geology
    window: Window
    streams: Streams
    near: Nearest
    links: Indices  # (south, east); -1 where there is none

    @staticmethod
    def of(geology: Geology, eroded: Eroded) -> "Rivers":
        window, heights, jumps, area, held, _ = eroded
        large = area >= LEAST_NODES * (window.spacing / 1000.0) ** 2
        wet = (geology.half_widths(RAIN * area) > 0.0) & large & ~held.ravel()
        dry = np.zeros_like(wet)
        land = channels.Catchment(window, heights.ravel(), jumps[0], RAIN * area, dry, wet)
        outlets = channels.Outlets(held.ravel(), np.empty(0, np.intp), NO_STREAMS)
        streams = channels.links_of(geology, land, outlets, jumps[-1]).smoothed(0.0)
        streams.lakes[:] = 0.0
        reach = np.full(len(streams), REACH_NODES * window.spacing)
        near = nearest(streams, window, reach, geology.half_widths(streams.area))
        links = np.full(window.shape, -1)
        links.reshape(-1)[near.nodes] = near.links
        return Rivers(geology, window, streams, near, links)

    def floored(self, heights: Raster) -> Raster:
        """The same land, with a flat valley floor beside each river."""
        near, flat = self.near, heights.astype(np.float32).ravel()
        widest = 0.25 * REACH_NODES * self.window.spacing
        half_width = np.minimum(self.geology.floors(self.streams.area[near.links]), widest)
        floor = near.value(self.streams.levels) + FLOOR_SLOPE * near.distance
        above = np.maximum(flat[near.nodes] - floor, 0.0)
        flat[near.nodes] -= above * ramp(4.0, 0.5, near.distance / half_width)
        return flat.reshape(heights.shape)

    def write(self, texels: Array, level: int, x: Array, z: Array, where: Mask) -> None:
        """Into texels of this level of the grid."""
        self._write_nearest(texels, x, z, where)
        if level == min(self.window.level, 0) and len((mended := self._mended)[0]):
            names = _names(np.rint(np.stack([x, z]) / spacing_m(level)).astype(np.int64))
            rows = np.searchsorted(mended[0], names).clip(None, len(mended[0]) - 1)
            found = where & (mended[0][rows] == names)
            texels[Channel.HALF_WIDTH, found] = mended[1][rows[found]]

    @cached_property
    def _half_widths(self) -> Array:
        """At each link's head and mouth."""
        return self.geology.half_widths(self.streams.area) * self.streams.tapers()

    @cached_property
    def _springs(self) -> Mask:
        """Which links begin a stream. A texel behind one knows of no water."""
        return np.asarray(self.streams.tapers()[0] <= SPRING_SHARE)

    @cached_property
    def _mended(self) -> tuple[Indices, Raster]:
        """The finest texels along the rivers, by name and in order, and their half-widths."""
        side = spacing_m(min(self.window.level, 0))
        length = np.hypot(*(self.streams.mouth - self.streams.head)).sum()
        step = max(min(courses.STEP_M, side / 8), length / MOST_POINTS)
        nodes, fractions, margins = courses.course_of(self.streams, self._half_widths, side, step)
        names, firsts, corners = np.unique(_names(nodes).ravel(), True, True)
        texels, (x, z) = bare_texels(len(names)), side * nodes.reshape(2, -1)[:, firsts]
        self._write_nearest(texels, x, z, np.ones(len(names), bool))
        water = texels[Channel.WATER_EAST : Channel.TO_LAVA].astype(np.float32)
        courses.mend(water, corners.reshape(4, -1), fractions, margins, side)
        return names, water[-1]

    def _write_nearest(self, texels: Array, x: Array, z: Array, where: Mask) -> None:
        """Each point takes the nearest of the links that the four nodes round it know."""
        window, streams = self.window, self.streams
        column = np.floor(x / window.spacing - window.west).clip(0, window.shape[1] - 2).astype(int)
        row = np.floor(z / window.spacing - window.north).clip(0, window.shape[0] - 2).astype(int)
        links = np.stack([self.links[row + i, column + j] for i in (0, 1) for j in (0, 1)])
        own = np.flatnonzero(where & (links.min(axis=0) >= 0))
        # Each link is stored as two pieces: all the first halves, and then all the second halves.
        # A node knows only one piece, but the point may be nearer to the other.
        others = (links[:, own] + len(streams) // 2) % max(len(streams), 1)
        links = np.concatenate([links[:, own], others])
        to_head = streams.head[:, links] - np.stack([x[own], z[own]])[:, None]
        chord = streams.mouth[:, links] - streams.head[:, links]
        along = (-(to_head * chord).sum(axis=0) / ((chord * chord).sum(axis=0) + 1e-9)).clip(0, 1)
        # The nudge keeps a vector from being zero, and so from losing the river's direction.
        toward = to_head + along * chord + 1e-4 * np.stack([chord[1], -chord[0]])
        top, bottom = streams.levels[:, links]
        at_head, at_mouth = self._half_widths[:, links]
        half_widths = (at_head + along * (at_mouth - at_head)) * ~(
            self._springs[links] & (along == 0)
        )
        found = np.stack([*toward, top + along * (bottom - top), half_widths])
        best = (np.hypot(toward[0], toward[1]) - half_widths).argmin(axis=0)
        texels[Channel.WATER_EAST : Channel.TO_LAVA, own] = found[:, best, np.arange(len(own))]


def _names(nodes: Indices) -> Indices:
    """One number for each column and row."""
    return np.asarray((nodes[1] << 32) + nodes[0])
