"""How far the camera is from the ground, and keeping it and its near plane out of the mesh.

The mesh is not the ground: it holds fewer octaves the further the camera is from it, and its
triangles lean across cliffs. So there are two guards. `clearance`, which sets the mesh's detail and
the near plane, falls as any ground comes near, beside the camera as well as below it. At its least,
every tier draws the same finest mesh, and `keep_clear` lifts the camera over that mesh's vertices.
"""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from noisescape.settings import Settings
from noisescape.world.caves.field import CaveField
from noisescape.world.caves.navigation import keep_in_the_open
from noisescape.world.flight.camera import MAX_ALTITUDE_M, Camera
from noisescape.world.flight.patches import APRON_CELLS, SPACING_M, forget_patches, patch_at
from noisescape.world.quality import FINEST_CELL_M
from noisescape.world.terrain.ground import Ground, forget_grounds

EYE_HEIGHT_M = 2.0
NEAR_PLANE_REACH = 0.25  # of the clearance: no corner of the near plane is further from the camera
CLEARANCE_PER_ROOM = 2.0  # the near plane and a triangle's lean each take up to a quarter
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
    if _room(ground, x, allowed, z, enough=SPACING_M) < SPACING_M:
        allowed = max(allowed, _lowest_eye(ground, x, z))
    return camera if allowed == y else replace(camera, position=(x, allowed, z))


def clearance(settings: Settings, camera: Camera, ground: Ground | None = None) -> float:
    """About the height above the ground, or less beside a cliff. It varies smoothly."""
    if settings.caves.enabled:
        return EYE_HEIGHT_M
    x, y, z = camera.position
    ground = ground or Ground.of(settings)
    above = 0.85 * (y - _rough_height(ground, x, z)) - 0.4 * SPACING_M
    room = _room(ground, x, y, z, enough=above / CLEARANCE_PER_ROOM)
    return max(min(above, CLEARANCE_PER_ROOM * room), EYE_HEIGHT_M)


def height_over_ground(settings: Settings, camera: Camera, ground: Ground) -> float:
    """Or over water. It is exact only near the ground, which `keep_clear` has surveyed."""
    x, y, z = camera.position
    if _room(ground, x, y, z, enough=SPACING_M) < SPACING_M:
        below = _lowest_eye(ground, x, z) - EYE_HEIGHT_M
    else:
        below = _rough_height(ground, x, z)
    return y - max(below, settings.water.level)


def forget_surveys() -> None:
    """Empties the caches that would keep an outdated heightmap in memory."""
    forget_patches()
    _lowest_eye.cache_clear()
    forget_grounds()


def _rough_height(ground: Ground, x: float, z: float) -> float:
    patch = patch_at(ground, x, z)
    (i, u), (j, v) = (
        divmod((x - patch.x[0]) / SPACING_M, 1),
        divmod((z - patch.z[0]) / SPACING_M, 1),
    )
    west, east = (column[int(j) :][:2] for column in patch.heights[int(i) :][:2])
    north, south = west[0] + u * (east[0] - west[0]), west[1] + u * (east[1] - west[1])
    return float(north + v * (south - north))


def _room(ground: Ground, x: float, y: float, z: float, enough: float) -> float:
    """Metres to the nearest possible ground. A result of `enough` or more may be too low."""
    patch = patch_at(ground, x, z)
    if y - patch.highest >= enough:
        return y - patch.highest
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
