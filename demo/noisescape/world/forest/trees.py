"""Grows a tree one unit tall from its habit. One skeleton serves every level of detail."""

import math
from dataclasses import replace

import numpy as np

from noisescape.world.forest.habits import Habit
from noisescape.world.forest.quads import (
    GOLDEN_ANGLE,
    UP,
    Quads,
    Skin,
    cards,
    fronds,
    joined,
    level,
    tubes,
    unit,
)
from noisescape.world.terrain.dual import Array

Random = np.random.Generator

TRUNK_SIDES = 10
# The trunk's rings, as shares of its length, and how far the roots spread at the lowest, in radii.
TRUNK_RINGS = np.array([-0.09, -0.004, 0.012, 0.04, 0.14, 0.28, 0.45, 0.65, 0.83, 1.0])
ROOT_SPREAD = np.array([2.6, 1.5, 0.55, 0.16])
BOUGH_GIRTH = 0.026  # a limb's radius for each unit of its length
# The ranks over which each order of wood drops out, thickest first.
BOUGH_RANKS, BRANCH_RANKS, STUB_RANKS = (0.0, 0.22), (0.2, 0.9), (0.15, 0.6)
# For each form of a species: its crown's width, and the height of its lowest leaves.
FORMS = ((1.0, 1.0), (0.88, 1.4), (1.14, 0.8))
HIGHEST_BARE = 0.8
BOUGH_REACH = (0.7, 1.0)  # of the crown's radius
CARD_SIZES = (0.75, 1.25)

PALM_FRONDS, PALM_FROND_LENGTH, PALM_GIRTH = 26, 0.3, 0.012


def tree(habit: Habit, form: int, random: Random) -> Quads:
    width, bare = FORMS[form]
    outline = tuple(width * radius for radius in habit.outline)
    habit = replace(habit, outline=outline, bare=min(bare * habit.bare, HIGHEST_BARE))
    spine = _trunk_path(habit.leader, habit.crookedness, random)
    radii = habit.girth * (1.0 - (0.95 if habit.leader > 0.7 else 0.55) * TRUNK_RINGS.clip(0.0))
    boughs = _boughs(habit, spine, random)
    branches = _branches(habit, boughs, random)
    room = 0.7 * np.interp(boughs[:, 0, 1], spine[:, 1], radii)
    parts = [_trunk(spine, radii, habit.bark, random), _foliage(habit, branches, random)]
    if habit.conical:
        parts.append(_wood(boughs[:, ::2], 3, habit.bark, BRANCH_RANKS, 0.4 * room))
    else:
        parts.append(_wood(boughs, 4, habit.bark, BOUGH_RANKS, room))
        parts.append(_wood(branches, 3, habit.bark, BRANCH_RANKS, 0.14 * habit.girth))
    if habit.stubs:
        parts.append(_stubs(habit, spine, random))
    return joined(parts)


def palm(form: int, random: Random) -> Quads:
    spine = _trunk_path(0.86, 0.01, random)
    spine[:, 0] += (0.03 + 0.06 * form) * (1.0 - (1.0 - TRUNK_RINGS) ** 2)
    radii = PALM_GIRTH * (1.0 - 0.3 * TRUNK_RINGS)
    rises = np.linspace(2.2, -0.55, PALM_FRONDS) + random.normal(0.0, 0.15, PALM_FRONDS)
    lengths = PALM_FROND_LENGTH * random.uniform(0.8, 1.1, PALM_FRONDS)
    crown = fronds(spine[-1] + arching(rises, lengths, 0.4, 5), 0.36 * lengths, 0.6, Skin.FROND)
    return joined([_trunk(spine, radii, Skin.GREY_BARK, random), crown])


def arching(rises: Array, lengths: Array, sag: float, points: int) -> Array:
    """Paths that leave one point in a spiral, each at its own slope, and sag."""
    outward = unit(level(GOLDEN_ANGLE * np.arange(len(rises))) + rises[:, None] * UP)
    along = np.linspace(0.0, 1.0, points)[:, None]
    return np.asarray(lengths[:, None, None] * (along * outward[:, None] - sag * along**2 * UP))


def _trunk_path(height: float, crookedness: float, random: Random) -> Array:
    lengths = np.diff(TRUNK_RINGS, prepend=0.0).clip(0.0)[:, None]
    strays = np.cumsum(random.normal(0.0, 1.6 * crookedness, (len(lengths), 3)) * lengths, axis=0)
    rings = np.where(TRUNK_RINGS < 0.1, TRUNK_RINGS * max(height, 0.7), TRUNK_RINGS * height)
    return np.asarray(np.maximum.accumulate(rings)[:, None] * UP + strays * (1.0, 0.0, 1.0))


def _trunk(spine: Array, radii: Array, bark: Skin, random: Random) -> Quads:
    """Every other side swells into a root."""
    roots = np.where(np.arange(TRUNK_SIDES) % 2, 0.1, random.uniform(0.5, 1.1, TRUNK_SIDES))
    spread = np.pad(ROOT_SPREAD, (0, len(spine) - len(ROOT_SPREAD)))[:, None]
    ribs = 1.0 + spread * np.append(roots, roots[0])
    return tubes(spine[None], radii[None], TRUNK_SIDES, bark, 0.0, ribs)


