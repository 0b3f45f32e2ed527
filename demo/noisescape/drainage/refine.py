"""One level from the last: rivers are held still, and the land between them finds its own streams.

Every step looks a fixed number of nodes away at most. HALO is their sum, so the middle of a window
that is padded by it is exactly what an endless raster would give.
"""

from dataclasses import dataclass, fields

import numpy as np

from noisescape.drainage import channels, flow, pits, stream_power
from noisescape.drainage.geology import Geology
from noisescape.drainage.grid import (
    Array,
    Mask,
    Raster,
    Window,
    chance,
    lowest_cone,
    neighbour_mean,
    ramp,
    upsampled,
)
from noisescape.drainage.nearness import MOST_REACH, Nearest, nearest
from noisescape.drainage.patch import FAR_M, OFF_THE_FLOOR, Layer, Patch
from noisescape.drainage.streams import Streams
from noisescape.drainage.volcanoes import (
    FAR_OFF_M,
    LAVA_LEVEL,
    Edifice,
    Volcanic,
    lava_half_widths,
)

ROUNDS = 2
ROUND_DOUBLINGS = 3
ROUND_REACH = 2 * 2**ROUND_DOUBLINGS + 3  # down a path, up its tributaries, and to neighbours
CHANNEL_DOUBLINGS = 4
FILLING_PASSES = 4
CHANNEL_REACH: int = FILLING_PASSES + 2**CHANNEL_DOUBLINGS + 10
SMOOTHING_PASSES = 2
HALO: int = 1 + SMOOTHING_PASSES + ROUNDS * ROUND_REACH + CHANNEL_REACH

CHANNEL_NODES = 11.0  # a new stream begins where this many nodes drain through one
RELAXATION = 0.85  # how far a round moves the land toward its steady height
HELD_CELLS = 0.62  # nodes this near to a link are held at its level
FLOOR_SLOPE = 0.035  # of a valley's floor, as a share of the hillslope
ROUGHNESS = 0.6  # cells x slope: the bumps that make water choose its own way
CREEP = 0.4  # how far a round moves the land toward the mean of its neighbours
COARSEST_BAY_LEVEL = 3
CONTRAST = 0.35  # of the slopes of hard and soft rock
SHARPENING = 0.35  # how much steeper a crest is, and how much gentler a hollow
HORNS = 0.32  # how much steeper the highest land is, without ice
FINEST_CRAG_M = 250.0  # at finer levels, hard rock and crests would only make knobs
FINE_STEEPENING = 1.07  # finer levels have no crags, so all their slopes are this much steeper
PIT_FILLING = 0.08
SHOULDER_SLOPE = 0.2


@dataclass(frozen=True)
class Bedrock:
    """What stays the same through the rounds of erosion."""

    held: Mask
    rain: Raster  # km² that each node adds
    steepness: Raster
    hillslope: Raster
    least: Raster  # erosion stops at this height
    most: Raster  # and on a volcano, nothing is higher than this
    softness: Raster  # or than this many metres lower, in a stream's bed
    diagonal: Raster

    def cropped(self, nodes: int) -> "Bedrock":
        return Bedrock(*(_crop(getattr(self, field.name), nodes) for field in fields(self)))


def halo(level: int) -> int:
    """The finest level starts no streams, and so needs less."""
    return HALO if level else HALO - CHANNEL_REACH


