"""Low's outline against the sky, beside that of a mesh as fine as high's."""

from dataclasses import replace

import numpy as np
import pytest
from scenes import CLEAR, drawn_ground

from noisescape import load_world
from noisescape.world.flight.placement import start_camera
from noisescape.world.frame import FramePlanner
from noisescape.world.quality import QUALITIES, for_lines

SIZE = (320, 180)
LOW = replace(for_lines(QUALITIES["low"], SIZE[1]), still_frames=1, horizon_map=64)
BARE_MESH = replace(LOW, skyline_samples=0)
HIGH = QUALITIES["high"]
FINE_MESH = replace(BARE_MESH, grid=HIGH.grid, split=HIGH.split, base_texels=HIGH.base_texels)


def ground_in(renderer, world, quality, **turned):
    setup = load_world(world).setup
    camera = replace(start_camera(setup.settings, setup.vantage), **turned)
    renderer.settle(FramePlanner().plan(setup.settings.changed(CLEAR), camera, 0.0, SIZE, quality))
    return drawn_ground(renderer)


@pytest.mark.parametrize("world", ["volcano", "highlands", "alpine"])
def test_peaks_and_craters_have_the_outline_of_a_fine_mesh(renderer, world):
    low, bare, fine = (
        ground_in(renderer, world, quality).argmax(axis=0)
        for quality in (LOW, BARE_MESH, FINE_MESH)
    )
    assert np.abs(low - fine).mean() < min(0.5, 0.5 * np.abs(bare - fine).mean())
    assert abs(low.min() - fine.min()) <= 1  # the highest summit


@pytest.mark.parametrize("pitch", [-90.0, -40.0, 90.0])
def test_a_view_with_no_skyline_is_left_alone(renderer, pitch):
    low, bare = (ground_in(renderer, "volcano", each, pitch=pitch) for each in (LOW, BARE_MESH))
    assert (low == bare).all()


@pytest.mark.parametrize("world", ["volcano", "alien"])
def test_no_sky_shows_between_the_mesh_and_its_fins(renderer, world):
    upper = ground_in(renderer, world, LOW, pitch=0.0)[: SIZE[1] // 2]
    assert upper.any()
    assert (upper == np.logical_or.accumulate(upper)).all()
