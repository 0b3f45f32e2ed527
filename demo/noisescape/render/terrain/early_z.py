"""Early-Z masks of the few pixels of ground that may show lava, rivers, cliffs or cloud."""

import math

import moderngl

from noisescape.render.camera.scissor import NOWHERE, Scissor
from noisescape.render.clouds.layer import CloudLayer
from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import LONE_BYTE, Target
from noisescape.render.gl.uniforms import Source
from noisescape.render.terrain.chunks import Surface
from noisescape.render.view import Plane, View

SQUARE = 8  # pixels along the side of one square of the mask

# Drawn with the depth test `>`, these planes pass only where shaders/passes/terrain/early_z.vert
# found lava, or either lava or ground that reaches the clouds.
LAVA = Plane(planeBias=-1.0)
LAVA_OR_HIGH = Plane()
WET = Plane()  # the same for shaders/passes/water/early_z.vert
BY_PIXEL = Plane()  # and for shaders/passes/terrain/cliffs.vert


def mask_ground(
    device: Device, view: View, clouds: CloudLayer, surface: Surface, scene: Target, rows: Scissor
) -> Target:
    """A target with the scene's colour and the mask as its depth. Valid only inside `rows`."""
    return _mask(device, "passes/terrain/early_z.vert", (view, clouds, surface), scene, rows)


def mask_rivers(device: Device, view: View, surface: Surface, scene: Target) -> Target:
    """The same for rivers and lakes. Each mask overwrites the last."""
    return _mask(device, "passes/water/early_z.vert", (view, surface), scene, (0, 0, *scene.size))


def mask_cliffs(
    device: Device, view: View, surface: Surface, limits: Source, scene: Target
) -> Target:
    """The same for ground that is too near or too steep for its tile."""
    inputs = view, surface, limits
    return _mask(device, "passes/terrain/cliffs.vert", inputs, scene, (0, 0, *scene.size))


def _mask(
    device: Device, classifier: str, inputs: tuple[Source, ...], scene: Target, rows: Scissor
) -> Target:
    mask = device.targets.get("early-Z", scene.size, (LONE_BYTE,), depth="early-Z")
    # Plain OpenGL 3.3 wants a colour buffer to read from, though nothing is written to it.
    mask.framebuffer.color_mask = (False,) * 4
    _, bottom, width, height = rows
    first, across = bottom // SQUARE, math.ceil(width / SQUARE)
    count = across * (math.ceil((bottom + height) / SQUARE) - first)
    if count:
        device.clear(mask)
    scissor = None if count else NOWHERE
    device.begin(mask, depth_test="<", write_depth=True, sized_points=True, scissor=scissor)
    inputs = *inputs, {"firstRow": first, "squaresAcross": max(across, 1)}
    program = device.programs.get(classifier, "passes/terrain/early_z.frag", SQUARE=SQUARE)
    program.draw(inputs, vertices=max(count, 1), mode=moderngl.POINTS)
    return device.targets.get("masked scene", scene.size, (scene.texture,), depth="early-Z")
