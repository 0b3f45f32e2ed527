"""The sea and the rivers: one level plane, shaded wherever it is nearer than the ground."""

import math

from noisescape.render.anchors import anchor
from noisescape.render.areas import Area, rows_between, shrunk
from noisescape.render.device import Device
from noisescape.render.programs import Uniforms
from noisescape.render.targets import HALF, Target, divided
from noisescape.world.frame import Frame
from noisescape.world.wind import wind_at

LONGEST_WAVE_M = 64.0
WAVE_DRIFT = 0.16  # of the wind
CROSSING_M_PER_S = 1.1  # so that water moves even in a calm
SURF_PERIOD_S = 7.0
ABOVE_HORIZON = 0.04  # waves shift the mirror no further than this gradient
DEPTH_BIAS = -3e-7  # a few steps of the depth buffer: a pixel that ties with the ground is wet


def reflect_scene(device: Device, frame: Frame, uniforms: Uniforms) -> Target:
    """A small picture of the land and clouds that the sea mirrors."""
    mirror = device.targets.get("mirror", divided(frame.size, frame.quality.mirror_divisor))
    device.begin(mirror, scissor=shrunk(_sea_rows(frame), frame.size, mirror.size))
    device.fill("water/mirror.frag", uniforms, REFLECTION_STEPS=frame.quality.reflection_steps)
    uniforms["mirrorPicture"] = mirror.texture
    return mirror


def reflect_sky(device: Device, frame: Frame, uniforms: Uniforms) -> None:
    """The cheaper way: small pictures of the sky that the sea mirrors, its shadows and its haze."""
    size = divided(frame.size, frame.quality.mirror_divisor)
    mirror = device.targets.get("sea light", size, (HALF, HALF))
    device.begin(mirror, scissor=shrunk(_sea_rows(frame), frame.size, mirror.size, margin=1))
    device.fill_plane("water/coarse.frag", uniforms, MIST=frame.settings.weather.mist)
    uniforms["mirrorPicture"], uniforms["seaHaze"] = mirror.textures


def _sea_rows(frame: Frame) -> Area:
    return rows_between(frame, -math.inf, ABOVE_HORIZON)


def draw_water(device: Device, frame: Frame, uniforms: Uniforms, scene: Target) -> None:
    x, _, z = frame.camera.position
    currents = frame.settings.rivers.enabled and frame.quality.surface_detail > 1
    if currents:
        uniforms |= anchor("current", (x / LONGEST_WAVE_M, z / LONGEST_WAVE_M))
    east, south = wind_at(frame.settings.weather, frame.time).drift
    x, z = x - WAVE_DRIFT * east, z - WAVE_DRIFT * south
    crossed = CROSSING_M_PER_S * frame.time
    metres = x + crossed, z - 0.4 * crossed, x - 0.7 * crossed, z + crossed
    uniforms |= anchor("wave", [axis / LONGEST_WAVE_M for axis in metres])
    uniforms |= {"waveSize": LONGEST_WAVE_M, "surfPhase": frame.time / SURF_PERIOD_S % 1.0}
    below_horizon = rows_between(frame, -math.inf, 0.0)
    device.begin(scene, depth_test="<", write_depth=True, scissor=below_horizon)
    device.fill_plane(
        "water/water.frag",
        uniforms,
        frame.settings.water.level,
        DEPTH_BIAS,
        SURFACE_DETAIL=frame.quality.surface_detail,
        CURRENTS=currents,
        COARSE_LIGHT="seaHaze" in uniforms,
        HDR=frame.quality.hdr,
        MIST=frame.settings.weather.mist,
    )


def draw_water_mask(device: Device, frame: Frame, uniforms: Uniforms, picture: Target) -> None:
    device.begin(picture, depth_test="<", write_depth=True)
    device.fill_plane("water/mask.frag", uniforms, frame.settings.water.level)
