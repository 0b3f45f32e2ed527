"""Models of trees and boulders, built from quads. Each is about one unit tall.

Foliage is flat cards that carry a texture of a twig. Their normals are those of the crown and not
of the card, so a tree is lit as one soft mass.
"""

import math
from enum import IntEnum
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from noisescape import noise
from noisescape.world.terrain.dual import Array

QUADS = 216  # in every model, so that one draw serves whichever the GPU picks
FERNS, FRONDS = 8, 6  # round the foot of a tree. They come after its quads; impostors omit them
ALL_QUADS = QUADS + FERNS * FRONDS
GOLDEN_ANGLE = math.pi * (3.0 - math.sqrt(5.0))
UP = np.array([0.0, 1.0, 0.0])

_CORNERS = np.array([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]])


class Material(IntEnum):
    """The textures of world/forest/foliage.py, in order."""

    BARK = 0
    NEEDLES = 1
    LEAVES = 2
    STONE = 3


@cache
def models() -> Array:
    """Two each of conifers, broadleaves, boulders and shrubs, as (model, quad, corner, 12).

    A corner is three vec4s: position and ambient occlusion (1 is unoccluded); normal and leafiness;
    UV in the material atlas, whether it follows the slope of the ground, and one unused.
    """
    nothing = [np.zeros((4, 12))] * (FERNS * FRONDS)
    built = np.array(
        [
            _conifer(1, width=0.27, bare=0.14) + _ferns(1),
            _conifer(2, width=0.23, bare=0.28) + _ferns(2),
            _broadleaf(3, width=0.3, bare=0.24) + _ferns(3),
            _broadleaf(4, width=0.22, bare=0.2) + _ferns(4),
            _boulder(5) + nothing,
            _boulder(6) + nothing,
            _shrub(7, width=0.85) + nothing,
            _shrub(8, width=0.6) + nothing,
        ]
    )
    built[:, QUADS:, :, 10] = 1.0
    return built


def _ferns(seed: int) -> list[Array]:
    random = np.random.default_rng(seed)
    quads = []
    for fern in range(FERNS):
        root = 0.22 * math.sqrt((fern + 0.5) / FERNS) * _level(GOLDEN_ANGLE * fern) - 0.004 * UP
        size = random.uniform(0.04, 0.08)
        for frond in range(FRONDS):
            out = _level(fern + GOLDEN_ANGLE * frond)
            along = _unit(out + UP * random.uniform(0.4, 1.5))
            corners = root + size * (_CORNERS - (0.5, 0.0)) @ [0.55 * np.cross(UP, out), along]
            occlusion = (0.3 + 0.8 * _CORNERS[:, 1]) * random.uniform(0.7, 1.2)
            quads.append(_quad(corners, _unit(UP - 0.4 * out), occlusion, Material.NEEDLES))
    return quads


def _conifer(seed: int, width: float, bare: float) -> list[Array]:
    random = np.random.default_rng(seed)
    quads = _limb(-0.12 * UP, 0.3 * UP, 0.016, 0.011, 6) + _limb(0.3 * UP, 0.9 * UP, 0.011, 0.0, 4)
    count = QUADS - len(quads)
    for index in range(count):
        up = (index / (count - 1)) ** 1.15
        out = _level(GOLDEN_ANGLE * index + random.uniform(-0.4, 0.4))
        length = (width * (1.0 - up) ** 0.85 + 0.022) * random.uniform(0.55, 1.15)
        hanging = index % 3 == 1  # these hide the trunk
        droop = 1.7 if hanging else 0.4 - 0.9 * up**3
        along = _unit(out + UP * (random.uniform(-0.15, 0.15) - droop))
        side = np.cross(UP, out)
        roll = random.uniform(-1.2, 1.2) * (0.3 if hanging else 1.0)
        across = math.cos(roll) * side + math.sin(roll) * np.cross(along, side)
        root = UP * (bare + 0.07 + (0.92 - bare) * up + 0.3 * length * hanging * (1.0 - up))
        corners = root + length * (np.outer(_CORNERS[:, 0] - 0.5, 0.62 * across))
        corners += length * np.outer(_CORNERS[:, 1], along)
        occlusion = (0.2 + 0.8 * _CORNERS[:, 1]) * (0.6 + 0.5 * up) * random.uniform(0.6, 1.3)
        normals = _unit(out + 0.55 * UP + np.outer(_CORNERS[:, 0] - 0.5, 0.7 * across))
        quads.append(_quad(corners, normals, occlusion + 0.3 * up**3, Material.NEEDLES))
    return quads


