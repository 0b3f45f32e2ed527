"""Lava, drawn over the shaded ground on the part of the screen where it can be."""

import math
from dataclasses import dataclass

from noisescape.render.camera.floating_origin import split
from noisescape.render.camera.scissor import NOWHERE, Scissor, rows_between
from noisescape.render.gl.device import COVER, Device
from noisescape.render.gl.targets import Target
from noisescape.render.gl.uniforms import Cell, Uniforms, Vector
from noisescape.render.lighting import Lighting
from noisescape.render.terrain import early_z
from noisescape.render.terrain.chunks import Surface
from noisescape.render.terrain.shape import shape_defines
from noisescape.render.view import View
from noisescape.world.drainage.base import LAVA_REACH
from noisescape.world.frame import LAVA_SEED, Frame
from noisescape.world.terrain.volcanoes import LAKE_EDGE

SWIRL_M = 150.0
FLOW_M_PER_S = 2.2
CHURN_S = 45.0  # for the pattern to become a new one

_PROFILE = ((0.14, 0.95), (1.0, 0.3), (1.0, -0.1))  # bounds the flows: (radius, height) as shares


@dataclass(frozen=True)
class LavaFlow(Uniforms):
    """What shaders/passes/lava/glow.glsl fills its `LavaFlow` from."""

    lavaWarp: float
    lavaSize: float
    lavaSeed: int
    lavaCell: Cell
    lavaOffset: Vector


def draw_lava(
    device: Device, view: View, lighting: Lighting, surface: Surface, masked: Target, rows: Scissor
) -> None:
    frame, settings = view.frame, view.frame.settings
    point = 0.0, -FLOW_M_PER_S * frame.lava_time / SWIRL_M, frame.lava_time / CHURN_S
    flow = LavaFlow(settings.lava.warp, SWIRL_M, frame.seed_for(LAVA_SEED), *split(point))
    device.begin(masked, depth_test=">", blend=COVER, scissor=rows)
    device.fill_plane(
        "passes/lava/lava.frag",
        *(view, lighting, surface, flow, early_z.LAVA),
        SURFACE_DETAIL=frame.quality.surface_detail,
        HDR=frame.quality.hdr,
        MIST=settings.weather.mist,
        **shape_defines(settings),
    )


def lava_rows(frame: Frame) -> Scissor:
    """The rows that hold the flows of every volcano that is not behind the camera."""
    settings, (x, y, z) = frame.settings, frame.camera.position
    yaw = math.radians(frame.camera.yaw)
    east, south = math.sin(yaw), -math.cos(yaw)
    spread = LAKE_EDGE + 0.85 * settings.lava.amount + 0.03  # in radii
    hull = [(min(radii, spread), share) for radii, share in _PROFILE]
    if settings.streamed:  # flows run further, from volcanoes of any profile
        spread = LAVA_REACH
        hull = [(0.3, 1.0), (spread, 0.6), (spread, -0.1)]
    level = abs(frame.camera.pitch) + 0.5 * settings.camera.fov < 90.0
    gradients: list[float] = []
    for volcano in frame.ground.volcanoes_round(x, z, rings=2):
        away = math.hypot(volcano.x - x, volcano.z - z)
        if away > frame.reach:
            break
        if not volcano.active:
            continue
        if level and (volcano.x - x) * east + (volcano.z - z) * south < -spread * volcano.radius:
            continue
        for radii, share in hull:
            rise, out = share * volcano.height - y, radii * volcano.radius
            gradients += [rise / max(away - out, 1.0), rise / (away + out)]
    if not gradients or not settings.lava.amount:
        return NOWHERE
    return rows_between(frame, min(gradients), max(gradients))
