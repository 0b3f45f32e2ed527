"""The land, its rivers and volcanoes, and the camera's ways through it."""

import math

import numpy as np
import pytest
from scipy import ndimage

from noisescape.settings import Settings
from noisescape.settings.schema import BASES, FRACTALS
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.flight.patches import EYE_HEIGHT_M
from noisescape.world.flight.tour import Tour
from noisescape.world.flight.viewpoint import opening_view, volcano_view
from noisescape.world.materials import TABLE
from noisescape.world.sky.wind import wind_at
from noisescape.world.terrain.biomes import classify
from noisescape.world.terrain.ground import Ground
from noisescape.world.terrain.volcanoes import LAKE_EDGE, volcanoes_round

WORLD = Settings()
X, Z = np.random.default_rng(0).uniform(-90_000, 90_000, (2, 6000))


def test_one_world_holds_every_kind_of_ground():
    x, z = np.random.default_rng(1).uniform(-200_000, 200_000, (2, 30_000))
    assert set(classify(WORLD, Ground.of(WORLD).survey(x, z))) == set(range(len(TABLE.biomes)))


def test_seeds_give_unrelated_worlds():
    first, second = (Ground.of(WORLD.changed({"seed": seed})).heights(X, Z) for seed in (0, 1))
    assert abs(np.corrcoef(first, second)[0, 1]) < 0.3


def test_slopes_match_finite_differences_where_there_are_no_gullies():
    ground = Ground.of(WORLD.changed({"terrain.erosion": 0, "terrain.terraces": 0.5}))
    survey = ground.survey(X, Z)
    measured = np.stack([ground.heights(X + 0.01, Z), ground.heights(X, Z + 0.01)], axis=1)
    error = np.abs((measured - survey.height[:, None]) / 0.01 - survey.slope)
    assert np.percentile(error, 75) < 0.01


@pytest.mark.parametrize("basis", BASES)
def test_every_basis_and_fractal_gives_mountains_of_a_sensible_height(basis):
    for fractal in FRACTALS:
        world = WORLD.changed({"terrain.basis": basis, "terrain.fractal": fractal})
        ground = Ground.of(world)
        heights = ground.heights(X[:1500], Z[:1500])
        assert 0.4 < np.percentile(heights, 99) / world.terrain.height < 1.3, fractal
        assert ground.bounds[0] < heights.min() < heights.max() < ground.bounds[1]


def test_river_beds_lie_under_water_and_below_their_banks():
    ground = Ground.of(WORLD)
    x, z = np.random.default_rng(2).uniform(-90_000, 90_000, (2, 40_000))
    survey = ground.survey(x, z, shortest_m=2000)
    middle = (survey.to_river < 0.12 * WORLD.rivers.width) & (survey.height > -7.5)
    x, z = x[middle, None], z[middle, None]
    turn = np.linspace(0, math.tau, 12)
    around = ground.heights(x + 600 * np.cos(turn), z + 600 * np.sin(turn))
    beds = ground.heights(x, z)
    assert len(beds) > 20
    assert (beds < WORLD.water.level).all()
    assert (beds[:, 0] < around.max(axis=1)).all()


def test_most_river_water_is_joined_to_the_sea():
    steps = np.arange(-45_000, 45_000, 200.0)
    survey = Ground.of(WORLD.changed({"seed": 2, "rivers.width": 500})).survey(
        steps, steps[:, None], shortest_m=2000
    )
    waters, _ = ndimage.label(survey.height < 0, np.ones((3, 3)))
    rivers = (survey.to_river < 100) & (survey.height > -8) & (survey.height < 0)
    assert np.isin(waters[rivers], waters[survey.height < -25]).mean() > 0.6


@pytest.mark.parametrize("seed", [0, -3, "basalt"])
def test_a_volcano_with_a_level_lake_is_never_far(seed):
    world = WORLD.changed({"seed": seed})
    for x, z in zip(X[:5], Z[:5], strict=True):
        volcano = volcanoes_round(x, z, world.terrain.volcanoes, world.seed32)[0]
        across = np.linspace(-0.8, 0.8, 9) * LAKE_EDGE * volcano.radius
        lake = Ground.of(world).survey(volcano.x + across, volcano.z)
        assert math.hypot(volcano.x - x, volcano.z - z) < 28_000
        assert (lake.to_lava < 0).all()
        assert np.ptp(lake.height) < 0.5


@pytest.mark.parametrize("seed", range(6))
def test_found_views_face_land_and_no_wall(seed):
    world = WORLD.changed({"seed": seed, "terrain.volcanoes": 1900 * (seed % 2)})
    camera = opening_view(world)
    ahead = np.array(camera.position) + camera.axes()[2] * np.linspace(0, 12_000, 60)[:, None]
    ground = Ground.of(world).heights(ahead[:, 0], ahead[:, 2])
    assert (ground[:8] < ahead[:8, 1]).all()
    assert ground.max() > 500
    assert (volcano_view(world, camera) is None) == (world.terrain.volcanoes == 0)


@pytest.mark.parametrize("basis", ["perlin", "worley", "white"])
def test_the_camera_is_lifted_out_of_the_ground(basis):
    world = WORLD.changed({"terrain.basis": basis, "terrain.height": 6000})
    x, z = X[:12] + 1e9 - 90_000, Z[:12]
    for east, ground, south in zip(x, Ground.of(world).heights(x, z), z, strict=True):
        lifted = keep_clear(world, Camera((east, ground - 1.0, south)))
        assert lifted.position[1] == pytest.approx(max(ground, 0.0) + EYE_HEIGHT_M, abs=0.01)


def test_the_tour_is_smooth_and_stays_clear_of_the_ground():
    tour = Tour(WORLD, opening_view(WORLD))
    path = np.array([tour.camera(seconds).position for seconds in np.arange(0, 200, 0.5)])
    assert (path[:, 1] - Ground.of(WORLD).heights(path[:, 0], path[:, 2])).min() > 30
    assert np.abs(np.diff(path, 2, axis=0)).max() / 0.5**2 < 40  # m/s/s
    assert tour.camera(3.0).position == tuple(path[6])


def test_the_drift_of_the_wind_is_the_integral_of_its_velocity():
    for seconds in (0.0, 77.0, 3e6):
        before, after = (wind_at(WORLD.weather, seconds + step).drift for step in (-0.5, 0.5))
        velocity = wind_at(WORLD.weather, seconds).velocity
        assert np.subtract(after, before) == pytest.approx(velocity, abs=0.01)
