"""Ways to plan frames for a bare renderer, and to read back what it keeps on the GPU."""

from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from noisescape.render.camera.history import History
from noisescape.render.g_buffer import GBuffer
from noisescape.render.renderer import Renderer
from noisescape.render.solids.passes import NO_SOLIDS
from noisescape.render.unlit import draw_unlit
from noisescape.tools.offscreen import drawing
from noisescape.tools.touring import tour_of
from noisescape.world.forest.scatter import PLACES_PER_RUN, runs_in_view
from noisescape.world.frame import FramePlanner
from noisescape.world.quality import for_lines


@contextmanager
def fresh_renderer():
    with drawing() as ctx:
        renderer = Renderer(ctx)
        yield renderer
        renderer.release()


def opening_frame(setup, size, quality):
    """The first frame of a world's tour."""
    quality = for_lines(quality, size[1], quality.render_scale)
    scene = setup.settings, tour_of(setup).camera(0.0), setup.vantage.time
    return FramePlanner().plan(*scene, size, quality, scale=quality.render_scale)


def depths_of(renderer):
    """Along the view axis in the last picture, top row first; 0 for sky."""
    return renderer.device.targets["scene geometry"].read()[..., 0]


def ground_positions(renderer):
    """Where in the world the ground in each pixel of the last picture is; NaN for none."""
    last = renderer.view
    frame = replace(last.frame, view="height")
    view = renderer._view(frame, History(still=1))
    buffer = GBuffer(renderer.device, frame.size, hdr=False, name="probe")
    draw_unlit(renderer.passes, view, NO_SOLIDS, buffer)
    depth = np.abs(buffer.geometry.read()[..., :1]).astype(float)
    (width, height), (wide, tall) = frame.size, frame.tan_half_fov
    right = ((np.arange(width) + 0.5) / width * 2 - 1) * wide
    up = (1 - (np.arange(height) + 0.5) / height * 2) * tall
    rays = np.stack(np.broadcast_arrays(right, up[:, None], 1.0), axis=-1) @ frame.camera.axes()
    return np.where(depth > 0, frame.camera.position + depth * rays, np.nan)


def standing_plants(renderer):
    """Rows of offset from the camera, height and model, as the GPU last placed them."""
    frame = renderer.view.frame
    runs = runs_in_view(frame, frame.quality.forest_whole_m, frame.quality.forest_reach_m)
    stances, keys = (
        np.frombuffer(texture.read(), np.float32).reshape(-1, 4)[: PLACES_PER_RUN * len(runs.rows)]
        for texture in renderer.device.targets["plants"].textures[:2]
    )
    return np.column_stack([stances, keys[:, 3]])[stances[:, 3] > 0.0].astype(float)
