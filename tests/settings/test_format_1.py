"""Worlds saved in format 1 open to the same ground, in this release and in every later one."""

import json
import tomllib
from pathlib import Path

import numpy as np
import pytest
from format_1.make_streamed import MAPPED, maps_of
from PIL import Image

import noisescape
from noisescape.tools.touring import flight_path
from noisescape.world.caves.field import CaveField
from noisescape.world.flight.placement import start_camera
from noisescape.world.terrain.creases import Creases
from noisescape.world.terrain.ground import Ground

FOLDER = Path(__file__).with_name("format_1")
TOLERANCE_M, MENDED_M = 0.01, 0.5
MOUTH_REACH_M = 60.0  # mending a river may move the ground this near to it
RELEASED = [json.loads(line) for line in (FOLDER / "worlds.jsonl").read_text().splitlines()]
STREAMED = [json.loads(line) for line in (FOLDER / "streamed.jsonl").read_text().splitlines()]


@pytest.fixture
def keeps_its_ground(request):
    """Exactly; or else only the mending of creases has moved it, and by little."""

    def check(world, x, z, heights):
        if Creases.of(world.settings.terrain.basis, world.settings.terrain.fractal).any:
            assert np.median(np.abs(world.heights(x, z) - heights)) < MENDED_M
            request.getfixturevalue("torn_creases")
        assert np.abs(world.heights(x, z) - heights).max() < TOLERANCE_M

    return check


@pytest.mark.parametrize("name", ["world.toml", "screenshot.png"])
def test_a_format_1_file_opens_to_the_ground_it_was_saved_with(name, keeps_its_ground):
    x, z, heights = np.loadtxt(FOLDER / f"{name}.csv", delimiter=",", unpack=True)
    world = noisescape.load_world(FOLDER / name)
    assert np.ptp(heights) > 500
    keeps_its_ground(world, x, z, heights)


def test_a_format_1_file_opens_at_its_view():
    vantage = noisescape.load_world(FOLDER / "world.toml").setup.vantage
    assert (vantage.at, vantage.look, vantage.time) == ((-2.5e6, 3000, 7.5e5), (120, -15), 90)


@pytest.mark.parametrize("name", ["world.toml", "screenshot.png"])
def test_a_format_1_file_keeps_every_value(name):
    path = FOLDER / name
    text = Image.open(path).text["noisescape"] if path.suffix == ".png" else path.read_text("utf-8")
    stored, settings = tomllib.loads(text), noisescape.load_world(path).settings
    groups = {k: v for k, v in stored.items() if isinstance(v, dict) and k != "view"}
    assert len(groups) == 11
    assert {g: {key: settings.get(f"{g}.{key}") for key in groups[g]} for g in groups} == groups
    assert (settings.seed, settings.camera.fov) == (stored["seed"], stored["view"]["fov"])


@pytest.mark.parametrize("row", RELEASED, ids=lambda row: f"{row['world']} {row['changes']!a}")
def test_released_worlds_and_seeds_keep_their_ground_and_their_opening_view(row, keeps_its_ground):
    world = noisescape.load_world(row["world"]).changed(row["changes"])
    camera = start_camera(world.settings, world.setup.vantage)
    assert [*camera.position, camera.yaw, camera.pitch] == pytest.approx(row["view"], abs=0.01)
    if "heights" in row:
        keeps_its_ground(world, row["x"], row["z"], row["heights"])
    else:
        points = [(x, row["view"][1], z) for x, z in zip(row["x"], row["z"], strict=True)]
        found = CaveField.of(world.settings).openness(points)
        assert found == pytest.approx(row["openness"], abs=TOLERANCE_M)
    stored = row.get("settings", {})
    assert {name: world.settings.get(name) for name in stored} == stored


@pytest.mark.parametrize("row", STREAMED, ids=lambda row: row["case"])
def test_drained_imported_and_island_worlds_keep_their_ground_and_view(
    row, monkeypatch, keeps_its_ground
):
    monkeypatch.chdir(FOLDER.parents[2])
    world = noisescape.load_world(row["world"]).changed(row["changes"])
    camera = start_camera(world.settings, world.setup.vantage)
    rounding_m = 1.0 if "carved" in row["case"] else 0.01  # a view of the whole feels every spring
    assert camera.position == pytest.approx(row["view"][:3], abs=rounding_m)
    assert [camera.yaw, camera.pitch] == pytest.approx(row["view"][3:], abs=0.01)
    assert np.ptp(row["heights"]) > 100
    survey = Ground.of(world.settings).survey(row["x"], row["z"])
    assert np.median(np.abs(survey.height - row["heights"])) < MENDED_M
    far = survey.to_water > MOUTH_REACH_M
    assert far.mean() > 0.5
    keeps_its_ground(world, *(np.array(row[name])[far] for name in ("x", "z", "heights")))


def test_a_saved_flight_takes_the_same_way_in_the_same_time():
    rows = np.loadtxt(FOLDER / "flight.csv", delimiter=",")
    file = FOLDER / "flight.toml"
    path = flight_path(file, noisescape.load_world(file).settings)
    cameras = map(path.lasting(path.usual_seconds), rows[:, 0])
    flown = [(*camera.position, camera.yaw, camera.pitch) for camera in cameras]
    assert path.usual_seconds == pytest.approx(rows[-1, 0], abs=1e-5)
    np.testing.assert_allclose(flown, rows[:, 1:], atol=TOLERANCE_M)


@pytest.mark.parametrize("name", MAPPED)
def test_biome_numbers_and_splat_layers_keep_their_meaning(name, tmp_path):
    released = np.load(FOLDER / "maps.npz")
    (biome_key, biomes), (splat_key, weights) = maps_of(name, tmp_path)
    np.testing.assert_array_equal(biomes, released[biome_key])
    assert np.abs(weights - released[splat_key]).mean(axis=(0, 1)).max() < 0.001
