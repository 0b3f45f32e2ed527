"""Temporal upscaling: from the small, jittered scene to the picture that is shown.

It works on tone-mapped colours, so one very bright sample cannot flash, and every tier shares it.
"""

import math
from dataclasses import dataclass, replace

import moderngl

from noisescape.render.camera.history import History, accumulates
from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import BYTE, EXACT_HALF, Target, divided
from noisescape.render.gl.uniforms import Uniforms
from noisescape.render.view import View
from noisescape.world.frame import Frame
from noisescape.world.quality import Size

BLOOM_STRENGTH = 0.08
SHIMMER_PERIOD_S = 2.0
STRETCHED_UPSCALING = 1.6  # at most, where a stretch follows, which would blur any more away
DEBLURRING_FETCHES = 3

KERNEL_RADIUS = 1.2  # output pixels; the kernel is (1 - (distance / radius)^2)^4
LEAST_MOVING_RADIUS = 0.8  # input pixels. In motion there is no time to wait for a nearer sample

# How many frames' worth of samples a pixel's history holds.
FLYING_FRAMES = 7.0
RESTING_FRAMES = 36.0
REACTIVE_FRAMES = 2.5
RETUNED_FRAMES = 1.0
ADAPTING = 0.002  # a long history would trail a faster change of exposure, from frame to frame
UNSETTLED_STILL_FRAMES = 3  # exposure and clouds are still changing for this long

FLYING_SLACK = 1.0 / 255
RESTING_SLACK = 0.2  # detail finer than the input's pixels lies outside their range
SLACK_FRAMES = 12  # of rest, over which the clamp opens


@dataclass(frozen=True)
class Prepared(Uniforms):
    """What shaders/passes/post/prepare.frag makes of the scene."""

    colourAndContrast: moderngl.Texture
    motion: moderngl.Texture


@dataclass(frozen=True)
class ColourHistory(Uniforms):
    """The last picture, which upscaling builds on and water reflects."""

    historyColour: moderngl.Texture
    historySize: Size
    historyValid: float


def colour_history(device: Device, view: View) -> ColourHistory:
    before = device.targets.existing(f"output {1 - view.history.index % 2}")
    return ColourHistory(before.texture, before.size, float(view.history.last is not None))


def prepare(
    device: Device, view: View, scene: Target, glow: Target | None, solids: moderngl.Texture | None
) -> Prepared:
    """`solids` holds the motion of models. With HDR, this also adds the bloom and tone maps."""
    frame, history, targets = view.frame, view.history, device.targets
    turn = history.index % 2 if solids else 0
    moving = solids and history.last and not history.steady
    own = {
        "scene": scene.texture,
        "depthBuffer": targets.depth(frame.size),
        "bloom": glow.texture if glow else device.black,
        "bloomStrength": BLOOM_STRENGTH,
        "shimmerPhase": frame.lava_time / SHIMMER_PERIOD_S % 1.0,
        "solidMotions": solids,
        "lastMotion": targets.existing(f"prepared {1 - turn}").textures[-1]
        if moving
        else device.black,
    }
    target = targets.get(f"prepared {turn}", frame.size, (BYTE, EXACT_HALF))
    device.begin(target)
    device.fill("passes/post/prepare.frag", view, own, HDR=frame.quality.hdr, SOLIDS=bool(solids))
    return Prepared(*target.textures)


def upscale(device: Device, view: View, prepared: Prepared, last: View | None) -> Target:
    frame, history = view.frame, view.history
    size, fetches = _output_size(frame, history), max(frame.quality.history_fetches, 1)
    if size != frame.shown:  # a stretch would magnify the history's blur, and there are few pixels
        fetches = max(fetches, DEBLURRING_FETCHES)
    radius = KERNEL_RADIUS * frame.size[1] / size[1]  # in input pixels
    if not history.steady:
        radius = max(radius, LEAST_MOVING_RADIUS)
    weight_per_frame = min(math.pi / 5 * radius**2, 0.65)  # the kernel's mean over an input pixel
    if last and abs(math.log(view.camera.exposure / last.camera.exposure)) > ADAPTING:
        history = replace(history, resting=0)  # or the picture would lag behind the exposure
    if last and not accumulates(last.frame, last.history):
        history = replace(history, last=None)
    own = {
        "kernelScale": radius**-2,
        "sharpness": 0.0 if history.last is None else 1.0 if view.history.steady > 2 else 0.6,
        "mostWeight": tuple(weight_per_frame * frames for frames in _frames_kept(history)),
        "deblurAxis": (1.0, 0.0) if history.index % 2 else (0.0, 1.0),
        "clampSlack": _clamp_slack(history),
    }
    before = colour_history(device, view)
    output = device.targets.get(f"output {history.index % 2}", size, (BYTE,))
    device.begin(output)
    inputs = view, prepared, before, own
    device.fill("passes/post/upscale.frag", *inputs, HISTORY_FETCHES=fetches)
    return output


def _output_size(frame: Frame, history: History) -> Size:
    most = frame.quality.most_upscaling
    if history.steady or frame.shown[1] <= most * frame.size[1] + 1:  # 1 for rounding
        return frame.shown
    return divided(frame.size, 1.0 / min(most, STRETCHED_UPSCALING))


def _frames_kept(history: History) -> tuple[float, float]:
    """Where the picture is steady, and where it is reactive."""
    if history.last is None or 0 < history.still <= UNSETTLED_STILL_FRAMES:
        return 0.0, 0.0
    if history.still:
        return RESTING_FRAMES, RESTING_FRAMES
    if history.retuned:
        return RETUNED_FRAMES, RETUNED_FRAMES
    return min(FLYING_FRAMES + 0.6 * history.resting, RESTING_FRAMES), REACTIVE_FRAMES


def _clamp_slack(history: History) -> float:
    if history.still:
        return 1.0
    return FLYING_SLACK + RESTING_SLACK * min(history.resting / SLACK_FRAMES, 1.0)
