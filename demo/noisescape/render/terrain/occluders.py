"""A small, cautious copy of the ground's depth, at which the clouds' rays stop."""

from dataclasses import dataclass

import moderngl

from noisescape.render.g_buffer import Surface
from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import EXACT_LONE_FLOAT, divided
from noisescape.render.gl.uniforms import Uniforms
from noisescape.render.view import View


@dataclass(frozen=True)
class Occluders(Uniforms):
    """What shaders/passes/terrain/occluders.glsl reads."""

    occluderDepth: moderngl.Texture


def shrink_depth(device: Device, view: View, surface: Surface) -> Occluders:
    """Call it before trees are drawn: one can see through those. It has a texel for a cloud ray."""
    width, height = size = divided(view.frame.size, 2 * view.frame.quality.cloud_divisor)
    target = device.targets.get("occluders", size, (EXACT_LONE_FLOAT,))
    device.begin(target)
    texel = {"occluderTexel": (1 / width, 1 / height)}
    device.fill("passes/terrain/occluders.frag", view, surface, texel)
    return Occluders(target.texture)
