"""How far the camera is from the ground, and keeping it out."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from noisescape.settings import Settings
from noisescape.world.camera import MAX_ALTITUDE_M, Camera
from noisescape.world.caves import CaveField
from noisescape.world.caving import keep_in_the_open
from noisescape.world.ground import Ground

EYE_HEIGHT_M = 2.0

_SPACING_M = 64.0
_TILE_CELLS = 12


def keep_clear(settings: Settings, camera: Camera, previous: Camera | None = None) -> Camera:
    """The camera, lifted out of the ground and the sea and kept below the ceiling."""
    if settings.caves.enabled:
        return keep_in_the_open(CaveField.of(settings), camera, previous)
    x, y, z = camera.position
    ground = Ground.of(settings)
    floor = settings.water.level
    rough, doubt = _rough_height(ground, x, z)
    if y < rough + doubt:
        floor = max(floor, _exact_height(ground, x, z))
    allowed = max(min(y, MAX_ALTITUDE_M), floor + EYE_HEIGHT_M)
    return camera if allowed == y else replace(camera, position=(x, allowed, z))


def clearance(settings: Settings, camera: Camera) -> float:
    """A distance that the nearest ground is unlikely to be within. It varies smoothly."""
    if settings.caves.enabled:
        return EYE_HEIGHT_M
    x, y, z = camera.position
    rough, _ = _rough_height(Ground.of(settings), x, z)
    return max(0.85 * (y - rough) - 0.4 * _SPACING_M, EYE_HEIGHT_M)


def _rough_height(ground: Ground, x: float, z: float) -> tuple[float, float]:
    """A height interpolated in a cached tile, and how far above it the true one may be."""
    column, row = math.floor(x / _SPACING_M), math.floor(z / _SPACING_M)
    heights, doubt = _tile(ground, column // _TILE_CELLS, row // _TILE_CELLS)
    west, east = heights[column % _TILE_CELLS :][:2]
    j, u, v = row % _TILE_CELLS, x / _SPACING_M - column, z / _SPACING_M - row
    north, south = west[j] + u * (east[j] - west[j]), west[j + 1] + u * (east[j + 1] - west[j + 1])
    return north + v * (south - north), doubt


@lru_cache(maxsize=16)
def _tile(ground: Ground, column: int, row: int) -> tuple[list[list[float]], float]:
    steps = np.arange(_TILE_CELLS + 1)
    x, z = (column * _TILE_CELLS + steps) * _SPACING_M, (row * _TILE_CELLS + steps) * _SPACING_M
    survey = ground.survey(x[:, None], z, 2 * _SPACING_M)
    largest_step = max(np.abs(np.diff(survey.height, axis=axis)).max() for axis in (0, 1))
    unseen = ground.detail_bound(survey.relief.max(), below_m=2 * _SPACING_M)
    doubt = math.inf if ground.recipe.terrain.basis == "white" else 10 + largest_step + unseen
    return survey.height.tolist(), float(doubt)


@lru_cache(maxsize=4)
def _exact_height(ground: Ground, x: float, z: float) -> float:
    return float(ground.heights(x, z))
