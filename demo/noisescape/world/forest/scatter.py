"""The places where a tree or a boulder may stand. The GPU decides which of them hold one.

One Poisson-disk tile that wraps round is laid over the whole world, so the spacing holds across
every border. Further off, only the first few points of a tile are taken. Each tile starts from a
different point, and so the thinned forest shows no pattern.
"""

import math
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from noisescape import noise
from noisescape.world.cdlod.chunks import Integers
from noisescape.world.flight.camera import Camera
from noisescape.world.frame import Frame, frustum_normals
from noisescape.world.terrain.dual import Array

TILE_M = 160.0
SPACING_M = 7.0  # no two places are nearer
SHADOW_MARGIN_M = 70.0  # trees this far outside the view still lean or throw shadows into it
STEEPEST_RISE = 1.0  # of the ground away from the camera, for culling
STRIDE_M = 16.0  # the camera is rounded to these, so that one list of places serves a few frames
TURN_DEGREES = 0.5

Places = NDArray[np.float32]  # rows of x and z from an origin, thinning rank in (0, 1), and an ID


class Tiles(NamedTuple):
    """Copies of the Poisson-disk tile."""

    cells: Integers  # column and row
    shares: Array  # of each one's places
    origin: tuple[float, float]  # a point near the camera


class _Outlook(NamedTuple):
    camera: Camera
    tan_half_fov: tuple[float, float]
    clearance: float
    sea_level: float


@cache
def poisson_tile() -> Array:
    return noise.poisson_disk(SPACING_M, (TILE_M, TILE_M), toroidal=True)


def tiles_round(frame: Frame, whole_m: float, reach_m: float) -> Tiles:
    """Those in view, near to far. It is the same object until the camera has moved a little.

    All places are there out to `whole_m`; then their density falls as 1 / distance^2.
    """
    camera = frame.camera
    x, y, z, clearance = (
        STRIDE_M * round(m / STRIDE_M) for m in (*camera.position, frame.clearance)
    )
    yaw, pitch = (
        TURN_DEGREES * round(angle / TURN_DEGREES) for angle in (camera.yaw, camera.pitch)
    )
    outlook = _Outlook(
        Camera((x, y, z), yaw, pitch),
        frame.tan_half_fov,
        max(clearance - STRIDE_M, 1.0),
        frame.settings.water.level,
    )
    return _tiles_from(outlook, whole_m, reach_m)


@lru_cache(maxsize=1)
def _tiles_from(outlook: _Outlook, whole_m: float, reach_m: float) -> Tiles:
    x, y, z = outlook.camera.position
    span = math.ceil(reach_m / TILE_M)
    columns, rows = (math.floor(axis / TILE_M) + np.arange(-span, span + 1) for axis in (x, z))
    east, south = ((columns + 0.5) * TILE_M - x)[:, None], (rows + 0.5) * TILE_M - z
    half = 0.5 * (TILE_M + STRIDE_M)
    gap_east, gap_south = (np.maximum(np.abs(axis) - half, 0.0) for axis in (east, south))
    flat = np.sqrt(gap_east**2 + gap_south**2)
    squared = flat**2 + outlook.clearance**2

    wanted = squared < reach_m**2
    low, high = outlook.sea_level - y, STEEPEST_RISE * (flat + TILE_M) - outlook.clearance
    for a, b, c in frustum_normals(outlook.camera, outlook.tan_half_fov).tolist():
        slack = (half + SHADOW_MARGIN_M) * (abs(a) + abs(c)) + SHADOW_MARGIN_M * abs(b)
        wanted &= a * east + c * south + b * (high if b > 0 else low) > -slack

    column, row = np.nonzero(wanted)
    order = np.argsort(squared[column, row])
    column, row = column[order], row[order]
    shares = np.minimum(whole_m**2 / squared[column, row], 1.0)
    return Tiles(np.stack([columns[column], rows[row]], axis=1), shares, (x, z))


def places_of(tiles: Integers, shares: Array, seed: int, origin: tuple[float, float]) -> Places:
    """A share of each tile's places, measured from `origin`."""
    return places_at(tiles, *numbered(shares), seed, origin)


def numbered(shares: Array) -> tuple[Integers, Integers]:
    """For each place in these shares of some tiles: its tile's row, and its turn in that tile."""
    counts = (shares * len(poisson_tile()) + 0.5).astype(np.int64)
    rows = np.repeat(np.arange(len(counts)), counts)
    return rows, np.arange(len(rows)) - np.repeat(np.cumsum(counts) - counts, counts)


def places_at(
    tiles: Integers, rows: Integers, turns: Integers, seed: int, origin: tuple[float, float]
) -> Places:
    """Some of the places that `numbered` lists."""
    points = poisson_tile()
    names = noise.hash_cells(tiles.astype(np.int32), seed).astype(np.int64) >> 9
    name = names.take(rows) + turns
    places = np.empty((len(turns), 4), np.float32)
    corners = (tiles * TILE_M - origin).take(rows, axis=0)
    places[:, :2] = corners + points.take(name % len(points), axis=0)
    places[:, 2] = (turns + 0.5) / len(points)
    places[:, 3] = name  # under 2^24, so a float holds it exactly
    return places
