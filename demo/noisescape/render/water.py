"""Water. The sea is one level plane, shaded wherever it is nearer than the ground.

The drainage base's rivers and lakes are part of the ground's mesh, and are shaded over it.
"""

from dataclasses import dataclass
from functools import partial

import moderngl

from noisescape.render.camera.floating_origin import split
from noisescape.render.g_buffer import Surface
from noisescape.render.gl.device import OVER, Box, Device
from noisescape.render.gl.targets import Target, divided
from noisescape.render.gl.uniforms import Cell, Source, Uniforms, Vector
from noisescape.render.lighting import Lighting
from noisescape.render.terrain.occluders import Occluders
from noisescape.render.terrain.shape import shape_defines
from noisescape.render.upscaling import colour_history
from noisescape.render.view import FAR_PLANE, View, level_plane, weathered
from noisescape.world.forest.cells import Layer, cell_uniforms, reaches_ground
from noisescape.world.forest.cover import RIVER_ROCKS
from noisescape.world.frame import Frame
from noisescape.world.quality import Size
from noisescape.world.sky.wind import wind_at

# The first five are as in shaders/water/body.glsl.
LONGEST_WAVE_M = 64.0
WAVE_DRIFT = 0.16  # of the wind
CROSSING_M_PER_S = 1.1  # so that water moves even in a calm
SURF_PERIOD_S = 7.0
FLOW_PERIOD_S = 3.0
NEAR_RIVER_PIXEL_M = 0.45  # a river's bed and falls are shaded where pixels are smaller than this
SPRAY_CELL_M, SPRAY_PUFFS, SPRAY_LIFE_S = 3.7, 2, 2.4
SPRAY_REACH = 0.5  # in its cells, as a share of the ground cover's
DEPTH_BIAS = -3e-7  # a few steps of the depth buffer: a pixel that ties with the ground is wet


@dataclass(frozen=True)
class Reflection(Uniforms):
    """What a calm sea would reflect, at low resolution."""

    reflectionMap: moderngl.Texture


@dataclass(frozen=True)
class Waves(Uniforms):
    """What shaders/passes/water/body.glsl fills its `Water` from."""

    seaWaves: float
    waterPhases: Vector
    waveCell: Cell
    waveOffset: Vector
    currentCell: Cell
    currentOffset: Vector


def reflect_scene(
    device: Device, view: View, lighting: Lighting, surface: Surface, occluders: Occluders
) -> Reflection:
    """Screen-space reflections of the land, what stands on it, and the clouds."""
    target = device.targets.get("SSR", reflection_size(view))
    inputs = view, lighting, surface, occluders, colour_history(device, view)
    device.begin(target)
    steps = view.frame.quality.reflection_steps
    device.fill("passes/water/ssr.frag", *inputs, REFLECTION_STEPS=steps)
    return Reflection(target.texture)


def draw_sea(
    device: Device,
    view: View,
    lighting: Lighting,
    surface: Surface,
    reflection: Reflection,
    scene: Target,
    shader: str = "passes/water/water.frag",
    scissor: Box | None = None,
) -> None:
    frame, settings = view.frame, view.frame.settings
    sea = level_plane(view, settings.water.level, DEPTH_BIAS)
    canals = settings.rivers.enabled and settings.terrain.base == "noise"
    device.begin(scene, depth_test="<", write_depth=True, scissor=scissor)
    device.fill_plane(
        shader,
        *(view, lighting, surface, reflection, _waves(frame), sea),
        SURFACE_DETAIL=frame.quality.surface_detail,
        CURRENTS=canals and frame.quality.surface_detail > 1,
        HDR=frame.quality.hdr,
        MIST=settings.weather.mist,
        WEATHERED=weathered(device, view),
    )


def draw_rivers(
    device: Device, view: View, lighting: Lighting, surface: Surface, steps: int, scene: Target
) -> None:
    """With `steps` of screen-space reflection. It must come before the sea, which covers it."""
    frame, settings = view.frame, view.frame.settings
    if not _has_rivers(frame):
        return
    inputs: list[Source] = [view, lighting, surface, _waves(frame), FAR_PLANE]
    inputs += [colour_history(device, view)] if steps else []
    reach = (
        NEAR_RIVER_PIXEL_M * frame.shown[1] / (2.0 * frame.tan_half_fov[1]) * frame.quality.sculpted
    )
    shade = partial(
        device.fill_plane,
        "passes/water/rivers.frag",
        *(*inputs, {"nearRiverReach": reach}),
        REFLECTION_STEPS=steps,
        SOLID_SHADOWS=lighting.solids is not None,
        SURFACE_DETAIL=frame.quality.surface_detail,
        HDR=frame.quality.hdr,
        MIST=settings.weather.mist,
        WEATHERED=weathered(device, view),
    )
    device.begin(scene, blend=OVER)
    shade(NEAR=0)
    if frame.clearance < reach:
        rocks = RIVER_ROCKS._replace(reach=frame.quality.cover_cells)
        cells = cell_uniforms([rocks], *frame.camera.position[::2])
        shade(
            cells,
            {"forestBoulders": settings.forest.boulders},
            NEAR=1,
            LAYERS=1,
            **shape_defines(settings),
        )


def draw_spray(
    device: Device, view: View, lighting: Lighting, surface: Surface, scene: Target
) -> None:
    """Over the plunge pools of the falls near the camera."""
    frame, settings = view.frame, view.frame.settings
    reach = round(SPRAY_REACH * frame.quality.cover_cells)
    layers = [Layer(0, SPRAY_CELL_M, reach, 0.0)]
    if not (_has_rivers(frame) and reaches_ground(frame, layers)):
        return
    own = {
        **cell_uniforms(layers, *frame.camera.position[::2]),
        "sprayPhase": frame.time / SPRAY_LIFE_S % 1.0,
    }
    shaders = "passes/water/spray.vert", "passes/steam/puff.frag"
    program = device.programs.get(
        *shaders, LAYERS=1, PUFFS=SPRAY_PUFFS, MIST=0, **shape_defines(settings)
    )
    device.begin(scene, depth_test="<", blend=OVER)
    program.draw((view, lighting, surface, own), vertices=6 * SPRAY_PUFFS * (2 * reach) ** 2)


def draw_sea_mask(device: Device, view: View, output: Target) -> None:
    sea = level_plane(view, view.frame.settings.water.level)
    unlit = {"lightLut": device.black}
    device.begin(output, depth_test="<", write_depth=True)
    device.fill_plane("passes/water/mask.frag", view, unlit, sea)


def _has_rivers(frame: Frame) -> bool:
    return frame.settings.terrain.base == "drainage" and frame.settings.rivers.enabled


def _waves(frame: Frame) -> Waves:
    (x, _, z), (east, south) = (
        frame.camera.position,
        wind_at(frame.settings.weather, frame.time).drift,
    )
    current = x / LONGEST_WAVE_M, z / LONGEST_WAVE_M
    x, z = x - WAVE_DRIFT * east, z - WAVE_DRIFT * south
    crossed = CROSSING_M_PER_S * frame.time
    metres = x + crossed, z - 0.4 * crossed, x - 0.7 * crossed, z + crossed  # two drifting layers
    return Waves(
        frame.settings.water.waves,
        (frame.time / SURF_PERIOD_S % 1.0, frame.time / FLOW_PERIOD_S % 1.0),
        *split([axis / LONGEST_WAVE_M for axis in metres]),
        *split(current),
    )


def reflection_size(view: View) -> Size:
    frame = view.frame
    size = frame.shown if view.history.resting else frame.size
    return divided(size, frame.quality.reflection_divisor)
