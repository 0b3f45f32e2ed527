"""The coarsest level: whole river basins, from their divides down to the sea.

A basin must be solved whole, so none may be endless. The world is cut into provinces with wavy
borders that no river crosses. Inside one, water takes the cheapest way to the sea, and then
heights follow from the stream-power law.
"""

import numpy as np

from noisescape.drainage import channels, flow, stream_power, volcanoes
from noisescape.drainage.geology import Geology
from noisescape.drainage.grid import (
    ROOT,
    Indices,
    Mask,
    Raster,
    Window,
    chance,
    ramp,
    upsampled,
)
from noisescape.drainage.patch import FAR_M, OFF_THE_FLOOR, Patch
from noisescape.drainage.streams import NO_STREAMS

PROVINCE = 64  # nodes along a side
WAVINESS = 5  # nodes that a border strays to either side
DOUBLINGS = 8  # a path of 2**8 steps is the longest that is followed
CHANNEL_NODES = 2.5  # a river begins where this many nodes drain through one
GREAT_PEAKS = 0.8  # the extra uplift of the fastest block
HIGHEST_RIVER = 0.2  # of the ceiling

_UNREACHED = np.float32(1e9)


def province_of(node: int) -> int:
    """The province that a row or a column would belong to, if borders were straight."""
    return (node + PROVINCE // 2) // PROVINCE


def solve_province(geology: Geology, column: int, row: int) -> tuple[Patch, Mask]:
    """A patch that covers a province, and which of its nodes belong to it."""
    west, north = (PROVINCE * index - PROVINCE // 2 for index in (column, row))
    window = Window(ROOT, west, north, west + PROVINCE, north + PROVINCE).grown(WAVINESS + 1)
    i, j = window.nodes()
    inside = ((i + _wave(j, geology.salt(ROOT, 0)) - west) // PROVINCE == 0) & (
        (j + _wave(i, geology.salt(ROOT, 1)) - north) // PROVINCE == 0
    )
    sparse = window.coarser().grown(2)  # the noise is smooth, and most of the cost
    x, z = (sparse.spacing * nodes.astype(np.float64) for nodes in sparse.nodes())
    continent, uplift = upsampled(np.stack(geology.fields(x, z)), sparse, window)
    np.maximum(uplift, 0.01, out=uplift)
    from_volcano = volcanoes.site_distances(geology, window)
    uplift *= 0.25 + 0.75 * ramp(0.7, 1.6, from_volcano)  # a volcano stands clear of the ranges
    continent += ramp(2.2, 0.6, from_volcano) * (0.3 - continent).clip(0.0, 0.9)  # and on land
    lowest = continent[inside].min()
    continent -= max(lowest + 0.05, 0.0) * ramp(lowest + 0.2, lowest, continent)  # some sea in all

    luck = chance(i, j, geology.salt(ROOT, 2))
    toll = (0.25 + uplift) * (0.15 + 3.0 * luck * luck) + 40.0 * ramp(1.1, 0.7, from_volcano)
    cost = _cost_to_sea(np.where(inside, toll, _UNREACHED), inside & (continent < 0.0))
    diagonal = np.full(window.shape, 0.85, np.float32)
    jumps, drains = channels.route(cost, ~inside | (continent < 0.0), diagonal, DOUBLINGS)
    drains &= (cost < _UNREACHED).ravel()
    continent = np.where(drains.reshape(window.shape), continent, np.minimum(continent, -0.01))

    cell_km2 = (window.spacing / 1000.0) ** 2
    rain = drains * ramp(0.8, 1.2, from_volcano).ravel()
    area = cell_km2 * flow.upstream_sum(jumps[:-1], np.rint(16.0 * rain) / 16.0)
    heights = _steady_heights(geology, window, jumps, area, drains, continent, uplift)
    channel = drains & (area >= CHANNEL_NODES * cell_km2)
    land = channels.Catchment(window, heights, jumps[0], area, np.zeros_like(drains), channel)
    outlets = channels.Outlets(~drains, np.empty(0, np.intp), NO_STREAMS)
    streams = channels.links_of(geology, land, outlets, jumps[-1])

    # A few blocks are lifted much faster than the rest, and become the great peaks.
    block = chance(i, j, geology.salt(ROOT, 3))
    uplift *= 1.0 + GREAT_PEAKS * ramp(0.8, 1.0, block) * ~channel.reshape(window.shape)

    flat = np.zeros(window.shape, np.float32)
    layers = heights.reshape(window.shape), continent, uplift, flat + OFF_THE_FLOOR, flat
    return Patch(window, np.stack([*layers, flat + FAR_M, flat], dtype=np.float32), streams), inside


def _steady_heights(
    geology: Geology,
    window: Window,
    jumps: list[Indices],
    area: Raster,
    drains: Mask,
    continent: Raster,
    uplift: Raster,
) -> Raster:
    """Heights at which every river erodes as fast as its bed is lifted."""
    lengths = window.spacing * stream_power.step_lengths(jumps[0], window.shape[1])
    inland, below = np.maximum(continent.ravel(), 0.0), continent.ravel()[jumps[0]]
    as_far_as_the_shore = (inland + 1e-3) / (inland - np.minimum(below, 0.0) + 1e-3)
    lengths *= as_far_as_the_shore
    slopes = geology.steepness(uplift.ravel()) * stream_power.easing(np.maximum(area, 16.0))
    steps = (slopes * lengths * drains).astype(np.float32)
    rises = stream_power.steady_heights(jumps, np.zeros_like(steps), steps)
    highest = HIGHEST_RIVER * geology.ceiling * (1.0 - 0.72 * geology.plateau)
    rises /= np.sqrt(1.0 + (rises / highest) ** 2)
    outlets = np.where(drains, jumps[-1], np.arange(area.size))
    return np.asarray(geology.sea_bed(continent, uplift).ravel()[outlets] + rises)


def _cost_to_sea(toll: Raster, sea: Mask) -> Raster:
    """The least sum of tolls from each node to the sea, by Bellman-Ford relaxation."""
    width, cost = toll.shape[1], np.where(sea, np.float32(0.0), _UNREACHED).ravel()
    first, last = width + 1, cost.size - width - 1
    inner, tolls = cost[first:last], toll.ravel()[first:last]
    neighbours = [cost[first + shift : last + shift] for shift in flow.offsets(width)[:-1].tolist()]
    while True:
        straight, diagonal = np.minimum.reduce(neighbours[:4]), np.minimum.reduce(neighbours[4:])
        offer = np.minimum(straight + tolls, diagonal + 1.4 * tolls)
        if not (offer < inner).any():
            return cost.reshape(toll.shape)
        np.minimum(inner, offer, out=inner)


def _wave(nodes: Indices, seed: int) -> Indices:
    """Whole numbers within WAVINESS of zero, that change by at most 1 from a node to the next."""
    knot, past = np.divmod(nodes, 2 * WAVINESS)
    before, after = (chance(knot + step, 0 * knot, seed) for step in (0, 1))
    share = before + (after - before) * past / (2 * WAVINESS)
    return np.asarray(np.rint(WAVINESS * (2.0 * share - 1.0)), np.intp)
