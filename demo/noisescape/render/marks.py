"""Picks out the few pixels of ground that may show lava, or be high enough for clouds to hide."""

import math

import moderngl

from noisescape.render.areas import Area
from noisescape.render.device import Device
from noisescape.render.programs import Uniforms
from noisescape.render.targets import LONE_BYTE, Target

SQUARE = 8  # pixels along the side of a mark

# Added to the far plane's clip-space depth, these pass `>` on marks of shaders/terrain/marks.vert.
LAVA = -1.0
LAVA_OR_HIGH = 0.0


def mark_ground(device: Device, uniforms: Uniforms, scene: Target, area: Area) -> Target:
    """The scene's colours with the marks for their depth buffer. Marks hold only inside `area`."""
    marks = device.targets.get("marks", scene.size, (LONE_BYTE,), depth="marks")
    # Plain OpenGL 3.3 wants a colour buffer to read from, though nothing is written to it.
    marks.framebuffer.color_mask = (False,) * 4
    _, bottom, width, height = area
    first, across = bottom // SQUARE, math.ceil(width / SQUARE)
    count = across * (math.ceil((bottom + height) / SQUARE) - first)
    uniforms |= {"firstRow": first, "squaresAcross": max(across, 1)}
    device.clear(marks)
    device.begin(marks, depth_test="<", write_depth=True, sized_points=True)
    program = device.programs.get("terrain/marks.vert", "terrain/marks.frag", SQUARE=SQUARE)
    program.draw(uniforms, vertices=max(count, 1), mode=moderngl.POINTS)
    return device.targets.get("marked scene", scene.size, (scene.texture,), depth="marks")
