"""Volumetric clouds: a quarter of the rays marched each frame, and temporal reprojection."""

from dataclasses import dataclass

import moderngl

from noisescape.render.camera.history import History
from noisescape.render.camera.matrices import unjittered
from noisescape.render.camera.scissor import NOWHERE, Scissor, rows_between, scaled, sky_rows
from noisescape.render.gl.device import TRANSMIT, Device
from noisescape.render.gl.targets import HALF, Target, divided
from noisescape.render.gl.uniforms import Uniforms, Vec2
from noisescape.render.lighting import Lighting
from noisescape.render.terrain import early_z
from noisescape.render.terrain.chunks import Surface
from noisescape.render.view import FAR_PLANE, View, level_plane
from noisescape.world.frame import Frame
from noisescape.world.sky.cloud_heights import cloud_heights

CURRENT_WEIGHT = 0.3  # of a new ray, against its pixel's history
STILL_CLAMP_SLACK = 1e3  # nothing moves in a still, so its history needs no clamping
MARGIN_ROWS = 3  # for the filters that reach past the last row needed

_TURNS = ((0, 0), (1, 1), (1, 0), (0, 1))  # which pixel of each 2x2 block is marched


@dataclass(frozen=True)
class CloudBuffers(Uniforms):
    """The clouds as seen in this frame and the last, at their own low resolution."""

    cloudBuffer: moderngl.Texture  # radiance times opacity, and opacity
    skyBackdrop: moderngl.Texture  # the clouds composited over the sky
    marchedRange: moderngl.Texture  # distance to the clouds, and the god rays' lit and shaded air
    marchShift: Vec2
    cloudHistory: moderngl.Texture
    cloudHistoryValid: float


def march_clouds(device: Device, view: View, lighting: Lighting, surface: Surface) -> CloudBuffers:
    frame, history = view.frame, view.history
    quality, turn = frame.quality, _TURNS[history.index % len(_TURNS)]
    width, height = divided(frame.size, 2 * quality.cloud_divisor)
    marched = device.targets.get("marched clouds", (width, height), (HALF, HALF))
    resolved, before = (
        device.targets.get(f"clouds {index % 2}", (2 * width, 2 * height), (HALF, HALF))
        for index in (history.index, history.index + 1)
    )
    buffers = CloudBuffers(
        cloudBuffer=resolved.textures[0],
        skyBackdrop=resolved.textures[1],
        marchedRange=marched.textures[1],
        marchShift=((turn[0] - 0.5) / (2 * width), (turn[1] - 0.5) / (2 * height)),
        cloudHistory=before.texture,
        cloudHistoryValid=0.0 if history.last is None else 0.5 if history.retuned else 1.0,
    )
    own = {
        "marchedLayers": 2 if frame.settings.clouds.wisps else 1,
        "marchTurn": turn,
        "marchTexel": (1 / width, 1 / height),
        "marchedCloud": marched.texture,
        "cloudCurrentWeight": _current_weight(history),
        "cloudClampSlack": STILL_CLAMP_SLACK if history.still else 0.0,
        # The clouds have a history of their own, which the anti-aliasing jitter would only blur.
        "screenToRay": unjittered(frame).screen_to_ray,
    }
    inputs = view, lighting, surface, buffers, own, FAR_PLANE
    rows = sky_rows(frame) if _only_overhead(frame) else (0, 0, *frame.size)

    device.begin(marched, scissor=scaled(rows, frame.size, marched.size, MARGIN_ROWS))
    device.fill_plane(
        "passes/clouds/march.frag",
        *inputs,
        MARCH_STEPS=quality.cloud_steps,
        LIGHT_STEPS=quality.cloud_light_steps,
        SHAFT_STEPS=quality.shaft_steps,
        MIST=0,
    )
    device.begin(resolved, scissor=scaled(rows, frame.size, resolved.size, MARGIN_ROWS))
    device.fill_plane("passes/clouds/resolve.frag", *inputs, SHAFT_STEPS=quality.shaft_steps)
    return buffers


def composite_clouds(
    device: Device,
    view: View,
    lighting: Lighting,
    surface: Surface,
    buffers: CloudBuffers,
    scene: Target,
    masked: Target,
) -> None:
    """Blends the clouds over all that is solid. The depth test skips what none can hide."""
    frame = view.frame
    top, shafts = cloud_heights(frame.settings).cirrus, frame.quality.shaft_steps
    if _only_overhead(frame):
        device.begin(masked, depth_test=">", blend=TRANSMIT, scissor=peak_rows(frame))
        plane = early_z.LAVA_OR_HIGH
    elif shafts or frame.camera.position[1] <= top:
        device.begin(scene, depth_test=">", blend=TRANSMIT)
        plane = FAR_PLANE
    else:
        device.begin(scene, depth_test="<", blend=TRANSMIT)
        plane = level_plane(view, top)
    inputs = view, lighting, surface, buffers, plane
    defines = {"SHAFT_STEPS": shafts, "HDR": frame.quality.hdr}
    device.fill_plane("passes/clouds/overlay.frag", *inputs, **defines)


def peak_rows(frame: Frame) -> Scissor:
    """Where compositing needs the early-Z mask: from below, clouds hide only the highest land."""
    return rows_between(frame, 0.0, frame.skyline) if _only_overhead(frame) else NOWHERE


def _current_weight(history: History) -> float:
    if history.still:
        return 1.0 / (1 + (history.still - 1) // len(_TURNS))  # a running mean of each pixel's rays
    return 1.0 if history.retuned else CURRENT_WEIGHT


def _only_overhead(frame: Frame) -> bool:
    """Whether nothing of the clouds, not even their god rays, can show below the horizon."""
    base = frame.settings.clouds.altitude
    below = frame.camera.position[1] < base and cloud_heights(frame.settings).lowest == base
    return below and not frame.quality.shaft_steps
