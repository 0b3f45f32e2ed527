"""The world's answers against brute force, against one another, and against what is drawn."""

import numpy as np
import pytest
from skimage.measure import points_in_poly

import noisescape
from noisescape import InputError, load_world
from noisescape.world.caves.field import CaveField
from noisescape.world.terrain.ground import Ground

LAKE = -11_000.0, -8000.0  # in highlands
EYES = {
    "highlands": (-11_500, 1750, -7000),
    "volcano": (18_335, 755, 33_237),
    "caves": (23, 47, 84),
}


@pytest.fixture(scope="module")
def highlands():
    return load_world("highlands")


def test_a_sample_has_the_shape_of_its_points_and_the_heights_of_the_world(highlands):
    x, z = LAKE[0] + np.linspace(-2000, 2000, 30), LAKE[1] + np.linspace(0, 3000, 20)[:, None]
    sample = highlands.sample(x, z)
    np.testing.assert_array_equal(sample.height, highlands.heights(x, z))
    assert sample.normal.shape == sample.flow.shape == (20, 30, 3)
    assert sample.water.shape == sample.biome.shape == sample.lava.shape == (20, 30)
    wet = ~np.isnan(sample.water)
    assert 0.02 < wet.mean() < 0.5
    assert (sample.water[wet] > sample.height[wet]).all()
    assert {noisescape.BIOMES[each] for each in sample.biome[wet]} == {"river"}
    assert not sample.flow[~wet].any()

    step = np.array([0.03, 0.0, -0.04])
    step = step + (highlands.heights(x + 0.03, z - 0.04) - sample.height)[..., None] * (0, 1, 0)
    assert np.median(np.abs((step * sample.normal).sum(axis=-1))) < 0.001
    assert highlands.sample(0, 0).normal.shape == (3,)
    assert highlands.sample([], []).flow.shape == (0, 3)


def test_the_sea_has_its_level_and_a_crater_its_lava():
    world = load_world("volcano").changed({"water.level": 12})
    assert world.sample(18_335, 33_237).water == 12
    (volcano, *_) = Ground.of(world.settings).volcanoes_round(18_335, 33_237)
    assert world.sample(volcano.x + np.array([0, 2 * volcano.radius]), volcano.z).lava.tolist() == [
        1,
        0,
    ]


@pytest.mark.parametrize("name", EYES)
def test_rays_end_where_small_steps_first_go_under_ground(name):
    world, eye, limit = load_world(name), np.array(EYES[name]), 300 if name == "caves" else 3000
    rays = np.random.default_rng(1).normal(size=(24, 3)) * (1, 0.2, 1) - (0, 0.2, 0)
    found = world.raycast(eye, 7 * rays, limit)

    steps = np.linspace(0, limit, 1501)
    points = eye + steps[:, None] * (rays / np.linalg.norm(rays, axis=1, keepdims=True))[:, None]
    x, y, z = np.moveaxis(points, -1, 0)
    if name == "caves":
        under = (CaveField.of(world.settings).openness(points) <= 0) | (y <= 0)
    else:
        under = y <= world.heights(x, z)
    hits = under.any(axis=1)
    assert hits.sum() > 3
    np.testing.assert_array_equal(np.isfinite(found), hits)
    np.testing.assert_allclose(
        found[hits], steps[under.argmax(1)][hits] - steps[1] / 2, atol=steps[1]
    )


def test_a_ray_straight_down_finds_the_bed_or_the_water(highlands):
    x, z = highlands.lakes(*LAKE, 3000)[0].outline.mean(axis=0)
    here, down = highlands.sample(x, z), (0, -1, 0)
    assert highlands.raycast((x, 9000, z), down) == pytest.approx(9000 - here.height, abs=0.002)
    assert highlands.raycast((x, 2000, z), down, water=True) == pytest.approx(2000 - here.water)
    assert highlands.raycast((x, 2000, z), [(0, 1, 0), down], 100).tolist() == [np.inf, np.inf]
    assert highlands.raycast((x, 0, z), (0, 1, 0)) == 0


@pytest.mark.parametrize(
    ("name", "square"),
    [("highlands", (*LAKE, 9000)), ("isle", (0, 0, 5000)), ("volcano", (8000, 56_000, 14_000))],
)
def test_rivers_lie_on_their_water_and_run_with_its_flow(name, square):
    world = load_world(name)
    reaches = world.rivers(*square)
    points = np.concatenate([reach.points[:-1] for reach in reaches])
    onward = np.concatenate([np.diff(reach.points, axis=0) for reach in reaches])
    sample = world.sample(points[:, 0], points[:, 2])
    assert len(points) > 100
    assert np.abs(points[:, ::2] - square[:2]).max() <= square[2] / 2
    assert (np.abs(sample.water - points[:, 1]) < 0.3).mean() > 0.97
    assert (onward[:, 1] <= 0).all()
    assert (points[:, 1] < sample.height - 3).mean() < 0.004
    moving = np.linalg.norm(sample.flow, axis=1) > 0.3
    assert ((sample.flow * onward).sum(axis=1)[moving] > 0).mean() > 0.97
    for reach in reaches:
        assert reach.widths.shape == (len(reach.points),)
        if reach.joins is not None:
            np.testing.assert_array_equal(reach.points[-1], reaches[reach.joins].points[0])
    assert world.changed({"rivers.enabled": False}).rivers(*square) == []


