"""The tiles that a window opened on are kept, and a bad file costs nothing but time."""

import numpy as np
import pytest

from noisescape import load_world
from noisescape.world.drainage import opening_cache
from noisescape.world.drainage.opening_cache import FOLDER_VARIABLE, MOST_FILES, OpeningCache
from noisescape.world.drainage.stream import GroundStream

SETTINGS = load_world("highlands").settings


@pytest.fixture
def clipmap(monkeypatch, tmp_path):
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
    stream = GroundStream()
    stream.follow(SETTINGS, -11_500.0, -7_000.0, 2000.0, 32)
    return stream.clipmap


def test_the_same_tiles_come_back_for_the_same_world_alone(clipmap):
    OpeningCache(SETTINGS).keep(clipmap)
    stored = OpeningCache(SETTINGS)._stored
    made = {key: tile for level in clipmap.levels for key, tile in level.tiles.items()}
    assert made and stored.keys() == made.keys()
    for key, tile in made.items():
        np.testing.assert_array_equal(stored[key].texels, tile.texels)
        assert stored[key].volcanoes == tuple(tile.volcanoes)
    assert not OpeningCache(SETTINGS.changed({"terrain.persistence": 0.47}))._stored


def test_a_damaged_file_is_replaced_and_old_ones_are_dropped(clipmap, tmp_path):
    OpeningCache(SETTINGS).keep(clipmap)
    (file,) = tmp_path.iterdir()
    file.write_bytes(file.read_bytes()[:5000])
    for number in range(5):
        (tmp_path / f"opening-{number}.npz").touch()
    OpeningCache(SETTINGS).keep(clipmap)
    assert opening_cache._read(file)
    assert len(list(tmp_path.iterdir())) == MOST_FILES


def test_a_folder_that_cannot_be_written_is_passed_over(clipmap, monkeypatch, tmp_path):
    (tmp_path / "file").write_text("mine")
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path / "file"))
    OpeningCache(SETTINGS).keep(clipmap)
    assert (tmp_path / "file").read_text() == "mine"