def _broadleaf(seed: int, width: float, bare: float, boughs: int = 14) -> list[Array]:
    random = np.random.default_rng(seed)
    fork = np.array([0.012, bare + 0.06, -0.008])
    centre, radii = UP * (0.44 + 0.5 * bare), np.array([width, 0.42 - 0.5 * bare, width])
    quads = _limb(-0.12 * UP, fork, 0.021, 0.011, 6)
    tips = [
        centre + radii * _on_sphere(index, boughs, lowest=-0.75) * random.uniform(0.65, 1.05)
        for index in range(boughs)
    ]
    for tip in tips[::2]:
        quads += _limb(fork - random.uniform(0.01, 0.07) * UP, tip, 0.008, 0.001, 3)
    count = QUADS - len(quads)
    for index in range(count):
        tip = tips[index % boughs]
        out = _unit(_on_sphere(index, count, lowest=-0.7) + random.normal(0.0, 0.4, 3))
        facing = _unit(out + random.normal(0.0, 0.5, 3))
        across = _unit(np.cross(facing, random.normal(0.0, 1.0, 3)))
        axes = np.array([across, np.cross(facing, across)]) * random.uniform(0.14, 0.2)
        corners = tip + 0.07 * out + (_CORNERS - 0.5) @ axes
        in_crown = (corners - centre) / (radii + 0.1)
        normals = _unit(_unit(corners - tip) + 1.1 * in_crown + 0.25 * UP + 0.5 * facing)
        depth = np.linalg.norm(in_crown, axis=1)
        occlusion = 0.1 + 0.5 * depth + 0.25 * in_crown[:, 1] + 0.2 * out[1]
        occlusion *= random.uniform(0.7, 1.25)
        quads.append(_quad(corners, normals, np.clip(occlusion, 0.22, 1.0), Material.LEAVES))
    return quads


def _shrub(seed: int, width: float, mounds: int = 7) -> list[Array]:
    random = np.random.default_rng(seed)
    radii = np.array([width, 0.7, width])
    tips = [radii * _on_sphere(k, mounds, 0.1) * random.uniform(0.6, 1.0) for k in range(mounds)]
    quads = []
    for index in range(QUADS):
        out = _unit(_on_sphere(index, QUADS, lowest=-0.6) + random.normal(0.0, 0.4, 3))
        facing = _unit(out + random.normal(0.0, 0.6, 3))
        across = _unit(np.cross(facing, random.normal(0.0, 1.0, 3)))
        axes = np.array([across, np.cross(facing, across)]) * random.uniform(0.3, 0.48)
        corners = tips[index % mounds] + 0.26 * out + (_CORNERS - 0.5) @ axes
        normals = _unit(out + _unit(corners) + 0.4 * facing + 0.3 * UP)
        occlusion = (0.35 + 0.5 * corners[:, 1] + 0.2 * out[1]) * random.uniform(0.7, 1.25)
        quads.append(_quad(corners, normals, np.clip(occlusion, 0.22, 1.0), Material.LEAVES))
    return quads


def _boulder(seed: int) -> list[Array]:
    """A ball with slices cut off it, made from the six faces of a cube."""
    cells = math.isqrt(QUADS // 6)
    random = np.random.default_rng(seed)
    cuts, depths = _unit(random.normal(0.0, 1.0, (18, 3))), random.uniform(0.5, 0.9, 18)
    uvs = (np.indices((cells, cells)).reshape(2, -1, 1).transpose(1, 2, 0) + _CORNERS) / cells
    quads = []
    for face in range(6):
        cube = np.concatenate([2.0 * uvs - 1.0, np.ones((len(uvs), 4, 1))], axis=-1)
        out = _unit(np.roll(cube, face, axis=-1) * (1.0 if face < 3 else -1.0))
        nearness = np.maximum(out @ cuts.T / depths, 0.0)
        radius = (1.0 + 0.05 * noise.simplex(1.5 * out, seed)) / np.maximum(nearness.max(-1), 1.0)
        corners = out * radius[..., None] * (1.1, 1.0, 0.85) + 0.15 * UP
        normals = _unit(_unit(nearness**14 @ cuts) + 0.25 * out)
        occlusion = np.clip(0.3 + 0.6 * corners[..., 1], 0.25, 0.7)
        for row in zip(corners, normals, occlusion, uvs, strict=True):
            quads.append(_quad(row[0], row[1], row[2], Material.STONE, row[3]))
    return quads


def _limb(start: Array, end: Array, thick: float, thin: float, sides: int) -> list[Array]:
    first = _unit(np.cross(end - start, (0.6, 0.0, 0.8)))
    second = _unit(np.cross(end - start, first))
    quads = []
    for side in range(sides):
        turn = math.tau * (side + _CORNERS[:, :1]) / sides
        normals = np.cos(turn) * first + np.sin(turn) * second
        rise = _CORNERS[:, 1:]
        corners = start + rise * (end - start) + normals * (thick + rise * (thin - thick))
        uvs = (_CORNERS + np.array([side, 0.0])) / (sides, 1.0)
        quads.append(_quad(corners, normals, 0.6 - 0.3 * corners[:, 1], Material.BARK, uvs))
    return quads


def _quad(
    corners: Array,
    normals: Array,
    occlusion: ArrayLike,
    material: Material,
    uvs: Array = _CORNERS,
) -> Array:
    quad = np.zeros((4, 12))
    quad[:, :3], quad[:, 3] = corners, occlusion
    quad[:, 4:7], quad[:, 7] = normals, material != Material.BARK
    quad[:, 8] = (material + 0.02 + 0.96 * uvs[:, 0]) / len(Material)
    quad[:, 9] = uvs[:, 1]
    return quad


def _on_sphere(index: int, count: int, lowest: float) -> Array:
    """Evenly spread directions, on a golden spiral from the top down."""
    y = 1.0 + (lowest - 1.0) * (index + 0.3) / count
    return np.asarray(math.sqrt(1.0 - y * y) * _level(GOLDEN_ANGLE * index) + y * UP)


def _level(turn: float) -> Array:
    return np.array([math.cos(turn), 0.0, math.sin(turn)])


def _unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))