def test_a_lakes_outline_holds_the_water_that_has_its_level(highlands):
    lake, *_ = highlands.lakes(*LAKE, 3000)
    points = LAKE + np.random.default_rng(0).uniform(-1500, 1500, (4000, 2))
    inside = points_in_poly(points, lake.outline)
    level = np.abs(highlands.sample(*points.T).water - lake.level) < 0.5
    assert inside.sum() > 300
    assert (inside != level).sum() < 0.02 * inside.sum()
    assert lake.area == pytest.approx(inside.mean() * 3000**2, rel=0.1)


def test_plants_stand_on_dry_ground_and_do_not_depend_on_the_square(highlands):
    plants, half = highlands.plants(*LAKE, 1600), highlands.plants(LAKE[0] - 400, LAKE[1], 800)
    x, y, z = plants.points.T
    sample = highlands.sample(x, z)
    np.testing.assert_allclose(y, sample.height)
    assert np.isnan(sample.water).all()
    assert {"conifer", "boulder"} <= set(plants.kinds)
    within = (x < LAKE[0]) & (np.abs(z - LAKE[1]) < 400)
    assert len(half) > 500
    assert sorted(half.heights) == sorted(plants.heights[within])


def test_wind_blows_toward_its_heading_and_rises_on_windward_slopes(highlands):
    world = highlands.changed({"weather.wind": 10, "weather.heading": 90})
    np.testing.assert_allclose(world.wind(0, 9000, 0, time=0), (10, 0, 0), atol=1e-4)
    x, z = np.meshgrid(np.linspace(-14_000, -8000, 30), np.linspace(-9000, -6000, 10))
    rise = world.wind(x, world.heights(x, z) + 50, z, time=0)[..., 1]
    slope = world.heights(x + 150, z) - world.heights(x - 150, z)
    assert np.corrcoef(rise.ravel(), slope.ravel())[0, 1] > 0.8


def test_the_sun_is_drawn_where_it_is_said_to_be():
    world = load_world("volcano").changed({"sky.hour": 9, "clouds.coverage": 0})
    east, up, south = world.sun
    look = np.degrees([np.arctan2(east, -south), np.arcsin(up)]).tolist()
    picture = world.render((65, 65), at=(0, 6000, 0), look=look, quality="low").sum(axis=-1)
    brightest = np.argwhere(picture >= picture.max() - 3).mean(axis=0)
    np.testing.assert_allclose(brightest, 32, atol=1.5)


def test_cloud_is_drawn_where_it_is_said_to_be():
    changes = {"clouds.cirrus": 0, "clouds.wisps": 0, "terrain.height": 0, "terrain.volcanoes": 0}
    world = load_world("volcano").changed(changes | {"sky.hour": 12, "terrain.land": 0})
    eye, view = np.array([3e8, 12_000, -5e7]), {"look": (0, -90), "time": 700, "quality": "low"}
    picture = world.render((48, 48), at=eye.tolist(), **view)[..., 0]
    across = (np.arange(48) - 23.5) / 24 * np.tan(np.radians(world.settings.camera.fov / 2))
    clouds = world.settings.clouds
    y = clouds.altitude + clouds.thickness * np.linspace(0, 1, 16)[:, None, None]
    x, z = eye[0] + across * (eye[1] - y), eye[2] + across[:, None] * (eye[1] - y)
    now, later = (world.cloud(x, y, z, time).sum(axis=0) > 0.05 for time in (700, 1400))
    assert 0.05 < now.mean() < 0.8
    assert np.corrcoef(now.ravel(), picture.ravel())[0, 1] > 0.75
    assert np.corrcoef(later.ravel(), picture.ravel())[0, 1] < 0.4


@pytest.mark.parametrize(
    ("call", "told"),
    [
        (lambda world: world.sample([1, 2], [1, 2, 3]), "matching shapes"),
        (lambda world: world.raycast((0, 0), (0, 1, 0)), "origin must be x, y and z"),
        (lambda world: world.raycast((0, 0, 0), (0, 0, 0)), "must not be zero"),
        (lambda world: world.raycast((0, 0, 0), (0, 1, 0), -1), "limit must be"),
        (lambda world: world.rivers(0, 0, 1e9), "extent must be"),
        (lambda world: world.plants(0, np.nan, 10), "z must be"),
        (lambda world: world.cloud(0, 0, 0, "noon"), "time must be"),
        (lambda world: world.follow(0, 0, -5), "radius must be"),
        (lambda world: world.changed({"caves.enabled": True}).lakes(0, 0, 99), "roof"),
    ],
)
def test_a_bad_question_is_named(call, told):
    with pytest.raises(InputError, match=told):
        call(load_world("volcano"))
