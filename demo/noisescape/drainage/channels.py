"""Turns the paths that water takes over a raster into new links of the network."""

from dataclasses import dataclass

import numpy as np

from noisescape.drainage import flow
from noisescape.drainage.geology import Geology
from noisescape.drainage.grid import Array, Indices, Mask, Raster, Window, chance
from noisescape.drainage.streams import Streams

JITTER = 0.45  # cells, from side to side
FAN_SHARE = 0.1  # of a tributary's mean slope
FIRST_LAKE_LEVEL = 3
LAKE_CHANCES = 0.025, 0.12  # of a node on a gentle reach, without ice and with it
LAKE_SLOPE = 0.07  # a reach that is steeper holds no lake
LAKE_HALF_WIDTH = 0.3  # cells
WIDEST_LAKE_M = 620.0  # half-width


@dataclass(frozen=True)
class Outlets:
    """For every node, where a new link ends if it drains into that node."""

    held: Mask  # whether it is sea, or lies on an older link
    nodes: Indices  # those of the second kind, in order
    links: Streams  # and the link that each lies on


@dataclass(frozen=True)
class Catchment:
    """A window's flat rasters, once water has been routed over it."""

    window: Window
    heights: Raster
    receivers: Indices
    area: Raster  # km², which never falls downstream
    lava: Mask
    channel: Mask  # the nodes that become links. Each drains to another, or to a held node


def links_of(geology: Geology, land: Catchment, outlets: Outlets, ends: Indices) -> Streams:
    """A link from each channel node. `ends` gives the held node that each node drains to."""
    window, nodes = land.window, np.flatnonzero(land.channel)
    numbers = np.full(land.heights.size, -1)
    numbers[nodes] = np.arange(len(nodes))
    below = land.receivers[nodes]
    onward = numbers[below]  # the next new link, or -1
    last = onward < 0
    area, levels = land.area[nodes].astype(float), land.heights[nodes].astype(float)

    # A tributary ends at the mouth of the link that it meets, and is never the larger of the two.
    mouths, mouth_levels = _places(window, below), land.heights[below].astype(float)
    older = np.full(land.heights.size, -1)
    older[outlets.nodes] = np.arange(len(outlets.nodes))
    joins = np.flatnonzero(older[below] >= 0)
    mouths[:, joins] = outlets.links.mouth[:, older[below[joins]]]
    mouth_levels[joins] = outlets.links.levels[1, older[below[joins]]]
    area = np.minimum(area, np.append(outlets.links.area, np.inf)[older[ends[nodes]]])

    # Each node moves toward its neighbours on the main stem, which rounds off the grid's corners.
    heads, stems = _places(window, nodes), _main_donors(onward, area)
    cell = np.rint(heads / window.spacing)
    luck = [chance(cell[0], cell[1], geology.salt(window.level, use)) for use in range(4, 8)]
    jitter = JITTER * window.spacing * (np.stack(luck[:2]) - 0.5)
    heads += 0.25 * ((heads[:, stems] - heads) + (mouths - heads)) * (stems >= 0) + jitter
    mouths = np.where(last, mouths, heads[:, onward])
    chords = mouths - heads
    leaving = np.where(stems >= 0, 0.5 * (chords + chords[:, stems]), chords)
    on_stem = ~last & (stems[onward] == np.arange(len(nodes)))
    arriving = np.where(on_stem, leaving[:, onward], chords)

    may_pond = (geology.half_widths(area) > 0.0) & ~land.lava[nodes] & ~last & (stems >= 0)
    may_pond &= levels[stems] - levels[onward] < 2.0 * LAKE_SLOPE * window.spacing
    lakes = _lakes(geology, window, may_pond & (levels[onward] > 5.0), onward, luck[2], luck[3])
    levels = np.where(lakes > 0.0, levels[onward], levels)
    levels = np.where(~last & (lakes[onward] > 0.0), levels[onward], levels)
    links = Streams.of(
        np.stack([heads, mouths]),
        np.stack([leaving, arriving]),
        np.stack([levels, np.where(last, mouth_levels, levels[onward])]),
        np.stack([lakes, np.where(last, 0.0, lakes[onward])]),
        area,
        land.lava[nodes].astype(float),
    )
    forks = np.flatnonzero(~last & ~on_stem)
    _cross_floors(geology, links, forks, links.take(stems[onward[forks]]))
    _cross_floors(geology, links, joins, outlets.links.take(older[below[joins]]))
    return links


def _cross_floors(geology: Geology, links: Streams, which: Indices, trunks: Streams) -> None:
    """A tributary comes down to its trunk's valley floor, and crosses that on a gentle fan."""
    sides = links.take(which)
    chord, out = trunks.mouth - trunks.head, sides.head - trunks.mouth
    length = np.sqrt((chord * chord).sum(axis=0)) + 1.0
    upstream = (-(out * chord).sum(axis=0) / (length * length)).clip(0.0, 1.0)
    aside = out + upstream * chord
    floor = 1.3 * geology.floors(trunks.area) + np.sqrt(trunks.lakes.max(axis=0))
    across = np.minimum(floor / (np.sqrt((aside * aside).sum(axis=0)) + 1.0), 0.8)
    (top, bottom), trunk_fall = sides.levels, trunks.levels[0] - trunks.levels[1]
    rise = np.minimum(upstream * trunk_fall + FAN_SHARE * (top - bottom), top - bottom)
    links.knees[:, which] = 1.0 - across, bottom + across * rise


def route(
    heights: Raster, held: Mask, diagonal: Raster, doublings: int
) -> tuple[list[Indices], Mask]:
    """Where water goes, and which free nodes reach a held one within 2**doublings steps."""
    receivers = flow.uncrossed(*flow.steepest_descent(heights, ~held, diagonal), heights)
    jumps = flow.jumps_of(receivers, doublings)
    return jumps, held.ravel()[jumps[-1]] & ~held.ravel()


def _lakes(
    geology: Geology, window: Window, sites: Mask, onward: Indices, luck: Raster, sizes: Raster
) -> Array:
    """The squared half-width of the lake at each node. All links that touch one are made level."""
    bare, iced = LAKE_CHANCES
    hopeful = sites & (luck < bare + (iced - bare) * geology.glaciation)
    hopeful = np.append(hopeful & (window.level >= FIRST_LAKE_LEVEL), False)
    after = np.append(onward, -1)
    chosen = hopeful[:-1] & ~hopeful[onward] & ~hopeful[after[onward]]
    half_width = min(LAKE_HALF_WIDTH * window.spacing, WIDEST_LAKE_M) * (0.55 + 0.45 * sizes)
    return np.asarray(chosen * half_width * half_width, np.float64)


def _main_donors(onward: Indices, area: Array) -> Indices:
    """For each link, the largest that flows into it, or -1."""
    ranks = area.astype(np.float32).view(np.int32).astype(np.int64) << 32 | np.arange(len(area))
    best = np.full(len(area) + 1, -1)
    np.maximum.at(best, onward, ranks)
    return np.where(best[:-1] < 0, -1, best[:-1] & 0xFFFFFFFF)


def _places(window: Window, nodes: Indices) -> Array:
    row, column = np.divmod(nodes, window.shape[1])
    return np.asarray(np.stack([column + window.west, row + window.north]) * window.spacing)
