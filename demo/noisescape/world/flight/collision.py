"""How far the camera is from the ground, and keeping it and its near plane out of the mesh.

The mesh is not the ground: it holds fewer octaves the further the camera is from it, and its
triangles lean across cliffs. So there are two guards. `clearance`, which sets the mesh's detail and
the near plane, falls as any ground comes near, beside the camera as well as below it. At its least,
every tier draws the same finest mesh, and `keep_clear` lifts the camera over that mesh's vertices.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from noisescape.settings import Settings
from noisescape.world.caves.field import CaveField
from noisescape.world.caves.navigation import keep_in_the_open
from noisescape.world.flight.camera import MAX_ALTITUDE_M, Camera
from noisescape.world.flight.patches import (
    APRON_CELLS,
    EYE_HEIGHT_M,
    SPACING_M,
    Patch,
    forget_patches,
    patch_at,
)
from noisescape.world.quality import FINEST_CELL_M
from noisescape.world.terrain.ground import Ground, forget_grounds

NEAR_PLANE_REACH = 0.25  # of the clearance: no corner of the near plane is further from the camera
CLEARANCE_PER_ROOM = 2.0  # the near plane and a triangle's lean each take up to a quarter
# With so much room over all that the octaves could add, they need no survey.
ALOFT_M = (80.0, 150.0)
CLEARANCE_PER_BARE_ROOM = 3.0  # they never do add so much
CELLS_PER_WAVELENGTH = 2.2  # as in shaders/passes/terrain/lod.glsl

_BUBBLE_M = NEAR_PLANE_REACH * EYE_HEIGHT_M
_TOUCHED_M = _BUBBLE_M + math.sqrt(2) * FINEST_CELL_M  # to the corners of triangles in it
_EASING_SLOPE = 40.0  # vertices beyond that count for less and less, so the camera rises smoothly
_LATTICE = np.arange(-4, 6) * FINEST_CELL_M


def keep_clear(
    settings: Settings, camera: Camera, previous: Camera | None = None, ground: Ground | None = None
) -> Camera:
    """The camera, lifted out of the ground and the water and kept below the ceiling.

    Give the `ground` that is being drawn, if it is streamed: the exact one may stall a frame.
    """
    if settings.caves.enabled:
        return keep_in_the_open(CaveField.of(settings), camera, previous)
    x, y, z = camera.position
    ground = ground or Ground.of(settings)
    allowed = max(min(y, MAX_ALTITUDE_M), settings.water.level + EYE_HEIGHT_M)
    if _is_low(ground, x, allowed, z):
        allowed = max(allowed, _lowest_eye(ground, x, z))
    return camera if allowed == y else replace(camera, position=(x, allowed, z))


def clearance(settings: Settings, camera: Camera, ground: Ground | None = None) -> float:
    """About the height above the ground, or less beside a cliff. It varies smoothly."""
    if settings.caves.enabled:
        return EYE_HEIGHT_M
    x, y, z = camera.position
    ground = ground or Ground.of(settings)
    wanted = 0.0
    for share, patch, per_room in _patches_for(ground, x, y, z):
        above = 0.85 * (y - _rough_height(patch, x, z)) - 0.4 * SPACING_M
        wanted += share * min(above, per_room * _room(patch, x, y, z, enough=above / per_room))
    return max(wanted, EYE_HEIGHT_M)


def height_over_ground(settings: Settings, camera: Camera, ground: Ground) -> float:
    """Or over water. It is exact only near the ground, which `keep_clear` has surveyed."""
    x, y, z = camera.position
    if _is_low(ground, x, y, z):
        below = _lowest_eye(ground, x, z) - EYE_HEIGHT_M
    else:
        patches = _patches_for(ground, x, y, z)
        below = sum(share * _rough_height(patch, x, z) for share, patch, _ in patches)
    return y - max(below, settings.water.level)


def forget_surveys() -> None:
    """Empties the caches that would keep an outdated heightmap in memory."""
    forget_patches()
    _room_among_samples.cache_clear()
    _lowest_eye.cache_clear()
    forget_grounds()


def _is_low(ground: Ground, x: float, y: float, z: float) -> bool:
    patches = (patch_at(ground, x, z, bare) for bare in (True, False))
    return all(_room(patch, x, y, z, enough=SPACING_M) < SPACING_M for patch in patches)


def _patches_for(
    ground: Ground, x: float, y: float, z: float
) -> Iterator[tuple[float, Patch, float]]:
    """Each with its share, and its clearance for a metre of room. High up, the bare one serves."""
    bare, (low, high) = patch_at(ground, x, z, bare=True), ALOFT_M
    aloft = min(max((_room(bare, x, y, z, enough=high) - low) / (high - low), 0.0), 1.0)
    if aloft > 0.0:
        yield aloft, bare, CLEARANCE_PER_BARE_ROOM
    if aloft < 1.0:
        yield 1.0 - aloft, patch_at(ground, x, z), CLEARANCE_PER_ROOM


def _rough_height(patch: Patch, x: float, z: float) -> float:
    (i, u), (j, v) = (
        divmod((x - patch.x[0]) / SPACING_M, 1),
        divmod((z - patch.z[0]) / SPACING_M, 1),
    )
    west, east = (column[int(j) :][:2] for column in patch.heights[int(i) :][:2])
    north, south = west[0] + u * (east[0] - west[0]), west[1] + u * (east[1] - west[1])
    return float(north + v * (south - north))


def _room(patch: Patch, x: float, y: float, z: float, enough: float) -> float:
    """Metres to the nearest possible ground. A result of `enough` or more may be too low."""
    if y - patch.highest >= enough:
        return y - patch.highest
    return _room_among_samples(patch, x, y, z)


@lru_cache(maxsize=4)  # a frame asks several times
def _room_among_samples(patch: Patch, x: float, y: float, z: float) -> float:
    away = np.hypot((patch.x - x)[:, None], patch.z - z)
    # The gap grows without end toward the apron's edge, so that samples fade in and out.
    nearness = np.maximum(1.0 - (away / (APRON_CELLS * SPACING_M)) ** 4, 1e-6)
    beside = np.maximum(away - SPACING_M, 0.0) / nearness
    return float(np.hypot(beside, np.maximum(y - patch.ceilings, 0.0)).min())


@lru_cache(maxsize=4)
def _lowest_eye(ground: Ground, x: float, z: float) -> float:
    """Eye height over the ground, or more if the finest mesh would touch the near plane there."""
    east, south = np.meshgrid(
        *(axis // FINEST_CELL_M * FINEST_CELL_M + _LATTICE for axis in (x, z))
    )
    octaves = np.full(east.size + 1, ground.octaves_down_to(CELLS_PER_WAVELENGTH * FINEST_CELL_M))
    octaves[0] = math.inf
    heights = ground.faded_heights(np.append(x, east), np.append(z, south), octaves)
    beyond = np.maximum(np.hypot(east - x, south - z).ravel() - _TOUCHED_M, 0.0)
    mesh = (heights[1:] - _EASING_SLOPE * beyond).max()
    return float(max(heights[0] + EYE_HEIGHT_M, mesh + _BUBBLE_M))
