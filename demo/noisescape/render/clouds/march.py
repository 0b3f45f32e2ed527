"""Volumetric clouds: a quarter of the rays marched each frame, and temporal reprojection."""

from collections.abc import Callable
from dataclasses import dataclass

import moderngl

from noisescape.render.camera.history import History
from noisescape.render.g_buffer import Surface
from noisescape.render.gl.device import TRANSMIT, Box, Device
from noisescape.render.gl.targets import HALF, Target, divided
from noisescape.render.gl.uniforms import Uniforms, Vec2
from noisescape.render.lighting import Lighting
from noisescape.render.terrain.occluders import Occluders
from noisescape.render.view import FAR_PLANE, View, weathered
from noisescape.world.frame import Frame
from noisescape.world.quality import Size

CURRENT_WEIGHT = 0.3  # of a new ray, against its pixel's history
RESTING_WEIGHT = 0.12
NEIGHBOUR_SHARE = 0.12  # of that weight, for the other pixels of its block
STILL_CLAMP_SLACK = 1e3  # nothing moves in a still, so its history needs no clamping
RESTING_CLAMP_SLACK = 0.5

# One pixel in each square block of the buffer is marched. At rest there is time for larger blocks.
FLYING_BLOCK = 2
RESTING_UPSCALING = 2.0  # at most, or the blocks would show in moving clouds


@dataclass(frozen=True)
class CloudBuffers(Uniforms):
    """The clouds as seen in this frame, at their own low resolution."""

    cloudBuffer: moderngl.Texture  # radiance times opacity, and opacity
    skyBackdrop: moderngl.Texture  # the clouds composited over the sky
    marchedRange: moderngl.Texture  # distance to the clouds, and the god rays' lit and shaded air
    marchShift: Vec2


@dataclass(frozen=True)
class MarchedRays(Uniforms):
    """One frame's rays: one for each block of the cloud buffer."""

    marchedCloud: moderngl.Texture
    marchedRange: moderngl.Texture
    marchTexel: Vec2
    marchShift: Vec2
    marchBlock: int
    marchTurn: tuple[int, int]
    cloudHistory: moderngl.Texture
    cloudHistoryValid: float


def march_clouds(
    device: Device,
    view: View,
    lighting: Lighting,
    occluders: Occluders,
    shader: str = "passes/clouds/march.frag",
    within: Callable[[Size], Box | None] = lambda _: None,
) -> MarchedRays:
    """Rays stop at the `occluders`. `within` may give a scissor for a target of some size."""
    frame, history = view.frame, view.history
    quality, size = frame.quality, _marched_for(frame, history)
    block = round(FLYING_BLOCK * frame.shown[1] / size[1]) if history.resting else FLYING_BLOCK
    turn, middle = _turn(history.index, block), (block - 1) / 2
    width, height = divided(size, FLYING_BLOCK * quality.cloud_divisor)
    marched = device.targets.get("marched clouds", (width, height), (HALF, HALF))
    rays = MarchedRays(
        marchedCloud=marched.textures[0],
        marchedRange=marched.textures[1],
        marchTexel=(1 / width, 1 / height),
        marchShift=((turn[0] - middle) / (block * width), (turn[1] - middle) / (block * height)),
        marchBlock=block,
        marchTurn=turn,
        cloudHistory=device.targets.existing(f"clouds {1 - history.index % 2}").texture,
        cloudHistoryValid=0.0 if history.last is None else 0.5 if history.retuned else 1.0,
    )
    layers = {"marchedLayers": 2 if frame.settings.clouds.wisps else 1}
    device.begin(marched, scissor=within(marched.size))
    device.fill_plane(
        shader,
        *(view, lighting, occluders, rays, layers, FAR_PLANE),
        MARCH_STEPS=quality.cloud_steps,
        LIGHT_STEPS=quality.cloud_light_steps,
        LIGHTS=quality.cloud_lights,
        VAPOUR_OCTAVES=quality.vapour_octaves,
        SHAFT_STEPS=quality.shaft_steps,
        WEATHERED=weathered(device, view),
        MIST=0,
    )
    return rays


def resolve_clouds(
    device: Device,
    view: View,
    lighting: Lighting,
    rays: MarchedRays,
    within: Callable[[Size], Box | None] = lambda _: None,
) -> CloudBuffers:
    """Gathers the rays into the cloud buffer."""
    frame, history, block = view.frame, view.history, rays.marchBlock
    size = block * rays.marchedCloud.width, block * rays.marchedCloud.height
    resolved = device.targets.get(f"clouds {history.index % 2}", size, (HALF, HALF))
    own = {
        "cloudCurrentWeight": _current_weights(history, block),
        "cloudClampSlack": _clamp_slack(history),
    }
    device.begin(resolved, scissor=within(size))
    inputs = view, lighting, rays, own, FAR_PLANE
    device.fill_plane("passes/clouds/resolve.frag", *inputs, SHAFT_STEPS=frame.quality.shaft_steps)
    return CloudBuffers(
        cloudBuffer=resolved.textures[0],
        skyBackdrop=resolved.textures[1],
        marchedRange=rays.marchedRange,
        marchShift=rays.marchShift,
    )


def composite_clouds(
    device: Device,
    view: View,
    lighting: Lighting,
    surface: Surface,
    buffers: CloudBuffers,
    scene: Target,
) -> None:
    """Blends the clouds over all that is solid. The sky has them in its backdrop."""
    quality, inputs = view.frame.quality, (view, lighting, surface, buffers, FAR_PLANE)
    device.begin(scene, depth_test=">", blend=TRANSMIT)
    defines = {"SHAFT_STEPS": quality.shaft_steps, "HDR": quality.hdr}
    device.fill_plane("passes/clouds/overlay.frag", *inputs, **defines)


def _marched_for(frame: Frame, history: History) -> Size:
    """The size of scene that rays are cast for. At rest, larger blocks make up the full size."""
    return (
        max(frame.size, divided(frame.shown, RESTING_UPSCALING)) if history.resting else frame.size
    )


def _turn(index: int, block: int) -> tuple[int, int]:
    """The pixel of each block that is marched. It goes along one diagonal after another."""
    diagonal, column = divmod(index, block)
    return column, (column * (block // 2 or 1) + diagonal) % block


def _current_weights(history: History, block: int) -> Vec2:
    """Of a new ray, in its own pixel and in the rest of its block."""
    if history.still:
        weight = 1.0 / (1 + (history.still - 1) // block**2)  # a running mean of each pixel's rays
    elif history.resting > block:
        return max(1.0 / (1.2 + history.resting / block**2), RESTING_WEIGHT), 0.0
    else:
        weight = 1.0 if history.retuned else CURRENT_WEIGHT
    return weight, NEIGHBOUR_SHARE * weight


def _clamp_slack(history: History) -> float:
    return STILL_CLAMP_SLACK if history.still else RESTING_CLAMP_SLACK * (history.resting > 4)
