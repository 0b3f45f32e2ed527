"""Occlusion culling saves triangles, and never a pixel."""

from dataclasses import replace

import numpy as np
import pytest

from noisescape import load_world
from noisescape.render.renderer import Renderer
from noisescape.tools.touring import tour_of
from noisescape.world.frame import FramePlanner
from noisescape.world.quality import QUALITIES, for_lines
from probes import depths_of

LOW = replace(QUALITIES["low"], render_scale=1.0, forest_reach_m=0.0)
START_S = 20.0
SUDDEN = 7  # the frame after which something happens that no verdict foresaw


def cruise(camera, step):
    return camera


def whip_round(camera, step):
    return replace(camera, yaw=camera.yaw + 9.0 * max(step - SUDDEN, 0))


def shoot_up(camera, step):
    x, y, z = camera.position
    return replace(camera, position=(x, y + 700.0 * max(step - SUDDEN, 0), z))


def fly(renderer, world, move, retuned=None):
    """The most pixels that culling cost a frame, and the least share of triangles that it kept."""
    setup = load_world(world).setup
    tour, planner, quality = tour_of(setup), FramePlanner(), for_lines(LOW, 90)
    culled, whole = (Renderer(renderer.device.ctx, device=renderer.device) for _ in range(2))
    whole.low._culling.ask = lambda *_: None
    frames = []
    for step in range(14):
        settings = setup.settings.changed(retuned if retuned and step > SUDDEN else {})
        camera = move(tour.camera(START_S + step / 60), step)
        frames.append(planner.plan(settings, camera, step / 60, (160, 90), quality))

    def depths(pilot):
        for frame in frames:
            pilot.draw(frame)
            yield depths_of(pilot), pilot.triangles

    pairs = list(zip(list(depths(culled)), list(depths(whole)), strict=True))
    lost = max((~np.isclose(some[0], every[0])).sum() for some, every in pairs)
    kept = min(some[1] / every[1] for some, every in pairs)
    return lost, kept


@pytest.mark.parametrize(
    ("world", "move"),
    [("volcano", cruise), ("canyon", cruise), ("alpine", whip_round), ("alpine", shoot_up)],
)
def test_hidden_chunks_are_left_out_and_no_ground_goes_missing(renderer, world, move):
    lost, kept = fly(renderer, world, move)
    assert lost == 0
    assert kept < 0.85


def test_land_that_a_key_uncovers_is_there_at_once(renderer):
    lost, kept = fly(renderer, "alpine", cruise, {"terrain.height": 300})
    assert lost == 0
    assert kept < 0.85
