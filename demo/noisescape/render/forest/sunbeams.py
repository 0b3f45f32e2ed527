"""Beams of sun, and a little haze, for a camera that is under trees."""

from noisescape.render.g_buffer import Surface
from noisescape.render.gl.device import TRANSMIT, Device
from noisescape.render.gl.targets import Target
from noisescape.render.lighting import Lighting
from noisescape.render.view import View


def draw_sunbeams(
    device: Device, view: View, lighting: Lighting, surface: Surface, scene: Target
) -> None:
    frame, forest = view.frame, view.frame.settings.forest
    strength = forest.trees * (1.0 - frame.clearance / forest.height)
    if strength > 0.0:
        shaders = "passes/forest/sunbeams.vert", "passes/forest/sunbeams.frag"
        program = device.programs.get(*shaders, STEPS=frame.quality.sunbeam_steps)
        device.begin(scene, blend=TRANSMIT)
        program.draw((view, lighting, surface, {"sunbeamStrength": strength}))
