"""A map sits well in the world: no pit, a sea that goes on, and an opening view that shows it."""

import math

import numpy as np
import pytest
import tifffile

from noisescape import load_world
from noisescape.settings import Sources, reopen_command
from noisescape.world.flight.placement import start_camera

SOUTH, EAST = np.mgrid[-1:1:65j, -1:1:65j]
HILL = np.exp(-4 * (EAST**2 + SOUTH**2))


@pytest.fixture
def world_of(tmp_path):
    def world_of(metres, cell_m, seed=None):
        path = tmp_path / "map.tif"
        tifffile.imwrite(path, metres, extratags=[(33550, "d", 3, (cell_m, cell_m, 0.0))])
        return load_world(None, seed).changed({"heightmap.file": str(path)})

    return world_of


@pytest.mark.parametrize("seed", [None, 1, 2])
def test_a_small_map_lies_in_no_pit(world_of, seed):
    world = world_of(90 + 100 * HILL, 10.0, seed)
    places = np.outer(np.geomspace(400, 3000, 20), np.exp(1j * np.linspace(0, math.tau, 60)))
    rises = (world.heights(places.real, places.imag) - 90) / np.abs(places)
    assert np.degrees(np.arctan(rises.max())) < 15


def test_the_sea_of_a_coast_goes_on_past_the_map_and_the_land_does_too(world_of):
    world = world_of(np.where(EAST > 0.3, np.nan, 2 + 200 * (0.3 - EAST)), 90.0)
    along = np.linspace(-30_000, 30_000, 50)
    assert world.heights(np.geomspace(1200, 1e6, 30)[:, None], along).max() < 0
    assert (world.heights(-10_000, along) > 0).mean() > 0.5


@pytest.mark.parametrize(
    ("floor", "relief", "cell_m"),
    [(90, 100, 10.0), (200, 1200, 1600.0), (2500, 2300, 150.0), (0, 3000, 16_000.0)],
    ids=["small", "wide", "high", "a country"],
)
def test_the_opening_view_looks_at_near_land_from_under_the_clouds(world_of, floor, relief, cell_m):
    world = world_of(floor + relief * HILL, cell_m)
    camera = start_camera(world.settings, world.setup.vantage)
    x, y, z = np.reshape(camera.position, (3, 1)) + np.outer(camera.axes()[2], range(0, 20_000, 20))
    hit = np.flatnonzero(y < world.heights(x, z))[0]
    assert max(abs(x[hit]), abs(z[hit])) < 32 * cell_m
    assert y[hit] > floor + 0.1 * relief
    assert camera.position[1] < world.settings.clouds.altitude
    assert camera.pitch > -0.4 * world.settings.camera.fov  # so there is sky


def test_clouds_that_were_put_back_among_the_peaks_stay_there(world_of, tmp_path):
    world = world_of(2500 + 2300 * HILL, 150.0).changed({"clouds.altitude": 2300})
    world.save(tmp_path / "a.toml")
    assert load_world(tmp_path / "a.toml").settings.clouds.altitude == 2300
    assert "clouds.altitude=2300" in reopen_command(world.settings, world.setup.vantage, Sources())
