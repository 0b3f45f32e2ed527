"""Gives a coarse mesh the skyline of a fine one: silhouette clipping, after Sander et al. (2000).

A summit that falls between two vertices is lost, and the eye misses it only against the sky. So
the ground is sampled finely along the skyline alone. Where it stands above the mesh, a fin fills
the gap, and where it lies below, the mesh is cut away.
"""

import math

from moderngl import TRIANGLE_STRIP

from noisescape.render.g_buffer import GBuffer
from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import FLOAT, HALF
from noisescape.render.terrain.shape import shape_defines
from noisescape.render.view import View

COLUMN_PIXELS = 2


def redraw_skyline(device: Device, view: View, buffer: GBuffer) -> None:
    """Call it once the ground has its colours, and before anything else is drawn."""
    frame = view.frame
    (width, height), samples = frame.size, frame.quality.skyline_samples
    if not samples:
        return
    columns = math.ceil(width / COLUMN_PIXELS) + 1
    layout = {"SAMPLES": samples, "COLUMN_PIXELS": COLUMN_PIXELS}
    survey = device.targets.get("skyline", (columns, samples), (FLOAT, HALF))
    device.begin(survey)
    own = {"scene": buffer.colour.texture, "searchSteps": height.bit_length()}
    defines = layout | shape_defines(frame.settings)
    device.fill("passes/software/skyline.frag", view, buffer.surface, own, **defines)

    device.begin(buffer.solids, depth_test="1", write_depth=True)  # "1" always passes
    found = {"skylineSurvey": survey.textures[0], "skylineColours": survey.textures[1]}
    program = device.programs.get(
        "passes/software/fins.vert", "passes/software/fins.frag", **layout
    )
    program.draw((view, found), vertices=2 * columns, mode=TRIANGLE_STRIP)
