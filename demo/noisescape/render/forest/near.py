"""The places that are near enough to need a model, in rings that each draw fewer quads."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from noisescape.render.solids.shadows import ShadowFrames
from noisescape.world.forest.models import quads_below
from noisescape.world.forest.scatter import Runs
from noisescape.world.frame import Frame

DETAIL_FALLOFF = 1.25  # as in shaders/passes/forest/model.vert
RING_DETAILS = (1.4, 0.5, 0.22)  # the most in each ring. Above 1, no quad has begun to shrink
CASTING_DETAIL = 0.3
MOST_NEAR = 1024
WIDEST_CROWN = 0.6  # these are multiples of forest.height
TALLEST_TREE = 1.45

Numbers = NDArray[np.float32]


class Ring(NamedTuple):
    first: int  # of the near places
    plants: int
    quads: int


class Near(NamedTuple):
    """The places within the models' reach, nearest first."""

    numbers: Numbers
    offsets: NDArray[np.float64]  # east and south of the camera
    metres: NDArray[np.float64]  # at least so far to any part of a trunk there


def near_places(frame: Frame, runs: Runs) -> Near | None:
    reach, (x, _, z) = frame.quality.forest_models_m, frame.camera.position
    if frame.clearance > reach:
        return None
    offsets = runs.positions(runs.places_within(reach)) + np.subtract(runs.origin, (x, z))
    away = np.hypot(*offsets.T)
    near = np.flatnonzero(away < reach)
    near = near[np.argsort(away[near])][:MOST_NEAR]
    above = frame.clearance - TALLEST_TREE * frame.settings.forest.height
    return Near(near.astype(np.float32), offsets[near], np.maximum(away[near], above))


def rings_in_view(frame: Frame, near: Near) -> tuple[Numbers, list[Ring]]:
    """Only the side planes are tried, as a foot may be at any height within the reach."""
    quality, wide = frame.quality, frame.tan_half_fov[0]
    normals = [[1.0, 0.0, wide], [-1.0, 0.0, wide]] @ frame.camera.axes() / math.hypot(1.0, wide)
    rise = np.minimum(
        near.metres + 2.0 * frame.clearance + frame.settings.forest.height, quality.forest_models_m
    )
    inside = near.offsets @ normals[:, ::2].T + rise[:, None] * np.abs(normals[:, 1])
    seen = inside.min(axis=1) > -WIDEST_CROWN * frame.settings.forest.height
    details = [min(detail, quality.forest_detail) for detail in RING_DETAILS]
    edges = [quality.forest_detail_m * detail ** (-1.0 / DETAIL_FALLOFF) for detail in details[1:]]
    starts = [0, *np.searchsorted(near.metres[seen], edges).tolist(), int(seen.sum())]
    rings = [
        Ring(first, last - first, quads_below(detail))
        for first, last, detail in zip(starts, starts[1:], details, strict=False)
    ]
    return near.numbers[seen], rings


def casters(frame: Frame, near: Near, frames: ShadowFrames) -> Numbers:
    """Those that lie in the near cascade's strip of ground, which runs toward the key light."""
    if frame.clearance > frames.near_reach_m + TALLEST_TREE * frame.settings.forest.height:
        return near.numbers[:0]
    right, _, _, radius = frames.nearTreeBall
    aside = near.offsets @ frames.toLightSpace[::2, 0] - right
    onward = near.offsets @ frames.toLightSpace[::2, 2]
    margin = WIDEST_CROWN * frame.settings.forest.height
    kept = (np.abs(aside) < radius + margin) & (onward < frames.near_reach_m + margin)
    return near.numbers[kept]
