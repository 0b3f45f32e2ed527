"""Finds the sea in a map that has no sea bed. Maps give it as 0 m, or as no data."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from noisescape.settings.heightmap.elevation import Raster

Mask = NDArray[np.bool_]

SEA_SHARE = 0.01  # with this many cells at exactly 0 m, those are the sea,
STRAY_SHARE = 0.25  # unless more than this share as many lie lower, as a real sea bed does
SHALLOWS_M = -8.0
DEEPS_M = -150.0
SHELF_SLOPE = 0.08
# A coast is a rim of no data whose median height is under these metres, plus a slope over one cell,
COAST_M, COAST_SLOPE = 50.0, 0.05
LOW_SHARE, SHORE_M = 0.15, 5.0  # and in this lowest share of the land's range, or under this height
USUAL_CELL_M = 30.0
BLOCKS = 256  # along the longer side of the coarse grid on which stretches of no data are traced


def flood(metres: Raster, holes: Mask, cell_m: tuple[float, float] | None) -> list[str]:
    """Sinks the sea, and takes it out of `holes`, whose heights are guesses. Returns notes."""
    notes, cell = [], max(cell_m or [USUAL_CELL_M])
    zeros, lower = (metres == 0.0) & ~holes, np.count_nonzero((metres < 0.0) & ~holes)
    if zeros.mean() > SEA_SHARE and lower <= STRAY_SHARE * np.count_nonzero(zeros):
        notes.append(f"cells at exactly 0 m are taken as sea, {-SHALLOWS_M:g} m deep")
        np.copyto(metres, SHALLOWS_M, where=metres == 0.0)
    if holes.any() and (sea := _offshore(metres, holes, cell)).any():
        notes.append(f"{sea.sum():,} cells with no data lie off a low coast, and are taken as sea")
        np.minimum(metres, _shelf(sea, cell), out=metres, where=sea)
        holes &= ~sea
    return notes


def _offshore(metres: Raster, holes: Mask, cell: float) -> Mask:
    """The stretches of no data that reach the grid's edge, and whose rims are coasts."""
    step = _step(holes)
    labels = _labelled(_blocks(holes))
    rim = np.nonzero(_grown(holes) & ~holes)
    owners = np.zeros(len(rim[0]), labels.dtype)
    for down, across in ((0, 1), (0, -1), (1, 0), (-1, 0)):
        rows = (rim[0] + down).clip(0, holes.shape[0] - 1)
        columns = (rim[1] + across).clip(0, holes.shape[1] - 1)
        owners = np.where(holes[rows, columns], labels[rows // step, columns // step], owners)
    heights, lowest = metres[rim], float(metres.min())
    low = max(lowest + LOW_SHARE * (float(metres.max()) - lowest), SHORE_M)
    highest = min(COAST_M + COAST_SLOPE * cell, low)
    outer = np.concatenate([labels[0], labels[-1], labels[:, 0], labels[:, -1]])
    under = np.bincount(owners, np.where(heights < highest, 1, -1), minlength=labels.max() + 1)
    coasts = np.isin(labels, outer[under[outer] > 0])
    rows, columns = (np.arange(side) // step for side in holes.shape)
    return np.asarray(holes & coasts[rows][:, columns])


def _shelf(sea: Mask, cell: float) -> Raster:
    """Heights that fall away from the coast."""
    reached, fall = _blocks(~sea), SHELF_SLOPE * cell * _step(sea)
    bed = np.full(reached.shape, SHALLOWS_M, np.float32)
    for _ in range(min(int((SHALLOWS_M - DEEPS_M) / fall) + 1, BLOCKS)):
        bed -= np.float32(fall) * ~reached
        reached = _grown(reached)
    box = 0.0, 0.0, sea.shape[1] / _step(sea), sea.shape[0] / _step(sea)
    picture = Image.fromarray(np.maximum(bed, DEEPS_M))
    return np.asarray(picture.resize(sea.shape[::-1], Image.Resampling.BILINEAR, box))


def _step(grid: Mask) -> int:
    return int(-(-max(grid.shape) // BLOCKS))


def _blocks(mask: Mask) -> Mask:
    """Whether any cell of each block is set."""
    for axis, step in enumerate([_step(mask)] * 2):
        mask = np.logical_or.reduceat(mask, np.arange(0, mask.shape[axis], step), axis)
    return mask


def _grown(mask: Mask) -> Mask:
    grown = mask.copy()
    grown[1:] |= mask[:-1]
    grown[:-1] |= mask[1:]
    grown[:, 1:] |= mask[:, :-1]
    grown[:, :-1] |= mask[:, 1:]
    return grown


def _labelled(mask: Mask) -> NDArray[np.intp]:
    """Connected components: each has the highest of its cells' numbers, from 1. The rest have 0."""
    labels = np.arange(1, mask.size + 1).reshape(mask.shape) * mask
    while True:
        around = np.pad(labels, 1)
        sides = around[1:-1, :-2], around[1:-1, 2:], around[:-2, 1:-1], around[2:, 1:-1]
        highest = np.maximum.reduce([labels, *sides]) * mask
        highest = np.append(0, highest)[highest]  # pointer jumping, so that news travels fast
        if np.array_equal(highest, labels):
            return labels
        labels = highest
