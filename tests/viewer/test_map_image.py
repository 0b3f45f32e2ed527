"""The map's picture, against the world that it shows."""

import numpy as np

from noisescape import load_world
from noisescape.settings import Settings
from noisescape.viewer.map_image import MapImage, Region
from noisescape.world.caves.field import CaveField
from noisescape.world.materials import TABLE
from noisescape.world.terrain.biomes import classify
from noisescape.world.terrain.ground import Ground


def test_the_chart_shows_each_place_in_the_hue_of_its_biome():
    region = Region(west=-30_000.0, north=-20_000.0, metres_per_pixel=700.0, size=(90, 50))
    chart, slices = MapImage(Settings(), region), 0
    while not chart.finished:
        chart.survey()
        slices += 1
    x, z = np.meshgrid(-29_650 + 700.0 * np.arange(90), -19_650 + 700.0 * np.arange(50))
    biomes = classify(Settings(), Ground.of(Settings()).survey(x, z, 700.0))
    wanted, shown = (
        np.array([biome.colour for biome in TABLE.biomes])[biomes],
        chart.pixels[..., :3],
    )
    hue_error = wanted / wanted.sum(-1, keepdims=True) - shown / shown.sum(-1, keepdims=True)
    assert slices > 3
    assert len(np.unique(biomes)) > 2
    assert (np.abs(hue_error).max(-1) < 0.02).mean() > 0.97  # the brightest slopes clip


def test_the_plan_of_the_caves_is_dark_where_there_is_rock():
    settings = Settings().changed({"caves.enabled": True})
    chart = MapImage(settings, Region(west=0.0, north=0.0, metres_per_pixel=20.0, size=(60, 40)))
    while not chart.finished:
        chart.survey()
    field = CaveField.of(settings)
    x, z = np.meshgrid(10 + 20.0 * np.arange(60), 10 + 20.0 * np.arange(40))
    rock = field.openness(np.stack([x, np.full_like(x, field.eye_height), z], -1), drips=False) < 0
    assert 0.1 < rock.mean() < 0.9
    assert np.array_equal(chart.pixels[..., 0] < 80, rock)


def test_a_river_far_thinner_than_a_pixel_is_on_the_map():
    settings = load_world("highlands").settings
    chart = MapImage(settings, Region(-26_000.0, -17_000.0, 400.0, (80, 50)))
    while not chart.finished:
        chart.survey()
    red, _, blue = np.moveaxis(chart.pixels[..., :3].astype(int), 2, 0)
    x, z = np.meshgrid(-25_800 + 400.0 * np.arange(80), -16_800 + 400.0 * np.arange(50))
    survey = Ground.of(settings).survey(x, z, 1200.0)
    # Dry pixels that the middle of a river runs through.
    half_width = survey.to_river - survey.to_water
    beside_one = (survey.to_water > 0) & (survey.to_river < 200) & (half_width > 20)
    assert beside_one.sum() > 20
    assert (blue > red)[beside_one].all()
