"""The active craters nearest to the camera, for the passes that lava lights or flows in."""

from dataclasses import dataclass

import numpy as np

from noisescape.render.gl.uniforms import Block, Floats
from noisescape.world.frame import Frame

COUNT = 6
_NONE = 1e7, 0.0, 1e7, 1.0, 1.0  # too far off to matter


@dataclass(frozen=True)
class Craters(Block):
    """What shaders/passes/lava/craters.glsl reads."""

    craterTop: Floats
    craterLake: Floats


def craters_of(frame: Frame) -> Craters:
    x, _, z = frame.camera.position
    rows = [
        (volcano.x - x, volcano.height, volcano.z - z, volcano.radius, volcano.lake_radius)
        for volcano in frame.volcanoes[:COUNT]
    ]
    table = np.array([*rows, *[_NONE] * COUNT][:COUNT], np.float32)
    return Craters(table[:, :4], table[:, 4:])
