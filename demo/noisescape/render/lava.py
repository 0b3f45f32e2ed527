"""Lava, drawn over the shaded ground on the part of the screen where it can be."""

import math

from noisescape.render import marks
from noisescape.render.anchors import anchor, ground_defines
from noisescape.render.areas import NOWHERE, Area, rows_between
from noisescape.render.device import COVER, Device
from noisescape.render.programs import Uniforms
from noisescape.render.targets import Target
from noisescape.render.uniforms import derived_seed
from noisescape.world.frame import Frame
from noisescape.world.volcanoes import LAKE_EDGE, volcanoes_round

SWIRL_M = 150.0
FLOW_M_PER_S = 2.2
CHURN_S = 45.0  # for the pattern to become a new one

_PROFILE = ((0.14, 0.95), (1.0, 0.3), (1.0, -0.1))  # a hull round the flows: radii out, height


def draw_lava(device: Device, frame: Frame, uniforms: Uniforms, marked: Target, area: Area) -> None:
    flowed = -FLOW_M_PER_S * frame.lava_time / SWIRL_M
    uniforms |= anchor("lava", (0.0, flowed, frame.lava_time / CHURN_S))
    uniforms |= {"lavaSize": SWIRL_M, "lavaSeed": derived_seed(frame, 2)}
    device.begin(marked, depth_test=">", blend=COVER, scissor=area)
    device.fill_plane(
        "lava/lava.frag",
        uniforms,
        None,
        marks.LAVA,
        SURFACE_DETAIL=frame.quality.surface_detail,
        HDR=frame.quality.hdr,
        MIST=frame.settings.weather.mist,
        **ground_defines(frame),
    )


def lava_area(frame: Frame) -> Area:
    """Holds the flows of every volcano that is not behind the camera."""
    settings, (x, y, z) = frame.settings, frame.camera.position
    yaw = math.radians(frame.camera.yaw)
    east, south = math.sin(yaw), -math.cos(yaw)
    spread = LAKE_EDGE + 0.85 * settings.lava.amount + 0.03  # in radii
    hull = [(min(radii, spread), share) for radii, share in _PROFILE]
    level = abs(frame.camera.pitch) + 0.5 * settings.camera.fov < 90.0
    gradients: list[float] = []
    for volcano in volcanoes_round(x, z, settings.terrain.volcanoes, settings.seed32, rings=2):
        away = math.hypot(volcano.x - x, volcano.z - z)
        if away > frame.reach:
            break
        if level and (volcano.x - x) * east + (volcano.z - z) * south < -spread * volcano.radius:
            continue
        for radii, share in hull:
            rise, out = share * volcano.height - y, radii * volcano.radius
            gradients += [rise / max(away - out, 1.0), rise / (away + out)]
    if not gradients or not settings.lava.amount:
        return NOWHERE
    return rows_between(frame, min(gradients), max(gradients))
