"""Everything fades through the same cloud."""

import numpy as np
import pytest
from scenes import CALM, CLEAR, volcano

from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.viewpoint import opening_view, volcano_view
from noisescape.world.terrain.ground import Ground

THICK = {"clouds.coverage": 1, "sky.hour": 14}
BARE = {"forest.trees": 0, "forest.boulders": 0, "forest.grass": 0}


@pytest.mark.parametrize("tier", ["low", "medium"])
def test_inside_thick_cloud_the_picture_is_the_same_without_trees(still, tier):
    x, z = 19_900.0, 36_500.0
    camera = Camera((x, float(Ground.of(Settings()).heights(x, z)) + 200.0, z), 150.0, -40.0)
    wooded = CALM | {"climate.humidity": 0.9, "clouds.altitude": 200, "clouds.thickness": 1000}

    def trees_show(changes):
        with_trees, without = (still(changes | each, camera, tier=tier) for each in ({}, BARE))
        return np.percentile(np.abs(with_trees - without), 99)

    assert trees_show(wooded | THICK | CLEAR) > 15
    assert trees_show(wooded | THICK) <= 1


@pytest.mark.parametrize("tier", ["low", "medium"])
def test_inside_thick_cloud_there_is_no_line_at_the_horizon(still, tier):
    picture = still(THICK, Camera((32_430.0, 2800.0, 18_237.0), 0.0, 0.0), tier=tier)
    rows = picture.mean(axis=(1, 2))
    assert np.abs(rows[4:] - rows[:-4]).max() < 2


def test_smoke_and_embers_fade_in_cloud(still):
    crater = volcano()
    camera = Camera((crater.x, crater.height + 400.0, crater.z + 1800.0), 0.0, 0.0)
    low = THICK | {"clouds.altitude": 1400}
    assert (
        np.abs(still(low | {"clouds.coverage": 0}, camera) - still(low | CLEAR, camera)).max() > 40
    )
    assert np.abs(still(low, camera) - still(low | CALM, camera)).max() <= 2


def test_the_jump_to_a_volcano_stays_under_the_clouds_and_sees_its_lake(still):
    settings = Settings()
    camera = volcano_view(settings, opening_view(settings))
    assert camera.position[1] < settings.clouds.altitude
    lava = (still(CALM, camera, view="mask") == (255, 0, 0)).all(axis=2)
    picture = still(CALM | {"clouds.coverage": 0.8}, camera)
    assert lava.mean() > 0.01
    assert (picture[..., 0] - picture[..., 2])[lava].mean() > 40


@pytest.mark.parametrize("tier", ["low", "medium"])
@pytest.mark.parametrize("end", [0, 1])
def test_the_ends_of_the_weathers_settings_give_finite_light(renderer, still, tier, end):
    names = "clouds.type", "clouds.cirrus", "clouds.wisps", "forest.grass", "weather.fronts"
    for height in (0.0, 800.0, 2300.0, 11_500.0):
        camera = Camera((19_900.0, max(height, 300.0), 36_500.0), 150.0, 0.0)
        still(dict.fromkeys(names, end), camera, size=(48, 27), tier=tier, hdr=True)
        light = renderer.read_light()
        assert np.isfinite(light).all()
        assert light.min() >= 0 < light.mean()
