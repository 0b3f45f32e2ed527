"""Finds the nearest link to each node of a window, by stamping the nodes round every link."""

from typing import NamedTuple

import numpy as np

from noisescape.drainage.grid import Array, Indices, Raster, Window
from noisescape.drainage.streams import Streams

MOST_REACH = 22  # nodes: no link is stamped further from its middle

_NONE = np.iinfo(np.int64).max


class Nearest(NamedTuple):
    """The nodes that have a link in reach, and the nearest point of that link."""

    nodes: Indices  # flat
    links: Indices
    along: Array  # from 0 at the head to 1 at the mouth
    toward: Array  # metres east and south from the node, as two rows
    distance: Array

    def value(self, at_ends: Array) -> Array:
        """Interpolates what links hold at their heads and mouths."""
        head, mouth = at_ends.take(self.links, axis=1)
        return np.asarray(head + self.along * (mouth - head))


def nearest(
    streams: Streams,
    window: Window,
    reach_m: Array,
    head_start_m: Array,
    scale: Array | None = None,
) -> Nearest:
    """The link that is nearest by (distance - head start) x scale, of those within their reach.

    Ties go to the link that comes first, so links must come in the same order in every window.
    """
    head, chord = streams.head / window.spacing, (streams.mouth - streams.head) / window.spacing
    middle = np.rint(head + 0.5 * chord)
    reach = reach_m / window.spacing
    extent = np.abs(head + 0.5 * chord - middle) + 0.5 * np.abs(chord)
    radii = np.minimum(np.floor(extent.max(axis=0) + reach), MOST_REACH).astype(np.intp)
    column, row = (middle - [[window.west], [window.north]]).astype(np.intp)
    rows, columns = window.shape
    near = (column >= -radii) & (column < columns + radii) & (row >= -radii) & (row < rows + radii)

    # Stamps that cross the edge land in a margin, which is cut off afterwards.
    margin = 2 * int(radii[near].max(initial=0))
    width = columns + 2 * margin
    best = np.full((rows + 2 * margin) * width, _NONE)
    origins = (row + margin) * width + column + margin
    scale = np.ones(len(streams)) if scale is None else scale
    table = np.stack([*(head - middle), *chord, reach, head_start_m / window.spacing, scale])
    for radius in np.flatnonzero(np.bincount(radii[near])).tolist():
        links = np.flatnonzero(near & (radii == radius))
        south, east = np.indices((2 * radius + 1,) * 2).reshape(2, -1, 1) - radius
        scores = _scores(table.take(links, axis=1).astype(np.float32), east, south)
        hits = np.flatnonzero(scores >= 0.0)
        spots = hits // len(links)
        owners = links.take(hits - spots * len(links))
        ranks = scores.take(hits).view(np.int32).astype(np.int64) << 32 | owners
        np.minimum.at(best, origins.take(owners) + (south * width + east).take(spots), ranks)

    best = best.reshape(-1, width)[margin : margin + rows, margin : margin + columns].ravel()
    nodes = np.flatnonzero(best != _NONE)
    links = best[nodes] & 0xFFFFFFFF
    down = nodes // columns
    place = np.stack([nodes - down * columns + window.west, down + window.north])
    to_head, line = head.take(links, axis=1) - place, chord.take(links, axis=1)
    along = (-(to_head * line).sum(axis=0) / ((line * line).sum(axis=0) + 1e-9)).clip(0.0, 1.0)
    toward = (to_head + along * line) * window.spacing
    return Nearest(nodes, links, along, toward, np.sqrt((toward * toward).sum(axis=0)))


def _scores(table: Raster, east: Indices, south: Indices) -> Raster:
    """For each (spot, link), a positive number that is less for a nearer one; -1 out of reach."""
    head_x, head_z, chord_x, chord_z, reach, head_start, scale = table
    x, z = east.astype(np.float32) - head_x, south.astype(np.float32) - head_z
    along = (x * chord_x + z * chord_z) / (chord_x * chord_x + chord_z * chord_z + 1e-9)
    along = along.clip(0.0, 1.0)
    x -= along * chord_x
    z -= along * chord_z
    distance = np.sqrt(x * x + z * z)
    return np.where(distance <= reach, (distance - head_start) * scale + MOST_REACH, np.float32(-1))
