"""Every model of a plant or a boulder, in the table that shaders/passes/forest/mesh.glsl reads."""

from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from noisescape.world.forest import habits, trees, undergrowth
from noisescape.world.forest.quads import UP, Quads, Skin, joined, unit
from noisescape.world.terrain.dual import Array

FORMS = 3  # of each species
QUADS_PER_ROW = 256
TEXELS_PER_CORNER = 4

VOXELS = 20  # along a side of the grid in which a crown's shade is worked out
LEAF_OPACITY = 0.11  # of a card, seen from any side
SKY_WEIGHTS = (0.36, 0.16)  # of the view straight up, and of each of four level views
LEAST_LIGHT = 0.16  # leaves pass light on, so no part of a crown is black
ROOT_TO_TIP = (0.5, 1.3)  # a twig starts in the shade of others, and reaches for the light
CROWN_ROUNDING = 0.6  # the share of a card's normal that is the crown's, and not its own


class Species(NamedTuple):
    name: str
    kind: str  # as the tables of plants give it; empty for undergrowth, which they leave out
    build: Callable[[int, trees.Random], Quads]


# As shaders/passes/forest/catalogue.glsl numbers them.
SPECIES = (
    Species("spruce", "conifer", partial(trees.tree, habits.SPRUCE)),
    Species("pine", "conifer", partial(trees.tree, habits.PINE)),
    Species("birch", "broadleaf", partial(trees.tree, habits.BIRCH)),
    Species("beech", "broadleaf", partial(trees.tree, habits.BEECH)),
    Species("oak", "broadleaf", partial(trees.tree, habits.OAK)),
    Species("acacia", "broadleaf", partial(trees.tree, habits.ACACIA)),
    Species("palm", "broadleaf", trees.palm),
    Species("shrub", "shrub", partial(trees.tree, habits.SHRUB)),
    Species("boulder", "boulder", undergrowth.boulder),
    Species("fern", "", undergrowth.fern),
    Species("herb", "", undergrowth.herb),
    Species("sapling", "", undergrowth.sapling),
    Species("dead wood", "", undergrowth.dead_wood),
)
STANDING_MODELS = FORMS * sum(bool(species.kind) for species in SPECIES)  # these have impostors


@cache
def models() -> tuple[Quads, ...]:
    return tuple(
        joined([species.build(form, np.random.default_rng([number, form]))])
        for number, species in enumerate(SPECIES)
        for form in range(FORMS)
    )


@cache
def quads_below(rank: float) -> int:
    """How many quads a draw needs, to hold all below that rank in whichever tree the GPU picks."""
    return max(int(np.searchsorted(model.ranks, rank, "right")) for model in models())


@cache
def quads_of(*names: str) -> int:
    """The most that any model of these species has."""
    numbers = (n for n in range(len(models())) if SPECIES[n // FORMS].name in names)
    return max(len(models()[number].ranks) for number in numbers)


@cache
def corner_table() -> NDArray[np.float16]:
    """(model, quad, corner, texel, RGBA). A model's spare quads are zeros, and have no area."""
    room = QUADS_PER_ROW * -(-quads_below(1.0) // QUADS_PER_ROW)
    table = np.zeros((len(models()), room, 4, TEXELS_PER_CORNER, 4), np.float16)
    for rows, model in zip(table, models(), strict=True):
        own = rows[: len(model.ranks)]
        light, normals = _shading(model)
        own[..., 0, :3], own[..., 0, 3] = model.anchors, model.ranks[:, None]
        own[..., 1, :3], own[..., 1, 3] = model.offsets, model.grows[:, None]
        own[..., 2, :3], own[..., 2, 3] = normals, light
        own[..., 3, :2], own[..., 3, 2] = model.uvs, model.flutter
        own[..., 3, 3] = model.skins[:, None]
    return table


def _shading(model: Quads) -> tuple[Array, Array]:
    """At each corner, the share of the sky that the leaves let through, and a normal.

    Leaves lean their normals out of the thick of the crown, so that each clump is lit as a mass.
    """
    points, leafy = model.points, model.skins >= Skin.SPRUCE
    if not leafy.any():
        return np.clip(0.6 + 0.4 * model.normals[..., 1], 0.3, 0.8), model.normals
    low = points.min(axis=(0, 1))
    side = float((points.max(axis=(0, 1)) - low).max()) / (VOXELS - 1)
    first, second = points[:, 1] - points[:, 0], points[:, 2] - points[:, 0]
    areas = np.linalg.norm(np.cross(first, second), axis=-1) * leafy
    cells = tuple(np.moveaxis(np.rint((points - low) / side).astype(int), -1, 0))
    depth = np.zeros((VOXELS,) * 3)
    np.add.at(depth, cells, LEAF_OPACITY * areas[:, None] / (4 * side**2))
    for axis in range(3):
        padded = np.moveaxis(np.pad(depth, [(int(a == axis),) * 2 for a in range(3)]), axis, 0)
        depth = np.moveaxis((padded[2:] + 2 * padded[1:-1] + padded[:-2]) / 4, 0, axis)

    def clear(axis: int, step: int) -> Array:
        before = np.cumsum(depth, axis)
        hidden = before if step < 0 else depth.sum(axis, keepdims=True) - before + depth
        return np.asarray(np.exp(0.5 * depth - hidden)[cells])

    (west, east), (below, above), (north, south) = ((clear(a, -1), clear(a, 1)) for a in range(3))
    light = SKY_WEIGHTS[0] * above + SKY_WEIGHTS[1] * (west + east + north + south)
    outward = unit(np.stack([east - west, above - below, south - north], axis=-1) + 0.1 * UP)
    own = model.normals * np.sign((model.normals * outward).sum(axis=-1, keepdims=True))
    rounded = unit(own + CROWN_ROUNDING * (outward - own))
    normals = np.where(leafy[:, None, None], rounded, model.normals)
    light = LEAST_LIGHT + (1.0 - LEAST_LIGHT) * light
    along = np.interp(model.uvs[..., 1], (0.0, 1.0), ROOT_TO_TIP)
    return light * np.where(leafy[:, None], along, 1.0), normals
