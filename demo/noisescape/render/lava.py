"""Lava, drawn over the shaded ground."""

from dataclasses import dataclass

from noisescape.render.camera.floating_origin import split
from noisescape.render.g_buffer import Surface
from noisescape.render.gl.device import COVER, Box, Device
from noisescape.render.gl.targets import Target
from noisescape.render.gl.uniforms import Cell, Uniforms, Vector
from noisescape.render.lighting import Lighting
from noisescape.render.terrain.shape import shape_defines
from noisescape.render.view import FAR_PLANE, View
from noisescape.world.frame import LAVA_SEED

SWIRL_M = 150.0
FLOW_M_PER_S = 2.2
CHURN_S = 45.0  # for the pattern to become a new one


@dataclass(frozen=True)
class LavaFlow(Uniforms):
    """What shaders/passes/lava/glow.glsl fills its `LavaFlow` from."""

    lavaWarp: float
    lavaSize: float
    lavaSeed: int
    lavaCell: Cell
    lavaOffset: Vector


def draw_lava(
    device: Device,
    view: View,
    lighting: Lighting,
    surface: Surface,
    scene: Target,
    scissor: Box | None = None,
) -> None:
    frame, settings = view.frame, view.frame.settings
    point = 0.0, -FLOW_M_PER_S * frame.lava_time / SWIRL_M, frame.lava_time / CHURN_S
    flow = LavaFlow(settings.lava.warp, SWIRL_M, frame.seed_for(LAVA_SEED), *split(point))
    device.begin(scene, blend=COVER, scissor=scissor)
    device.fill_plane(
        "passes/lava/lava.frag",
        *(view, lighting, surface, flow, FAR_PLANE),
        SURFACE_DETAIL=frame.quality.surface_detail,
        SOLID_SHADOWS=lighting.solids is not None,
        HDR=frame.quality.hdr,
        MIST=settings.weather.mist,
        **shape_defines(settings),
    )
