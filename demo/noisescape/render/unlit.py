"""The debug views, and the depths, normals and kinds of surface that a program can read."""

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from noisescape.render import caves, water
from noisescape.render.frame_graph import Passes
from noisescape.render.g_buffer import GBuffer
from noisescape.render.gl.uniforms import merged
from noisescape.render.sky import sun_of
from noisescape.render.solids import shadows
from noisescape.render.solids.passes import Solids, draw_mask
from noisescape.render.view import View
from noisescape.world.frame import VIEWS

# The colour of each kind of surface in the mask view.
KINDS = {
    "sky": (0, 0, 0),
    "ground": (0, 1, 0),
    "water": (0, 0, 1),
    "lava": (1, 0, 0),
    "plant": (1, 1, 0),
    "model": (1, 0, 1),
}


class Readouts(NamedTuple):
    """Top row first."""

    depth: NDArray[np.float32]
    normals: NDArray[np.float32]
    kinds: NDArray[np.uint8]


def draw_unlit(passes: Passes, view: View, solids: Solids, buffer: GBuffer) -> None:
    """Any view but the shaded one. Only the mask shows more than the ground."""
    device, frame, target = passes.device, view.frame, buffer.with_normals
    if frame.settings.caves.enabled:
        device.clear(target)
        caves.draw_cave_debug(device, view, target)
    else:
        with passes.measure("terrain"):
            number = VIEWS.index(frame.view)
            passes.terrain.draw(view, target, "passes/terrain/debug.frag", DEBUG_VIEW=number)
            if frame.view == "mask":
                if rocks := passes.outcrops.place(view):
                    passes.outcrops.draw(view, rocks, target)
                water.draw_sea_mask(device, view, target)
                passes.attempt("forest", partial(_mask_plants, passes, view, buffer))
    if frame.view == "mask":
        draw_mask(device, view, solids, target)


def read_mask(buffer: GBuffer) -> Readouts:
    """From a buffer that holds the mask view. It waits for the GPU."""
    depth = buffer.geometry.read()[..., 0]
    bits = np.array([1, 2, 4])
    numbers = np.zeros(8, np.uint8)
    numbers[np.array(list(KINDS.values())) @ bits] = range(len(KINDS))
    return Readouts(
        np.where(depth > 0.0, depth, np.float32(np.inf)),
        buffer.with_normals.read(-1)[..., :3].astype(np.float32),
        numbers[(buffer.colour.read()[..., :3] > 0) @ bits],
    )


def _mask_plants(passes: Passes, view: View, buffer: GBuffer) -> None:
    sun = sun_of(view.frame.daylight)
    if plants := passes.forest.place(view, sun):
        frames = shadows.aim(view.frame, sun, trees=False, models=False)
        unlit = merged((sun, shadows.unshadowed(passes.device, frames)))
        passes.forest.draw(view, unlit, plants, buffer.with_normals)
