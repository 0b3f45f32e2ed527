"""The caves at three resolutions: a cone-marched prepass, lit rays, then per-pixel marble."""

from dataclasses import dataclass

import numpy as np

from noisescape.render.camera.floating_origin import split
from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import FLOAT, HALF, Target, divided
from noisescape.render.gl.uniforms import Block, Cell, Source, Vector
from noisescape.render.lava import LavaFlow
from noisescape.render.view import View
from noisescape.world.caves.field import DRIPS_PER_SCALE, CaveField
from noisescape.world.frame import CAVE_LAVA_SEED, VIEWS, Frame

RAYS_PER_CONE = 4  # along each side of a cone's block
WORMS_PER_SCALE = 130.0
FULL_HEAT_AT = 0.5  # of lava.amount
SWIRL_M = 42.0
FLOW_M_PER_S = 0.9
CHURN_S = 45.0
LAVA_POWER = 1.3


@dataclass(frozen=True)
class CaveShape(Block):
    """What shaders/passes/caves/field.glsl reads."""

    cavesThreshold: float
    cavesScale: float
    cavesLamp: float
    caveLavaHeat: float
    cavesStalactites: float
    cavesOctaves: int
    caveSeed: int
    dripLength: float
    passageHeight: float
    wormSpacing: float
    caveCell: Cell
    caveOffset: Vector
    dripCell: Cell
    dripOffset: Vector
    wormCell: Cell
    wormOffset: Vector


def cave_inputs(frame: Frame) -> tuple[Source, ...]:
    """What the caves' light and air are made from."""
    return _shape(frame), _lava(frame), {"lavaPower": LAVA_POWER}


def draw_caves(device: Device, view: View, scene: Target) -> None:
    frame, quality, measure = view.frame, view.frame.quality, device.timer.measure
    rays = device.targets.get("cave rays", divided(frame.size, quality.cave_divisor), (HALF, HALF))
    cones = device.targets.get("cave cones", divided(rays.size, RAYS_PER_CONE), (FLOAT,))
    own = {
        "coneAngle": 1.5 * frame.tan_half_fov[1] / cones.size[1],  # reaches its block's corners
        "rayAngle": 2.0 * frame.tan_half_fov[1] / rays.size[1],
        "coneDepths": cones.texture,
        "caveLight": rays.textures[0],
        "caveAdditive": rays.textures[1],
    }
    inputs = view, *cave_inputs(frame), own
    octaves = {"MOST_OCTAVES": quality.cave_octaves}
    with measure("cave cones"):
        device.begin(cones)
        steps = {"CONE_STEPS": quality.cave_cone_steps}
        device.fill("passes/caves/cones.frag", *inputs, **octaves, **steps)
    with measure("cave rays"):
        device.begin(rays)
        steps = {"BUMP_OCTAVES": quality.cave_bump_octaves, "RAY_STEPS": quality.cave_ray_steps}
        device.fill("passes/caves/rays.frag", *inputs, **octaves, **steps)
    detail = {"SURFACE_DETAIL": quality.surface_detail, "HDR": quality.hdr}
    with measure("cave rock"):
        device.begin(scene, depth_test="1", write_depth=True)
        device.fill("passes/caves/rock.frag", *inputs, **detail)
    with measure("lava"):
        device.begin(scene, depth_test="<", write_depth=True)
        shaders = "passes/caves/lava.vert", "passes/caves/lava.frag"
        device.programs.get(*shaders, **detail).draw(inputs)


def draw_cave_debug(device: Device, view: View, output: Target) -> None:
    number = VIEWS.index(view.frame.view)
    with device.timer.measure("cave rays"):
        device.begin(output, depth_test="<=", write_depth=True)
        device.fill("passes/caves/debug.frag", view, _shape(view.frame), DEBUG_VIEW=number)


def _shape(frame: Frame) -> CaveShape:
    field, caves = CaveField.of(frame.settings), frame.settings.caves
    in_scales = np.array(frame.camera.position) / caves.scale
    return CaveShape(
        caves.threshold,
        caves.scale,
        caves.lamp,
        min(frame.settings.lava.amount / FULL_HEAT_AT, 1.0),
        caves.stalactites,
        caves.octaves,
        field.seed,
        field.drip_length,
        field.eye_height,
        caves.scale / WORMS_PER_SCALE,
        *split(in_scales[::2].tolist()),
        *split((DRIPS_PER_SCALE * in_scales[::2]).tolist()),
        *split((WORMS_PER_SCALE * in_scales).tolist()),
    )


def _lava(frame: Frame) -> LavaFlow:
    x, _, z = frame.camera.position
    point = x / SWIRL_M, (z - FLOW_M_PER_S * frame.lava_time) / SWIRL_M, frame.lava_time / CHURN_S
    return LavaFlow(
        frame.settings.lava.warp, SWIRL_M, frame.seed_for(CAVE_LAVA_SEED), *split(point)
    )
