"""How water moves: the twin of shaders/water/flow.glsl and shaders/passes/water/canals.glsl."""

import numpy as np

from noisescape.drainage.grid import spacing_m
from noisescape.settings import Settings
from noisescape.world.drainage.base import Layout, stratified
from noisescape.world.drainage.shores import CORNER_STEPS, fall_at
from noisescape.world.drainage.texels import Channel
from noisescape.world.terrain.batches import batches_of
from noisescape.world.terrain.dual import Array, straight_ramp
from noisescape.world.terrain.ground import Ground, Survey
from noisescape.world.terrain.layers import Field

RIVER_M_PER_S = 2.0
FLOWING_SLOPES = 1e-4, 1.5e-3  # water begins to move on the first, and has that speed on the last
WHITE_SPEEDUP = 2.0
RAPIDS_SLOPES, RAPIDS_FOAM = (0.05, 0.25), 0.22
FALLS_SLOPES, FALLS_FOAM = (0.3, 0.9), 0.6
CANAL_FIELD = 0.07, 0.04
CANAL_DEPTHS_M = 14.0, 9.8


def flow_at(settings: Settings, survey: Survey) -> Array:
    """Metres a second, with a last axis of x, y and z."""
    ground, flow = Ground.of(settings), np.zeros((survey.x.size, 3))
    under_sea = settings.water.level - survey.surface.ravel()
    if settings.terrain.base == "noise" and settings.rivers.enabled:
        wet = np.flatnonzero(under_sea > 0.0)
        flow[wet, ::2] = _canals(ground, survey.x.flat[wet], survey.z.flat[wet], under_sea[wet])
    elif layout := ground.layout:
        wet = np.flatnonzero((survey.to_water.ravel() < 0.0) & (under_sea < 0.0))
        x, z = survey.x.flat[wet], survey.z.flat[wet]
        for batch in batches_of(ground, x, z) if len(wet) else ():
            flow[wet[batch]] = _rivers(ground, layout, x[batch], z[batch])
    return flow.reshape(*survey.x.shape, 3)


def _rivers(ground: Ground, layout: Layout, x: Array, z: Array) -> Array:
    side = spacing_m(layout.finest)
    nodes, fractions = np.divmod(np.stack([x, z]) / side, 1.0)
    corners = ((nodes[:, None] + CORNER_STEPS) * side).reshape(2, -1)
    water = layout.sample(layout.finest, *corners)[Channel.WATER_EAST : Channel.TO_LAVA]
    fall = fall_at(water.reshape(4, 4, -1).astype(np.float32), fractions.astype(np.float32), side)
    level = layout.sample(layout.finest, x, z)[Channel.WATER_LEVEL]
    east, south = stratified(ground.recipe, np.stack([level, *fall]))[1:]

    slope = np.hypot(east, south)
    white = RAPIDS_FOAM * straight_ramp(*RAPIDS_SLOPES, slope)
    white += FALLS_FOAM * straight_ramp(*FALLS_SLOPES, slope)
    speed = RIVER_M_PER_S * straight_ramp(*FLOWING_SLOPES, slope) * (1.0 + WHITE_SPEEDUP * white)
    return np.asarray((-speed / (slope + 1e-6) * np.stack([east, slope * slope, south])).T)


def _canals(ground: Ground, x: Array, z: Array, depth: Array) -> Array:
    """A river of the noise base is a contour of a field, and flows across its gradient."""
    ((river, east, south),) = ground.fields.sample(x, z, [Field.RIVER])
    strength = straight_ramp(*CANAL_FIELD, np.abs(river)) * straight_ramp(*CANAL_DEPTHS_M, depth)
    speed = RIVER_M_PER_S * strength / (np.hypot(east, south) + 1e-9)
    return np.stack([-south * speed, east * speed], axis=-1)