def _boughs(habit: Habit, spine: Array, random: Random, points: int = 5) -> Array:
    """Each ends at a point of the crown's outline, and leaves the trunk wherever its climb asks."""
    count = habit.boughs
    up = (np.arange(count) + random.random(count)) / count
    reach = np.interp(up, np.linspace(0.0, 1.0, len(habit.outline)), habit.outline)
    reach *= random.uniform(*BOUGH_REACH, count)
    top = 0.985 if habit.conical else 1.0 - 0.8 * habit.card_length - 0.02
    heights = habit.bare + up * (max(top, habit.bare + 0.1) - habit.bare)
    climb = habit.climb + 1.2 * up**3 * habit.conical  # a spruce's youngest shoots point up
    lowest = min(0.75 * habit.bare, 0.65 * habit.leader)
    forks = np.minimum(heights - climb * reach, habit.leader * (0.7 + 0.3 * up))
    forks = np.maximum(
        heights - climb * reach if habit.conical else forks,
        lowest + 0.6 * (habit.leader - lowest) * up,
    )
    starts, axis = (_at_height(spine, each) for each in (forks.clip(0, habit.leader), heights))
    turns = GOLDEN_ANGLE * np.arange(count) + random.normal(0.0, 0.3, count)
    ends = axis + reach[:, None] * level(turns)
    ends[:, 1] = heights
    return _paths(starts, ends - starts, habit.arch, habit.crookedness, points, random)


def _branches(habit: Habit, boughs: Array, random: Random) -> Array:
    """The last on each bough carries straight on from its end."""
    span = (0.2, 0.85) if habit.conical else (0.66 if habit.flatness > 0.95 else 0.32, 1.0)
    starts, onward, along = _buds(boughs, habit.branches, span, random)
    aside = unit(np.cross(onward, random.normal(0.0, 1.0, onward.shape)))
    runs = 0.7 * onward + aside * (along[:, None] < span[1])
    runs[:, 1] *= 1.0 - habit.flatness * (0.5 if habit.conical else 0.9)
    lengths = np.repeat(_lengths(boughs), habit.branches) * habit.branch_length
    lengths *= (1.25 - 0.7 * along) * random.uniform(0.7, 1.2, len(along))
    runs = unit(runs) * lengths[:, None]
    return _paths(starts, runs, 0.15 * habit.hang, habit.crookedness, 3, random)


def _foliage(habit: Habit, branches: Array, random: Random) -> Quads:
    roots, onward, _ = _buds(branches, habit.cards, (0.0 if habit.conical else 0.3, 1.0), random)
    aside = random.normal(0.0, 0.45 if habit.conical else 0.75, roots.shape)
    aside[:, 1] *= 1.0 - 0.6 * habit.flatness
    hang = habit.hang * random.uniform(0.0, 2.0, (len(roots), 1))
    lengths = habit.card_length * random.uniform(*CARD_SIZES, len(roots))
    if habit.conical:
        lengths *= np.interp(roots[:, 1], (0.3, 0.75, 1.0), (1.0, 0.75, 0.32))
    runs = unit(onward + aside - hang * UP) * lengths[:, None]
    facing = UP + random.normal(0.0, 0.5 if habit.conical else 0.75, roots.shape)
    return cards(roots, runs, facing, 0.55 if habit.conical else 0.95, habit.leaves, random)


def _stubs(habit: Habit, spine: Array, random: Random) -> Quads:
    heights = random.uniform(0.07, habit.bare + 0.06, habit.stubs)
    runs = level(random.uniform(0.0, math.tau, habit.stubs)) - 0.25 * UP
    runs *= random.uniform(0.025, 0.09, (habit.stubs, 1))
    paths = _paths(_at_height(spine, heights), runs, 0.06, 0.1, 3, random)
    return _wood(paths, 3, Skin.FURROWED_BARK, STUB_RANKS, 0.11 * habit.girth)


def _wood(
    paths: Array, sides: int, bark: Skin, ranks: tuple[float, float], thickest: Array | float
) -> Quads:
    lengths = _lengths(paths)
    radii = np.minimum(BOUGH_GIRTH * lengths, thickest)[:, None]
    radii = radii * np.linspace(1.0, 0.2, paths.shape[1])
    order = np.argsort(np.argsort(-lengths)) / len(lengths)
    return tubes(paths, radii, sides, bark, ranks[0] + order * (ranks[1] - ranks[0]))


def _paths(
    starts: Array, runs: Array, arch: float, crookedness: float, points: int, random: Random
) -> Array:
    along = np.linspace(0.0, 1.0, points)[:, None]
    strays = random.normal(0.0, crookedness, (len(starts), points, 3)) + arch * UP
    lengths = np.linalg.norm(runs, axis=-1)[:, None, None]
    bowed = 4.0 * along * (1.0 - along) * lengths * strays
    return np.asarray(starts[:, None] + along * runs[:, None] + bowed)


def _buds(
    paths: Array, count: int, span: tuple[float, float], random: Random
) -> tuple[Array, Array, Array]:
    """So many points along each path: where they are, its direction there, and how far along."""
    steps = np.arange(count) + random.uniform(-0.5, 0.5, (len(paths), count))
    steps[:, -1] = count - 1
    along = np.interp(steps.ravel(), (0, count - 1), span)
    limb, place = np.repeat(np.arange(len(paths)), count), along * (paths.shape[1] - 1)
    piece = np.minimum(place.astype(int), paths.shape[1] - 2)
    run = paths[limb, piece + 1] - paths[limb, piece]
    return paths[limb, piece] + (place - piece)[:, None] * run, unit(run), along


def _at_height(spine: Array, heights: Array) -> Array:
    return np.stack([np.interp(heights, spine[:, 1], axis) for axis in spine.T], axis=-1)


def _lengths(paths: Array) -> Array:
    return np.asarray(np.linalg.norm(paths[:, -1] - paths[:, 0], axis=-1))
