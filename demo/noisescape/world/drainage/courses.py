"""Keeps water unbroken along the links of a network.

A texel knows of one water. Where a stream bends sharply, or nears another or a lake, the texels
round it may all know something else, and leave a gap. So each stream is walked as the shader would
see it, and wherever it is dry the texels there are widened. That gives a mouth its funnel.
"""

from typing import NamedTuple

import numpy as np

from noisescape.drainage.grid import Indices, Raster
from noisescape.drainage.streams import Streams
from noisescape.world.drainage.shores import CORNER_STEPS, pieces_at
from noisescape.world.terrain.dual import Array

STEP_M = 3.0  # between the points that are looked at, or a half-width if that is more
MARGIN_WIDTHS, LEAST_MARGIN_M = 0.3, 0.8  # how far within its shores the middle must be
PASSES = 2  # each looks one texel further, and mends what the last one's widening has shifted
TRIES = 5
LEAST_SHARE = 0.05  # a corner with less say in a point is not widened for it


class Course(NamedTuple):
    """Points along the middle of some streams, in a grid of texels."""

    nodes: Indices  # the column and the row of each point's corners, as (axis, corner, point)
    fractions: Raster
    margins: Raster  # metres


def course_of(streams: Streams, half_widths: Array, side: float, step_m: float = STEP_M) -> Course:
    """`half_widths` are those at heads and at mouths."""
    chords = streams.mouth - streams.head
    lengths = np.sqrt((chords * chords).sum(axis=0))
    steps = np.maximum(half_widths[0], step_m)
    counts = np.ceil(lengths / steps).astype(np.intp)
    links = np.repeat(np.arange(len(streams)), counts)
    along = (np.arange(len(links)) + 1 - (np.cumsum(counts) - counts)[links]) / counts[links]
    cells, fractions = np.divmod((streams.head[:, links] + along * chords[:, links]) / side, 1.0)
    widths = half_widths[0, links] + along * (half_widths[1] - half_widths[0])[links]
    margins = np.minimum(np.maximum(MARGIN_WIDTHS * widths, LEAST_MARGIN_M), 0.9 * widths)
    nodes = cells.astype(np.int64)[:, None] + CORNER_STEPS.astype(np.int64)
    return Course(nodes, fractions.astype(np.float32), margins.astype(np.float32))


def mend(water: Raster, corners: Indices, fractions: Raster, margins: Raster, side: float) -> None:
    """Widens `water`, as (channel, texel). `corners` are the texels of a course's points."""
    for _ in range(PASSES):
        own, left = water[:, corners], np.arange(len(margins))
        for _ in range(TRIES):
            _, _, metres, shares, _ = pieces_at(own[..., left], fractions[:, left], side)
            widths = own[3][:, left]
            short = (shares * (metres - widths)).sum(axis=0) + margins[left]
            # A corner that knows of no water has no direction, so it has nothing to widen.
            counted = (shares > LEAST_SHARE) & (widths > 0.0)
            say = np.maximum((shares * counted).sum(axis=0), 0.5)
            own[3][:, left] += counted * np.maximum(short, 0.0) / say
            left = left[short > 0.01]
        np.maximum.at(water[3], corners.ravel(), own[3].ravel())
