"""The quads that plants are made of: tubes of wood, and flat cards that carry a picture of a twig.

Every quad has a rank, and a plant far away draws only those of low rank. Its remaining cards grow,
so that the crown stays as full (stochastic simplification: Cook and others, 2007).
"""

import math
from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from noisescape.world.terrain.dual import Array

UP = np.array([0.0, 1.0, 0.0])
GOLDEN_ANGLE = math.pi * (3.0 - math.sqrt(5.0))
CORNERS = np.array([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]])
BARK_ASPECT = 2.0  # the picture of bark covers this many girths of a limb's length


class Skin(IntEnum):
    """The layers of the texture array, as in shaders/passes/forest/mesh.glsl. Leaves come last."""

    STONE = 0
    GREY_BARK = 1
    FURROWED_BARK = 2
    RED_BARK = 3
    WHITE_BARK = 4
    SPRUCE = 5
    PINE = 6
    OVAL = 7
    LOBED = 8
    SMALL = 9
    FROND = 10
    FERN = 11


class Quads(NamedTuple):
    """The first five are (quad, corner, ...), and the rest have one number for each quad."""

    anchors: Array  # what a corner shrinks toward, or grows away from
    offsets: Array  # of the corner from its anchor
    normals: Array
    uvs: Array
    flutter: Array  # from 0, where it is held still, to 1
    skins: Array
    ranks: Array  # from 0, always drawn, to 1, drawn only close by
    grows: Array  # 1 if it fills in for those that are left out

    @property
    def points(self) -> Array:
        return self.anchors + self.offsets


def joined(parts: Sequence[Quads]) -> Quads:
    """In order of rank."""
    whole = Quads(*map(np.concatenate, zip(*parts, strict=True)))
    order = np.argsort(whole.ranks, kind="stable")
    return Quads(*(field[order] for field in whole))


def unit(vectors: Array) -> Array:
    return np.asarray(vectors / (np.linalg.norm(vectors, axis=-1, keepdims=True) + 1e-12))


def level(turns: ArrayLike) -> Array:
    """Level directions, from angles in radians."""
    return np.stack([np.cos(turns), np.zeros_like(turns), np.sin(turns)], axis=-1)


def cells_of(grid: Array) -> Array:
    """From values at (sheet, row, column, ...) to those at (quad, corner, ...)."""
    corners = grid[:, :-1, :-1], grid[:, :-1, 1:], grid[:, 1:, :-1], grid[:, 1:, 1:]
    return np.stack(corners, axis=3).reshape(-1, 4, *grid.shape[3:])


def tubes(
    paths: Array, radii: Array, sides: int, skin: Skin, ranks: ArrayLike, ribs: Array | float = 1.0
) -> Quads:
    """`paths` is (limb, point, 3). `ribs` multiplies the radii at (limb, point, sides + 1)."""
    limbs, points, _ = paths.shape
    onward = unit(np.gradient(paths, axis=1))
    chord = paths[:, -1:] - paths[:, :1]
    first = unit(np.cross(onward, np.cross(chord, (0.6, 0.05, 0.8))))[:, :, None]
    second = np.cross(onward[:, :, None], first)
    around = np.linspace(0.0, 1.0, sides + 1)
    turns = math.tau * around[:, None]
    normals = np.cos(turns) * first + np.sin(turns) * second
    offsets = normals * (radii[..., None] * ribs)[..., None]
    steps = np.linalg.norm(np.diff(paths, axis=1, prepend=paths[:, :1]), axis=-1)
    along = np.cumsum(steps, axis=1) / (BARK_ASPECT * math.pi * radii.max(axis=1, keepdims=True))
    uvs = np.stack(np.broadcast_arrays(around, along[..., None]), axis=-1)
    anchors = np.broadcast_to(paths[:, :, None], offsets.shape)
    own_ranks = np.repeat(np.broadcast_to(ranks, limbs), (points - 1) * sides)
    return fixed(
        cells_of(anchors), cells_of(offsets), cells_of(normals), cells_of(uvs), skin
    )._replace(ranks=own_ranks)


def fixed(anchors: Array, offsets: Array, normals: Array, uvs: Array, skin: Skin) -> Quads:
    """Quads that are always drawn, and neither grow nor flutter."""
    none = np.zeros(len(anchors))
    return Quads(anchors, offsets, normals, uvs, np.zeros((len(none), 4)), none + skin, none, none)


def cards(
    roots: Array, runs: Array, facing: Array, aspect: float, skin: Skin, random: np.random.Generator
) -> Quads:
    """Each runs from its root to its tip, and is `aspect` times as wide as it is long.

    It is anchored at the tip, so it grows into the crown and leaves the outline as it was.
    """
    count = len(roots)
    across = unit(np.cross(runs, facing)) * np.linalg.norm(runs, axis=-1, keepdims=True) * aspect
    offsets = (CORNERS - (0.5, 1.0)) @ np.stack([across, runs], axis=1)
    anchors, normals = (
        np.repeat(each[:, None], 4, axis=1) for each in (roots + runs, unit(np.cross(across, runs)))
    )
    uvs = np.tile(CORNERS, (count, 1, 1))
    ranks = (random.permutation(count) + 0.5) / count
    return Quads(
        anchors, offsets, normals, uvs, uvs[..., 1], np.full(count, skin), ranks, np.ones(count)
    )


def fronds(spines: Array, widths: Array, fold: float, skin: Skin) -> Quads:
    """A leaf along each of (frond, point, 3). Its edges hang `fold` half-widths below its spine."""
    onward = unit(np.gradient(spines, axis=1))
    side = unit(np.cross(spines[:, 1:2] - spines[:, :1], UP))
    upward = np.cross(side, onward)[:, :, None]
    aside = np.array([-1.0, 0.0, 1.0] if fold else [-1.0, 1.0])[:, None]
    offsets = aside * side[:, :, None] - fold * np.abs(aside) * upward
    offsets *= 0.5 * widths[:, None, None, None]
    along = np.linspace(0.0, 1.0, spines.shape[1])[:, None]
    uvs = np.stack(np.broadcast_arrays(0.5 + 0.5 * aside.T, along), axis=-1)
    uvs = cells_of(np.tile(uvs, (len(spines), 1, 1, 1)))
    anchors = np.broadcast_to(spines[:, :, None], offsets.shape)
    normals = unit(upward + fold * aside * side[:, :, None])
    quads = fixed(cells_of(anchors), cells_of(offsets), cells_of(normals), uvs, skin)
    return quads._replace(flutter=uvs[..., 1])
