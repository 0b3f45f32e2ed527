"""The caves, ray-marched in three sizes: wide cones, then rays, then the marble of each pixel."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from noisescape.render.anchors import anchor
from noisescape.render.device import Device
from noisescape.render.lens import positions_at
from noisescape.render.programs import Uniforms
from noisescape.render.targets import FLOAT, HALF, Target, divided
from noisescape.render.uniforms import derived_seed
from noisescape.world.caves import DRIPS_PER_SCALE, CaveField
from noisescape.world.frame import VIEWS, Frame


class Effort(NamedTuple):
    """What a quality tier spends."""

    divisor: float  # pixels across each ray
    cone_steps: int
    ray_steps: int
    octaves: int  # that may move the rock
    bump_octaves: int  # that may tilt it


EFFORTS = {
    "low": Effort(2.5, 48, 28, 3, 5),
    "medium": Effort(2.0, 64, 48, 4, 6),
    "high": Effort(1.5, 80, 64, 5, 7),
    "ultra": Effort(1.0, 128, 128, 6, 7),
}

RAYS_PER_CONE = 4  # across
WORMS_PER_SCALE = 130.0
SWIRL_M = 42.0
FLOW_M_PER_S = 0.9
CHURN_S = 45.0
LAVA_POWER = 1.3


def draw_caves(device: Device, frame: Frame, uniforms: Uniforms, scene: Target) -> None:
    effort, measure = EFFORTS[frame.quality.name], device.timer.measure
    uniforms = uniforms | _field_uniforms(frame) | _lava_uniforms(frame)
    rays = device.targets.get("cave rays", divided(frame.size, effort.divisor), (HALF, HALF))
    cones = device.targets.get("cave cones", divided(rays.size, RAYS_PER_CONE), (FLOAT,))
    uniforms |= {
        "coneAngle": 1.5 * frame.lens[1] / cones.size[1],  # reaches the corners of its block
        "rayAngle": 2.0 * frame.lens[1] / rays.size[1],
        "coneDepths": cones.texture,
        "caveLight": rays.textures[0],
        "caveVeil": rays.textures[1],
    }
    with measure("cave cones"):
        device.begin(cones)
        device.fill(
            "caves/cones.frag", uniforms, MOST_OCTAVES=effort.octaves, CONE_STEPS=effort.cone_steps
        )
    with measure("cave rays"):
        device.begin(rays)
        device.fill(
            "caves/rays.frag",
            uniforms,
            MOST_OCTAVES=effort.octaves,
            BUMP_OCTAVES=effort.bump_octaves,
            RAY_STEPS=effort.ray_steps,
        )
    detail = {"SURFACE_DETAIL": frame.quality.surface_detail, "HDR": frame.quality.hdr}
    with measure("cave rock"):
        device.begin(scene, depth_test="1", write_depth=True)
        device.fill("caves/rock.frag", uniforms, **detail)
    with measure("lava"):
        device.begin(scene, depth_test="<", write_depth=True)
        device.programs.get("caves/lava.vert", "caves/lava.frag", **detail).draw(uniforms)


def draw_cave_debug(device: Device, frame: Frame, uniforms: Uniforms, picture: Target) -> None:
    with device.timer.measure("cave rays"):
        _march_plainly(device, frame, uniforms, picture, VIEWS.index(frame.view))


def cave_positions(device: Device, frame: Frame, uniforms: Uniforms) -> NDArray[np.float64]:
    """Reads back the world position of the rock in each pixel, top row first; NaN for none."""
    depths = device.targets.get("cave depths", frame.size, (FLOAT,))
    _march_plainly(device, frame, uniforms, depths, 0)
    return positions_at(frame, uniforms, depths.read()[..., :1])


def _march_plainly(
    device: Device, frame: Frame, uniforms: Uniforms, target: Target, view: int
) -> None:
    device.begin(target)
    device.fill("caves/debug.frag", uniforms | _field_uniforms(frame), DEBUG_VIEW=view)


def _field_uniforms(frame: Frame) -> Uniforms:
    field = CaveField.of(frame.settings)
    in_scales = np.array(frame.camera.position) / field.caves.scale
    return {
        "caveSeed": field.seed,
        "dripLength": field.drip_length,
        "passageHeight": field.eye_height,
        "wormSpacing": field.caves.scale / WORMS_PER_SCALE,
        **anchor("cave", in_scales[::2].tolist()),
        **anchor("drip", (DRIPS_PER_SCALE * in_scales[::2]).tolist()),
        **anchor("worm", (WORMS_PER_SCALE * in_scales).tolist()),
    }


def _lava_uniforms(frame: Frame) -> Uniforms:
    x, _, z = frame.camera.position
    place = x / SWIRL_M, (z - FLOW_M_PER_S * frame.lava_time) / SWIRL_M, frame.lava_time / CHURN_S
    fixed = {"lavaSize": SWIRL_M, "lavaSeed": derived_seed(frame, 13), "lavaPower": LAVA_POWER}
    return anchor("lava", place) | fixed
