"""From light to a picture: anti-aliasing, bloom and the film curve."""

import itertools

import moderngl

from noisescape.render.device import ADD, Device
from noisescape.render.history import History
from noisescape.render.programs import Uniforms
from noisescape.render.targets import Target, divided
from noisescape.world.frame import Frame

FRESHNESS = 0.14  # the weight of a new frame against those before it
RETUNED_FRESHNESS = 0.6
STILL_TRUST = 1e4

BLOOM_LEVELS = 4
BLOOM_ROWS = 90  # about the height of the pyramid's first level, so bloom is as wide at any size
BLOOM_FLOOR = 1.6
BLOOM_STRENGTH = 0.08
SHIMMER_PERIOD_S = 2.0


def last_picture(device: Device, frame: Frame, history: History) -> Uniforms:
    """The last frame's light, which water mirrors and anti-aliasing builds on."""
    if not frame.quality.temporal:
        return {}
    before = device.targets.get(f"light {1 - history.index % 2}", frame.size)
    return {"lastPicture": before.texture, "pictureMemory": float(history.last is not None)}


def anti_alias(
    device: Device, frame: Frame, history: History, uniforms: Uniforms, scene: Target
) -> Target:
    if not frame.quality.temporal:
        return scene
    if history.last is None:
        freshness = 1.0
    elif history.still:
        freshness = max(1.0 / history.still, 0.5 * FRESHNESS)
    else:
        freshness = RETUNED_FRESHNESS if history.retuned else FRESHNESS
    uniforms |= {
        "scene": scene.texture,
        "sceneDepth": device.targets.depth(frame.size),
        "pictureFreshness": freshness,
        "pictureTrust": STILL_TRUST if history.still > 4 else 0.0,
    }
    smoothed = device.targets.get(f"light {history.index % 2}", frame.size)
    device.begin(smoothed)
    device.fill("post/temporal.frag", uniforms)
    return smoothed


def bloom(device: Device, light: Target) -> moderngl.Texture:
    """The bright light, blurred at several widths and summed."""
    levels = [light]
    while len(levels) <= BLOOM_LEVELS or levels[-BLOOM_LEVELS].size[1] > 1.5 * BLOOM_ROWS:
        source, first = levels[-1], len(levels) == 1
        level = device.targets.get(f"bloom {len(levels)}", divided(source.size, 4 if first else 2))
        device.begin(level)
        floor = {"bloomFloor": BLOOM_FLOOR if first else 0.0}
        device.fill("post/shrink.frag", _taps(source) | floor)
        levels.append(level)
    for coarse, fine in itertools.pairwise(reversed(levels[-BLOOM_LEVELS:])):
        device.begin(fine, blend=ADD)
        device.fill("post/spread.frag", _taps(coarse))
    return levels[-BLOOM_LEVELS].texture


def develop(
    device: Device, frame: Frame, uniforms: Uniforms, light: Target, picture: Target
) -> None:
    uniforms |= {
        "picture": light.texture,
        "bloomStrength": BLOOM_STRENGTH,
        "shimmerPhase": frame.lava_time / SHIMMER_PERIOD_S % 1.0,
    }
    device.begin(picture)
    device.fill("post/develop.frag", uniforms)


def _taps(source: Target) -> Uniforms:
    return {"source": source.texture, "tapReach": (1 / source.size[0], 1 / source.size[1])}
