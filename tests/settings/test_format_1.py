"""Worlds saved in format 1 open to the same ground, in this release and in every later one."""

from pathlib import Path

import numpy as np
import pytest

import noisescape

FOLDER = Path(__file__).with_name("format_1")
TOLERANCE_M = 0.01


@pytest.mark.parametrize("name", ["world.toml", "screenshot.png"])
def test_a_format_1_file_opens_to_the_ground_it_was_saved_with(name):
    x, z, heights = np.loadtxt(FOLDER / f"{name}.csv", delimiter=",", unpack=True)
    world = noisescape.load_world(FOLDER / name)
    assert np.ptp(heights) > 500
    assert np.abs(world.heights(x, z) - heights).max() < TOLERANCE_M


def test_a_format_1_file_opens_at_its_view():
    vantage = noisescape.load_world(FOLDER / "world.toml").setup.vantage
    assert (vantage.at, vantage.look, vantage.time) == ((-2.5e6, 3000, 7.5e5), (120, -15), 90)
