"""The models of outcrops: heaps of six-sided blocks, in three styles of rock.

A model is about one unit across. Y is up and Z points downhill. Its largest blocks come first,
so that the first few stand in for it from afar.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from noisescape.world.terrain.dual import Array

Random = np.random.Generator

FORMS, BLOCKS, SIDES = 8, 16, 6
# A block's rings, from its underside to the middle of its top: shares of its outline and height.
RINGS = np.array([(0.3, -1.04), (0.93, -1.0), (1.0, 0.72), (0.8, 1.0), (0.0, 1.05)])
USUAL_SLOPE = 1.1  # of the ground, for which ambient occlusion is worked out
OCCLUSION_RAYS = 14
OCCLUSION_STEPS = (0.05, 0.14, 0.3)
LEAST_LIGHT = 0.42


class Block(NamedTuple):
    """Its middle lies `lift` above the ground at x and z, however steep that is."""

    x: float
    z: float
    lift: float
    radii: tuple[float, float, float]
    turn: float = 0.0  # about the upright
    lean: tuple[float, float] = (0.0, 0.0)  # how far x and z move for each unit of height
    dip: tuple[float, float] = (0.0, 0.0)  # how far its top rises for each unit of x and z
    squareness: float = 1.0  # 0 leaves the outline a regular hexagon


def _jointed(random: Random) -> list[Block]:
    """Buttresses, split by two sets of joints. All lean alike, and some overhang."""
    lean, dip = random.normal((0.0, -0.12), 0.16), random.normal((0.0, -0.15), 0.25)
    turn, blocks = random.uniform(-0.6, 0.6), []
    for number in range(BLOCKS):
        size = 0.31 / (1.0 + number) ** 0.42 * random.uniform(0.85, 1.15)
        bearing = 2.4 * number + random.normal(0.0, 0.4)
        away = min(0.2 * math.sqrt(number), 0.3) * random.uniform(0.8, 1.35)
        radii = size * random.uniform(0.8, 1.25), size * random.uniform(1.3, 2.1), 0.9 * size
        x, z = 1.15 * away * math.cos(bearing), 0.8 * away * math.sin(bearing)
        own_turn = turn + random.normal(0.0, 0.2)
        own_lean, own_dip = lean + random.normal(0.0, 0.06, 2), random.normal(dip, 0.15)
        blocks.append(
            Block(x, z, -0.42 * radii[1], radii, own_turn, tuple(own_lean), tuple(own_dip))
        )
    return blocks


def _bedded(random: Random) -> list[Block]:
    """Level slabs. The hard ones jut out as ledges over the soft."""
    blocks = []
    for number in range(BLOCKS):
        z = (0.0, -0.17, 0.17)[number] if number < 3 else random.uniform(-0.3, 0.3)
        size = (0.5 if number < 3 else 0.32) * random.uniform(0.7, 1.15)
        thickness = random.uniform(0.07, 0.13) if number < 3 else random.uniform(0.018, 0.06)
        x = random.normal(0.0, 0.08 if number < 3 else 0.22)
        radii = size, thickness, size * random.uniform(0.45, 0.65)
        blocks.append(Block(x, z, 0.0, radii, random.normal(0.0, 0.15)))
    return blocks


def _columns(random: Random) -> list[Block]:
    """Basalt, which cracks into hexagons as it cools. Each has broken off at its own height."""
    radius, steps = 0.125, np.indices((5, 5)).reshape(2, -1) - 2
    xs, zs = 1.5 * radius * steps[0], math.sqrt(3) * radius * (steps[1] + 0.5 * steps[0])
    lean, blocks = tuple(random.normal(0.0, 0.07, 2)), []
    for x, z in sorted(zip(xs, zs, strict=True), key=lambda at: math.hypot(*at))[:BLOCKS]:
        top = (0.6 - 0.95 * math.hypot(x, z)) * random.uniform(0.6, 1.15)
        radii, dip = (0.98 * radius, 0.5 * top + 0.15, 0.98 * radius), random.normal(0.0, 0.12, 2)
        blocks.append(Block(x, z, top - radii[1], radii, 0.0, lean, tuple(dip), 0.0))
    return blocks


# As shaders/passes/outcrops/site.glsl numbers them.
STYLES: dict[str, Callable[[Random], list[Block]]] = {
    "jointed": _jointed,
    "bedded": _bedded,
    "columnar": _columns,
}


@cache
def block_table() -> NDArray[np.float32]:
    """(model, block, texel, 4). The first texel is the block's x, z and lift, and a random number.

    Its corners follow ring by ring, each measured from its middle, with its ambient occlusion.
    """
    table = []
    for style, build in enumerate(STYLES.values()):
        for form in range(FORMS):
            random = np.random.default_rng([style, form])
            blocks = build(random)
            corners = np.array([_corners(block, random) for block in blocks])
            places = np.array([(*block[:3], random.random()) for block in blocks])
            light = _ambient_occlusion(blocks, corners, random)[..., None]
            table.append(np.concatenate([places[:, None], np.dstack([corners, light])], axis=1))
    return np.array(table, np.float32)


def _corners(block: Block, random: Random) -> Array:
    rough = 0.15 + 0.85 * block.squareness
    turns = math.tau * (np.arange(SIDES) + rough * random.uniform(-0.3, 0.3, SIDES)) / SIDES
    outline = np.stack([np.cos(turns), np.sin(turns)], axis=-1)
    outline /= np.abs(outline).max(axis=-1, keepdims=True) ** (0.8 * block.squareness)
    shares = RINGS[:, :1] * (1.0 + rough * random.normal(0.0, 0.07, (len(RINGS), SIDES)))
    rises = RINGS[:, 1:] + np.zeros(SIDES)
    rises[2] = 1.0 - rough * random.uniform(0.05, 0.6, SIDES)  # chipped edges
    shares[3] = 1.0 - rough * random.uniform(0.05, 0.35, SIDES)
    cosine, sine = math.cos(block.turn), math.sin(block.turn)
    level = (shares[..., None] * outline * block.radii[::2]) @ [[cosine, sine], [-sine, cosine]]
    y = rises * block.radii[1] + (rises > 0.0) * (level @ block.dip)
    level += y[..., None] * block.lean
    return np.stack([level[..., 0], y, level[..., 1]], axis=-1).reshape(-1, 3)


def _ambient_occlusion(blocks: list[Block], corners: Array, random: Random) -> Array:
    """The share of some rays from each corner that meet neither the ground nor a block."""
    middles = np.array([(b.x, b.lift - USUAL_SLOPE * b.z, b.z) for b in blocks])
    rays = random.normal((0.0, 0.7, 0.5), 1.0, (OCCLUSION_RAYS, 3))
    rays /= np.linalg.norm(rays, axis=-1, keepdims=True)
    steps = np.multiply.outer(OCCLUSION_STEPS, rays)
    points = (middles[:, None] + 1.04 * corners)[:, :, None, None] + steps
    blocked = points[..., 1] < -USUAL_SLOPE * points[..., 2] - 0.1
    for middle, block in zip(middles, blocks, strict=True):
        blocked |= (((points - middle) / block.radii) ** 2) @ np.ones(3) < 1.3
    clear = 1.0 - blocked.any(axis=2).mean(axis=-1)
    return np.asarray(np.clip(LEAST_LIGHT + clear, 0.0, 1.0))
