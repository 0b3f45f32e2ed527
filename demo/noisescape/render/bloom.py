"""Bloom: a pyramid of the scene's bright light."""

import itertools

from noisescape.render.gl.device import ADD, Device
from noisescape.render.gl.targets import Target, divided
from noisescape.render.gl.uniforms import Source

BLOOM_LEVELS = 4
BLOOM_ROWS = 90  # about the height of the pyramid's first level, so bloom is as wide at any size
BLOOM_FLOOR = 1.6  # a soft threshold: dimmer radiance hardly blooms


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


def _taps(source: Target) -> Source:
    return {"source": source.texture, "tapReach": (1 / source.size[0], 1 / source.size[1])}
