"""Post-processing: temporal anti-aliasing, bloom and tone mapping."""

import itertools
from dataclasses import dataclass

import moderngl

from noisescape.render.gl.device import ADD, Device
from noisescape.render.gl.targets import Target, divided
from noisescape.render.gl.uniforms import Source, Uniforms
from noisescape.render.view import View

CURRENT_WEIGHT = 0.14  # of a new frame, against its history
RETUNED_WEIGHT = 0.6
STILL_CLAMP_SLACK = 1e4  # nothing moves in a still, so its history needs no clamping
CLAMPED_STILL_FRAMES = 4  # but the clouds are still filling in for this long

BLOOM_LEVELS = 4
BLOOM_ROWS = 90  # about the height of the pyramid's first level, so bloom is as wide at any size
BLOOM_FLOOR = 1.6  # a soft threshold: dimmer radiance hardly blooms
BLOOM_STRENGTH = 0.08
SHIMMER_PERIOD_S = 2.0


@dataclass(frozen=True)
class ColourHistory(Uniforms):
    """The last frame's radiance, which anti-aliasing builds on and water reflects."""

    historyColour: moderngl.Texture
    historyValid: float


def colour_history(device: Device, view: View) -> ColourHistory:
    before = device.targets.get(f"history {1 - view.history.index % 2}", view.frame.size)
    return ColourHistory(before.texture, float(view.history.last is not None))


def anti_alias(device: Device, view: View, scene: Target) -> Target:
    frame, history = view.frame, view.history
    if not frame.quality.temporal:
        return scene
    if history.last is None:
        weight = 1.0
    elif history.still:
        weight = max(1.0 / history.still, 0.5 * CURRENT_WEIGHT)
    else:
        weight = RETUNED_WEIGHT if history.retuned else CURRENT_WEIGHT
    own = {
        "scene": scene.texture,
        "sceneDepth": device.targets.depth(frame.size),
        "currentWeight": weight,
        "clampSlack": STILL_CLAMP_SLACK if history.still > CLAMPED_STILL_FRAMES else 0.0,
    }
    before = colour_history(device, view)
    resolved = device.targets.get(f"history {history.index % 2}", frame.size)
    device.begin(resolved)
    device.fill("passes/post/temporal.frag", view, before, own)
    return resolved


def bloom(device: Device, radiance: Target) -> Target:
    """The bright light, blurred at several widths and summed."""
    levels = [radiance]
    while len(levels) <= BLOOM_LEVELS or levels[-BLOOM_LEVELS].size[1] > 1.5 * BLOOM_ROWS:
        source, first = levels[-1], len(levels) == 1
        level = device.targets.get(f"bloom {len(levels)}", divided(source.size, 4 if first else 2))
        device.begin(level)
        floor = {"bloomFloor": BLOOM_FLOOR if first else 0.0}
        device.fill("passes/post/downsample.frag", _taps(source), floor)
        levels.append(level)
    for coarse, fine in itertools.pairwise(reversed(levels[-BLOOM_LEVELS:])):
        device.begin(fine, blend=ADD)
        device.fill("passes/post/upsample.frag", _taps(coarse))
    return levels[-BLOOM_LEVELS]


def tone_map(
    device: Device, view: View, radiance: Target, glow: Target | None, output: Target
) -> None:
    own = {
        "source": radiance.texture,
        "bloom": (glow or device.targets.get("black", (1, 1))).texture,
        "bloomStrength": BLOOM_STRENGTH,
        "shimmerPhase": view.frame.lava_time / SHIMMER_PERIOD_S % 1.0,
    }
    device.begin(output)
    device.fill("passes/post/tone_map.frag", view, own)


def _taps(source: Target) -> Source:
    return {"source": source.texture, "tapReach": (1 / source.size[0], 1 / source.size[1])}
