"""Rain, snow, lightning, mist and the seasons, in pictures."""

from dataclasses import replace

import numpy as np
import pytest
from scenes import CALM, CLEAR

from noisescape import load_world
from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.sky.lightning import flash_at
from noisescape.world.terrain.ground import Ground

NOON = CALM | {"sky.hour": 13}
WOODED = CLEAR | {"sky.hour": 13, "climate.humidity": 0.95, "climate.temperature": 13}
X, Z = 19_900.0, 36_500.0


def over_land(metres, pitch):
    return Camera((X, float(Ground.of(Settings()).heights(X, Z)) + metres, Z), 150.0, pitch)


def of(world, **changes):
    settings = load_world(world).settings
    return settings.differences(Settings()) | changes


def test_nothing_falls_from_a_clear_sky(still):
    dry, wet = (still(NOON | CLEAR | {"weather.precipitation": each}) for each in (0, 1))
    assert np.abs(dry - wet).max() <= 1


@pytest.mark.parametrize("temperature", [20, -10])
def test_drops_and_flakes_pass_the_camera_under_an_overcast(still, temperature):
    weather = {"clouds.coverage": 1, "weather.precipitation": 1, "climate.temperature": temperature}
    falling, none = (
        still(NOON | weather, over_land(400.0, 0.0), drops=drops) for drops in (9000, 1)
    )
    assert ((falling - none).max(axis=2) > 4).mean() > 0.01


def test_an_overcast_over_snow_is_grey(still):
    storm = {"clouds.coverage": 1, "clouds.type": 1, "weather.wind": 40, "sky.haze": 6}
    picture = still(of("arctic") | storm, Camera((-6100.0, 330.0, 15_300.0), 343.0, 6.0))
    red, green, blue = np.moveaxis(picture, 2, 0)
    assert (red <= green + 1).all() and (green <= blue + 1).all()
    assert (blue - red).mean() < 0.2 * blue.mean() and picture.mean() > 80


def test_lightning_lights_the_clouds_unless_it_is_turned_off(still):
    storm = CALM | {"clouds.type": 1, "weather.precipitation": 1, "sky.hour": 21}
    settings = Settings().changed(storm)
    flashes = ((time, flash_at(settings, X, Z, time)) for time in np.arange(0.0, 60.0, 0.02))
    time, flash = next((time, each) for time, each in flashes if each and each.brightness > 0.7)
    east, south = flash.position[0] - X, flash.position[2] - Z
    camera = Camera((X, 1900.0, Z), float(np.degrees(np.arctan2(east, -south))), 10.0)
    lit, dark = (still(storm | {"display.flashes": on}, camera, time) for on in (True, False))
    assert np.percentile(lit - dark, 95) > 20 and (lit - dark).mean() > 4


def test_mist_lies_in_a_valley_far_above_the_sea(stage):
    camera = Camera((-11_500.0, 1750.0, -7000.0), 121.0, -10.0)
    dawn = load_world("highlands").settings.changed(CLEAR | {"sky.hour": 7})
    clear, misty = (stage.light(dawn.changed({"weather.mist": on}), camera) for on in (False, True))
    floor = np.s_[60:]
    assert np.median(misty[floor] / clear[floor]) > 1.3
    assert np.median(np.abs(misty[:10] / clear[:10] - 1)) < 0.02


def test_a_wood_turns_in_autumn_and_is_white_in_winter(still):
    summer, autumn, winter = (
        still(WOODED | {"climate.season": season}, over_land(60.0, -50.0), tier="medium")
        for season in (0.5, 0.78, 0.0)
    )

    def shares(picture):
        red, green, blue = np.moveaxis(picture, 2, 0)
        return (red > green + 15).mean(), ((blue > 120) & (red > 100)).mean()

    assert max(shares(summer)) < 0.04
    assert shares(autumn)[0] > 0.15 and shares(winter)[1] > 0.2
    assert (autumn[..., 1] > autumn[..., 0] + 5).mean() > 0.03  # the conifers


def test_a_season_moves_no_tree_and_no_ground():
    summer, winter = (
        load_world("volcano").changed(WOODED | {"climate.season": s}) for s in (0.5, 0.0)
    )
    first, second = (world.plants(X, Z, 600) for world in (summer, winter))
    assert len(first.points) > 100
    assert np.array_equal(first.points, second.points)
    assert np.array_equal(first.heights, second.heights)


def test_still_water_freezes_in_winter_and_a_rough_sea_does_not(still):
    sea = NOON | CLEAR | {"terrain.land": 0, "terrain.volcanoes": 0, "climate.temperature": 8}
    camera = Camera((0.0, 300.0, 0.0), 0.0, -80.0)

    def brightness(season, waves):
        return still(sea | {"climate.season": season, "water.waves": waves}, camera)[..., 0].mean()

    assert brightness(0.0, 0.1) > 2 * brightness(0.5, 0.1)
    assert brightness(0.0, 0.8) == pytest.approx(brightness(0.5, 0.8), abs=1)


@pytest.mark.parametrize("tier", ["low", "medium"])
def test_the_ends_of_rain_season_and_sun_give_finite_light(renderer, still, tier):
    ends = {"weather.precipitation": 1, "clouds.altocumulus": 1, "clouds.type": 1}
    for number, height in enumerate((300.0, 2300.0, 2350.0, 6000.0)):
        end = number % 2
        changes = ends | {"climate.season": end, "sky.azimuth": 360 * end, "sky.speed": 240 * end}
        changes["clouds.coverage"] = min(number, 1)
        camera = replace(over_land(2.0, 0.0), position=(X, height, Z))
        still(changes, camera, 1e5, size=(48, 27), tier=tier, hdr=True, still_frames=2)
        light = renderer.read_light()
        assert np.isfinite(light).all()
        assert light.min() >= 0 < light.mean()


def test_the_sea_takes_no_clouds_from_a_screen_that_sees_them_edge_on(still, renderer):
    sea = NOON | {"terrain.land": 0, "terrain.volcanoes": 0, "clouds.altitude": 2000}

    def share_from_the_screen(height):
        still(sea, Camera((0.0, height, 0.0), 0.0, 0.0), tier="medium")
        lowest_third = np.array_split(renderer.device.targets["SSR"].read(), 3)[-1]
        return lowest_third[..., 3].mean()

    assert share_from_the_screen(100.0) > 0.5
    assert share_from_the_screen(1600.0) == 0
