"""Worlds saved in format 1 open to the same ground, in this release and in every later one."""

import json
import tomllib
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import noisescape
from noisescape.tools.placement import start_camera
from noisescape.world.caves.field import CaveField

FOLDER = Path(__file__).with_name("format_1")
TOLERANCE_M = 0.01
RELEASED = [json.loads(line) for line in (FOLDER / "worlds.jsonl").read_text().splitlines()]


@pytest.mark.parametrize("name", ["world.toml", "screenshot.png"])
def test_a_format_1_file_opens_to_the_ground_it_was_saved_with(name):
    x, z, heights = np.loadtxt(FOLDER / f"{name}.csv", delimiter=",", unpack=True)
    world = noisescape.load_world(FOLDER / name)
    assert np.ptp(heights) > 500
    assert np.abs(world.heights(x, z) - heights).max() < TOLERANCE_M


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
def test_released_worlds_and_seeds_keep_their_ground_and_their_opening_view(row):
    world = noisescape.load_world(row["world"]).changed(row["changes"])
    camera = start_camera(world.settings, world.setup.vantage)
    assert [*camera.position, camera.yaw, camera.pitch] == pytest.approx(row["view"], abs=0.01)
    if "heights" in row:
        assert world.heights(row["x"], row["z"]) == pytest.approx(row["heights"], abs=TOLERANCE_M)
    else:
        points = [(x, row["view"][1], z) for x, z in zip(row["x"], row["z"], strict=True)]
        found = CaveField.of(world.settings).openness(points)
        assert found == pytest.approx(row["openness"], abs=TOLERANCE_M)
    stored = row.get("settings", {})
    assert {name: world.settings.get(name) for name in stored} == stored
