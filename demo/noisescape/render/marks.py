"""Picks out the few pixels of ground that may show lava, or be high enough for clouds to hide."""

from noisescape.render.areas import Area
from noisescape.render.device import Device
from noisescape.render.programs import Uniforms
from noisescape.render.targets import Target

DOUBT_CELLS = 0.55  # how far out a distance to lava may be, between the vertices that found it

# Added to the far plane's clip-space depth, these pass `>` on marks of shaders/terrain/marks.frag.
LAVA = -1.0
LAVA_OR_HIGH = 0.0


def mark_ground(device: Device, uniforms: Uniforms, scene: Target, area: Area) -> Target:
    """The scene's colours with the marks for their depth buffer. Marks hold only inside `area`."""
    marks = device.targets.get("marks", scene.size, (), depth="marks")
    uniforms["lavaDoubt"] = DOUBT_CELLS / uniforms["cellsPerDistance"]
    device.begin(marks, depth_test="1", write_depth=True, scissor=area)
    device.fill_plane("terrain/marks.frag", uniforms)
    return device.targets.get("marked scene", scene.size, (scene.texture,), depth="marks")
