"""What lies and grows on the floor of a wood, and boulders. Each is about one unit across."""

import numpy as np

from noisescape import noise
from noisescape.world.forest.quads import (
    GOLDEN_ANGLE,
    UP,
    Quads,
    Skin,
    cards,
    cells_of,
    fixed,
    fronds,
    joined,
    level,
    tubes,
    unit,
)
from noisescape.world.forest.trees import Random, arching
from noisescape.world.terrain.dual import Array

BOULDER_CELLS = 6  # along each edge of the cube that it is made from
BOULDER_CUTS = 14
BOULDER_SHAPE = (1.1, 1.0, 0.85)
LOG_RADIUS = 0.04


def fern(form: int, random: Random) -> Quads:
    count = 8 + form
    rises, lengths = random.uniform(0.7, 2.6, count), random.uniform(0.8, 1.3, count)
    return fronds(arching(rises, lengths, 0.5, 4), 0.42 * lengths, 0.0, Skin.FERN)


def herb(form: int, random: Random, count: int = 16) -> Quads:
    """A low patch of leafy stems."""
    outward = level(GOLDEN_ANGLE * np.arange(count))
    roots = outward * random.uniform(0.0, 0.6, (count, 1))
    runs = unit(outward + random.uniform(0.25, 1.1, (count, 1)) * UP)
    runs *= random.uniform(0.5, 0.9, (count, 1))
    facing = UP + random.normal(0.0, 0.3, (count, 3))
    return cards(roots, runs, facing, 0.95, (Skin.OVAL, Skin.LOBED, Skin.SMALL)[form], random)


def sapling(form: int, random: Random, count: int = 54) -> Quads:
    """The first form is a young spruce."""
    heights = np.linspace(0.3 if form else 0.1, 0.9, count)
    stem = np.linspace(-0.1, 0.95, 4)[:, None] * UP
    lengths = (0.42 - 0.12 * heights if form else 0.52 - 0.42 * heights)[:, None]
    rises = (0.35 if form else -0.25) + 1.2 * heights**4 + random.normal(0.0, 0.25, count)
    runs = lengths * unit(level(GOLDEN_ANGLE * np.arange(count)) + rises[:, None] * UP)
    runs *= random.uniform(0.6, 1.2, (count, 1))
    facing = UP + random.normal(0.0, 0.5, (count, 3))
    skin = (Skin.SPRUCE, Skin.OVAL, Skin.SMALL)[form]
    wood = tubes(stem[None], np.linspace(0.012, 0.002, 4)[None], 4, Skin.FURROWED_BARK, 0.0)
    return joined([wood, cards(heights[:, None] * UP, runs, facing, 0.8, skin, random)])


def dead_wood(form: int, random: Random) -> Quads:
    """Two fallen trunks with broken ends and the stubs of their boughs, and a stump."""
    if form == 2:
        path = np.array([-0.1, 0.0, 0.04, 0.13, 0.15, 0.151])[:, None] * UP
        radii = 1.3 * LOG_RADIUS * np.array([2.0, 1.6, 1.1, 1.0, 0.8, 0.0])
        return _broken(path, radii, Skin.FURROWED_BARK, random)
    along = np.array([-0.5, -0.49, -0.25, 0.0, 0.25, 0.48, 0.5])
    path = along[:, None] * (1.0, 0.0, 0.0) + random.normal(0.0, 0.008, (7, 1)) * (0.0, 0.0, 1.0)
    path[:, 1] = 0.45 * LOG_RADIUS
    radii = LOG_RADIUS * np.array([0.0, 1.15, 1.0, 0.95, 0.85, 0.75, 0.0])
    bark = Skin.GREY_BARK if form else Skin.FURROWED_BARK
    runs = 0.11 * unit(random.normal(0.0, 0.7, (4, 3)) + 0.6 * UP)
    stubs = np.stack([path[2:6], path[2:6] + runs], axis=1)
    limbs = tubes(stubs, np.tile([0.011, 0.003], (4, 1)), 4, bark, 0.0)
    return joined([_broken(path, radii, bark, random), limbs])


def boulder(form: int, random: Random) -> Quads:
    """A ball with slices cut off it, made from the six faces of a cube."""
    cuts = unit(random.normal(0.0, 1.0, (BOULDER_CUTS, 3)))
    depths = random.uniform(0.48, 0.85, BOULDER_CUTS)
    uvs = np.indices((BOULDER_CELLS + 1,) * 2).transpose(1, 2, 0) / BOULDER_CELLS
    face = np.concatenate([2.0 * uvs - 1.0, np.ones((*uvs.shape[:2], 1))], axis=-1)
    outward = unit(np.array([sign * np.roll(face, k, -1) for sign in (1, -1) for k in range(3)]))
    nearness = np.maximum(outward @ cuts.T / depths, 0.0)
    radius = (1.0 + 0.05 * noise.simplex(1.5 * outward, form)) / np.maximum(nearness.max(-1), 1.0)
    points = cells_of(outward * radius[..., None] * BOULDER_SHAPE + 0.15 * UP)
    normals = cells_of(unit(unit(nearness**14 @ cuts) + 0.25 * outward))
    return fixed(points, 0.0 * points, normals, cells_of(np.tile(uvs, (6, 1, 1, 1))), Skin.STONE)


def _broken(path: Array, radii: Array, bark: Skin, random: Random, sides: int = 8) -> Quads:
    ribs = random.uniform(0.85, 1.15, (len(path), sides + 1))
    ribs[:, -1] = ribs[:, 0]
    return tubes(path[None], radii[None], sides, bark, 0.0, ribs)