def parent_window(window: Window) -> Window:
    """What `refine` needs of the next level up: its nodes, and the links that reach them."""
    return window.grown(halo(window.level) + MOST_REACH // 2).coarser().grown(2)


def refine(geology: Geology, parent: Patch, edifices: list[Edifice], window: Window) -> Patch:
    """A window of the next finer level."""
    level, padded = window.level, window.grown(halo(window.level))
    rasters = upsampled(parent.rasters, parent.window, padded)
    heights, continent, uplift, valley, hardness, _, shore = rasters
    np.maximum(uplift, 0.004, out=uplift)
    luck = chance(*padded.nodes(), geology.salt(level, 0)) - 0.5
    hardness *= 0.8
    hardness += luck
    shore += luck * (0.9 * padded.spacing * (level <= COARSEST_BAY_LEVEL))

    older = parent.streams
    streams = older.split(
        geology.half_widths(older.area), geology.floors(older.area), geology.salt(level, 1)
    )
    silted = ramp(1.0, 0.5, valley)
    _widen_valleys(geology, streams, padded, valley)
    volcanic = Volcanic.over(edifices, padded)
    steepness, hillslope = _slopes(geology, rasters, padded.spacing, volcanic)

    np.maximum(heights, volcanic.least, out=heights)
    bumps = ROUGHNESS * padded.spacing * (luck + 0.5 * hardness) * (1.0 - volcanic.share)
    bumps *= 1.0 if padded.spacing >= FINEST_CRAG_M else 0.5
    heights += bumps * np.minimum(hillslope, steepness) * ramp(-0.3, 0.0, continent)
    sea = (continent < 0.12 * hardness) & (heights < -0.8 * geology.drowning(uplift))
    outlets = _hold_rivers(geology, streams, padded, rasters, hillslope, sea)
    silted *= ~outlets.held
    shoulders = _shoulders(heights, outlets.held & ~sea & (volcanic.most < FAR_OFF_M), padded)
    for _ in range(SMOOTHING_PASSES):  # between a river and a higher tributary, this lays a fan
        heights += silted * (neighbour_mean(heights) - heights)

    # Finer levels leave those shoulders be, everywhere but on the summit.
    kept = heights - FAR_OFF_M * (1.0 - volcanic.runoff * (level < LAVA_LEVEL - 1))
    floor = np.maximum(volcanic.least, shoulders)
    bedrock = Bedrock(
        outlets.held,
        (padded.spacing / 1000.0) ** 2 * volcanic.runoff,
        steepness,
        hillslope,
        np.maximum(heights - (1.0 - silted) * padded.spacing * 4.0, floor),
        np.maximum(np.maximum(volcanic.most, kept), shoulders + volcanic.softness),
        volcanic.softness,
        1.0 / (2.0 - chance(*padded.nodes(), geology.salt(level, 2))),
    )
    for _ in range(ROUNDS):
        heights = _crop(_erode(geology, heights, bedrock, padded.spacing), ROUND_REACH)
        bedrock = bedrock.cropped(ROUND_REACH)
    eroded = padded.grown(-ROUNDS * ROUND_REACH)

    if level:
        rise = PIT_FILLING * padded.spacing * bedrock.hillslope
        # Land that drains into a pit gets no stream, and each finer level is further from one.
        heights = pits.silted(heights, bedrock.held, rise, FILLING_PASSES)
        outlets = _cropped_outlets(outlets, padded, eroded)
        newer = _new_streams(geology, eroded, heights, bedrock, outlets, edifices)
        streams = Streams.joined([streams, newer])
    rasters = rasters[window.within(padded)].copy()
    rasters[Layer.HEIGHT] = heights[window.within(eroded)]
    _spread_lava(streams, window, rasters[Layer.TO_LAVA])
    return Patch(window, rasters, streams)


def bank_distances(geology: Geology, streams: Streams) -> Array:
    """Half-widths of the water at each link's head and mouth, lakes included."""
    return np.asarray(np.maximum(geology.half_widths(streams.area), np.sqrt(streams.lakes)))


def ragged(geology: Geology, streams: Streams, near: Nearest, rasters: Raster) -> Array:
    """The half-width at each near node. Hard rock juts into a lake, and soft rock makes a bay."""
    widest = np.sqrt(near.value(streams.lakes))
    jut = rasters[Layer.SHORE].ravel()[near.nodes] / (widest + 300.0)
    lakes = widest * (0.72 - 0.3 * jut / (np.abs(jut) + 0.15)).clip(None, 1.0)
    return np.asarray(np.maximum(geology.half_widths(streams.area)[near.links], lakes))


def _widen_valleys(geology: Geology, streams: Streams, window: Window, valley: Raster) -> None:
    """A floor is measured at the levels where it is about a cell wide. Finer ones inherit it."""
    floors = geology.floors(streams.area) + 0.8 * np.sqrt(streams.lakes.max(axis=0))
    cells = floors / window.spacing
    sized = (cells > 0.2) & (cells < 1.3)
    floors = floors[sized]
    near = nearest(
        streams.take(sized), window, OFF_THE_FLOOR * floors, 0.0 * floors, 1.0 / cells[sized]
    )
    flat = valley.reshape(-1)
    flat[near.nodes] = np.minimum(flat[near.nodes], near.distance / floors[near.links])
    valley.clip(0.0, OFF_THE_FLOOR, out=valley)


def _slopes(
    geology: Geology, rasters: Raster, spacing: float, volcanic: Volcanic
) -> tuple[Raster, Raster]:
    """The slope of a stream that drains 1 km², and of a hillside, at each node."""
    heights, _, uplift, valley, hardness, *_ = rasters
    ice = geology.glaciation
    # Ice leaves a trough with steep walls, and sharpens the summits that stand above it.
    edge = valley + 0.35 * hardness
    walls = 1.0 + 0.9 * ice * ice * ramp(OFF_THE_FLOOR, 2.6, valley)
    section = FLOOR_SLOPE + (walls - FLOOR_SLOPE) * ramp(0.6, 3.4 - 1.2 * ice, edge)
    share = heights * (1.0 / geology.ceiling)
    horns = 1.0 + (HORNS + 0.3 * ice) * ramp(0.16, 0.48, share)
    common = geology.unplaned(heights)
    if spacing >= FINEST_CRAG_M:
        # Slopes steepen toward the crests of the coarser level, so that peaks are sharp.
        bulge = (heights - neighbour_mean(heights)) * (1.0 / (spacing * geology.scale))
        common *= np.maximum(1.0 + CONTRAST * hardness, 0.3)
        common *= 1.0 + SHARPENING * bulge / (np.abs(bulge) + 0.04)
    else:
        common *= FINE_STEEPENING
    steepness = (
        geology.steepness(uplift) * common * horns * (0.12 + 0.88 * np.minimum(section, 1.0))
    )
    hillslope = geology.hillslope(uplift) * common * section * horns
    hillslope += volcanic.share * (volcanic.slope * (1.0 + 0.3 * hardness) - hillslope)
    return steepness + volcanic.share * volcanic.slope, hillslope


def _hold_rivers(
    geology: Geology, streams: Streams, window: Window, rasters: Raster, banks: Raster, sea: Mask
) -> channels.Outlets:
    """Sets the nodes along every link to its level. The rest drain to them, or to the sea."""
    widths = bank_distances(geology, streams)
    widest = widths.max(axis=0)
    near = nearest(streams, window, widest + HELD_CELLS * window.spacing, widest)
    ashore = np.maximum(
        near.distance - ragged(geology, streams, near, rasters) - 0.3 * window.spacing, 0.0
    )
    heights = rasters[Layer.HEIGHT].reshape(-1)
    heights[near.nodes] = near.value(streams.levels) + 0.05 + banks.ravel()[near.nodes] * ashore
    held = sea.copy()
    held.reshape(-1)[near.nodes] = True
    return channels.Outlets(held, near.nodes, streams.take(near.links))


def _shoulders(heights: Raster, held: Mask, window: Window) -> Raster:
    """The least height beside a stream on a volcano, whose surface may lie below the stream's."""
    depths = np.where(held, -heights, np.float32(FAR_OFF_M))
    for _ in range(SMOOTHING_PASSES):  # as far as the smoothing looks, so the halo is no wider
        depths = np.minimum(depths, lowest_cone(depths, SHOULDER_SLOPE * window.spacing))
    return -depths


def _erode(geology: Geology, heights: Raster, rock: Bedrock, spacing: float) -> Raster:
    """One round: route the water, and move toward the heights at which it would be in balance."""
    receivers, steps = flow.steepest_descent(heights, ~rock.held, rock.diagonal)
    jumps = flow.jumps_of(receivers, ROUND_DOUBLINGS)
    lengths = (spacing * flow.STEP_LENGTHS).take(steps)
    area = flow.upstream_sum(jumps[:-1], rock.rain) + np.float32(0.05e-6 * spacing * spacing)
    cells = area * np.float32(1e6 / (spacing * spacing))
    slopes = np.minimum(rock.steepness.ravel() * stream_power.easing(area), rock.hillslope.ravel())
    most = rock.most.ravel() - rock.softness.ravel() * (cells / (cells + 6.0))

    around = neighbour_mean(heights)
    hollows = (steps == flow.NOWHERE).reshape(heights.shape) & ~rock.held
    ends = np.where(hollows, around + PIT_FILLING * spacing * rock.hillslope, heights).ravel()
    least = np.where(lengths > 0.0, rock.least.ravel(), ends)
    steady = stream_power.steady_heights(jumps, ends, slopes * lengths, least)
    steady = np.where(lengths > 0.0, np.minimum(steady, most), steady)
    heights = heights + RELAXATION * (steady.reshape(heights.shape) - heights)
    slid = np.minimum(heights, lowest_cone(heights, spacing * geology.cliff))
    hollow = neighbour_mean(slid) - slid
    slid += CREEP * np.maximum(hollow, 0.0)  # only into hollows, so that crests stay sharp
    return np.where(rock.held, heights, slid)


def _new_streams(
    geology: Geology,
    window: Window,
    heights: Raster,
    rock: Bedrock,
    outlets: channels.Outlets,
    edifices: list[Edifice],
) -> Streams:
    """Only water that reaches a held node counts, so no stream can end in a hollow."""
    jumps, drains = channels.route(heights, rock.held, rock.diagonal, CHANNEL_DOUBLINGS)
    area = flow.upstream_sum(jumps[:-1], rock.rain.ravel() * drains)
    channel = drains & (area >= CHANNEL_NODES * (window.spacing / 1000.0) ** 2)
    spills = [
        (edifice, node)
        for edifice in (edifices if window.level == LAVA_LEVEL else ())
        for node in edifice.spill_nodes(window)
        if drains[node]
    ]
    lava = np.zeros_like(drains)
    if spills:
        sources = np.bincount([node for _, node in spills], minlength=drains.size)
        lava = drains & (flow.upstream_sum(jumps[:-1], sources) > 0.0)
    inner = np.zeros(window.shape, bool)  # at the edge, flat indices wrap to the next row
    inner[2:-2, 2:-2] = True
    channel = (channel | lava) & inner.ravel()
    land = channels.Catchment(window, heights.ravel(), jumps[0], area, lava, channel)
    streams = channels.links_of(geology, land, outlets, jumps[-1])
    numbers = np.cumsum(land.channel) - 1 if spills else np.empty(0, np.intp)
    spillways = [
        edifice.spillway(streams.take(numbers[[node]])) for edifice, node in spills if channel[node]
    ]
    return Streams.joined([streams, *spillways])


def _spread_lava(streams: Streams, window: Window, to_lava: Raster) -> None:
    """Near a flow the distance is measured again. Further off it is inherited."""
    flows = streams.take(streams.lava > 0.0)
    widths = lava_half_widths(flows, window.spacing)
    near = nearest(flows, window, widths + 3.0 * window.spacing, widths)
    to_lava.clip(min(2.0 * window.spacing, FAR_M), FAR_M, out=to_lava)
    to_lava.reshape(-1)[near.nodes] = np.minimum(near.distance - widths[near.links], FAR_M)


def _cropped_outlets(outlets: channels.Outlets, outer: Window, inner: Window) -> channels.Outlets:
    row, column = np.divmod(outlets.nodes, outer.shape[1])
    row, column = row + outer.north - inner.north, column + outer.west - inner.west
    kept = (row >= 0) & (row < inner.shape[0]) & (column >= 0) & (column < inner.shape[1])
    nodes = (row * inner.shape[1] + column)[kept]
    return channels.Outlets(outlets.held[inner.within(outer)], nodes, outlets.links.take(kept))


def _crop(raster: np.ndarray, nodes: int) -> np.ndarray:
    return np.ascontiguousarray(raster[nodes:-nodes, nodes:-nodes])
