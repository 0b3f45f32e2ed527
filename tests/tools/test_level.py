"""A tiled level, read back as each engine would read it."""

import csv
import json

import numpy as np
import pytest
from PIL import Image
from scipy import ndimage

from noisescape import NoisescapeError, load_world
from noisescape.cli import main
from noisescape.settings.heightmap.exr import read_exr
from noisescape.tools.export import level as writing

CENTRE, EXTENT, SIDE = (-10_000.0, -8000.0), 1024, 129
LINE = f"--world highlands --at={CENTRE[0]},0,{CENTRE[1]} --extent {EXTENT} --resolution {SIDE}"


@pytest.fixture(scope="module")
def level(tmp_path_factory):
    folder = tmp_path_factory.mktemp("levels") / "valley"
    assert main(["export", str(folder), *LINE.split(), "--tiles", "3x2", "--fit"]) == 0
    return folder, json.loads((folder / "level.json").read_text())


def whole(level, name, read=lambda path: np.asarray(Image.open(path))):
    """The tiles side by side. Each must share its edges with its neighbours."""
    folder, notes = level
    result = None
    for tile in notes["tiles"]:
        values = read(folder / tile["files"][name])
        cells = len(values) - 1
        if result is None:
            result = np.full((2 * cells + 1, 3 * cells + 1, *values.shape[2:]), -1.0)
        own = result[tile["row"] * cells :, tile["column"] * cells :][: cells + 1, : cells + 1]
        assert ((own == values) | (own < 0)).all()
        own[:] = values
    return result


def metres(level, name="unreal/height"):
    span = level[1]["height_range_m"]
    return span["low"] + whole(level, name) / 65535 * (span["high"] - span["low"])


def read_at(raster, x, z):
    return ndimage.map_coordinates(raster, [(z + EXTENT) / 8, (x + 1.5 * EXTENT) / 8], order=1)


def test_the_tiles_join_into_the_worlds_own_ground_and_water(level):
    x, z = np.meshgrid(np.linspace(-1.5, 1.5, 385) * EXTENT, np.linspace(-1, 1, 257) * EXTENT)
    sample = load_world("highlands").sample(x + CENTRE[0], z + CENTRE[1])
    np.testing.assert_allclose(metres(level), sample.height, atol=0.01)
    wet = whole(level, "water") > 0
    assert wet.mean() > 0.02
    np.testing.assert_allclose(metres(level, "water_level")[wet], sample.water[wet], atol=0.01)
    assert whole(level, "colour").std() > 5

    def raw(path):
        return np.fromfile(path, "<u2").reshape(SIDE, SIDE)

    png = whole(level, "unreal/height")
    np.testing.assert_array_equal(whole(level, "terrain3d/height", raw), png)
    np.testing.assert_array_equal(whole(level, "unity/height", lambda path: raw(path)[::-1]), png)
    last = level[1]["tiles"][-1]
    assert last["north_west_m"] == {"x": 512, "z": 0}
    assert last["engines"]["unity"]["position"][::2] == [512, -1024]


def test_each_engine_gets_the_same_splat_and_trees_stand_in_its_forest(level):
    folder, notes = level
    unreal = np.dstack([whole(level, f"unreal/{layer}") for layer in notes["layers"]])
    assert (unreal.sum(axis=-1) == 255).all()

    bits = whole(level, "terrain3d/control", lambda path: read_exr(path).values.view("u4"))
    base, overlay, blend = (bits.astype(int) >> shift & 255 for shift in (27, 22, 14))
    np.testing.assert_array_equal(base, unreal.argmax(axis=-1))
    second = np.take_along_axis(unreal, overlay[..., None] & 31, -1)[..., 0] * (blend > 0)
    np.testing.assert_allclose(blend / 255, second / (second + unreal.max(axis=-1)), atol=0.01)

    unity = np.dstack([whole(level, f"unity/splat{number}") for number in (0, 1)])
    assert unity.shape == (255, 382, 8)  # tiles of 128, a power of two
    assert (unity.sum(axis=-1) == 255).all()
    assert np.abs(unity - ndimage.zoom(unreal, (255 / 257, 382 / 385, 1), order=1)).mean() < 0.5

    plants = list(csv.DictReader((folder / notes["plants"]["file"]).read_text().splitlines()))
    x, y, z = np.array([[row[axis] for row in plants] for axis in "xyz"], float)
    assert np.percentile(np.abs(y - read_at(metres(level), x, z)), 95) < 0.3
    trees = np.array([row["kind"] == "conifer" for row in plants])
    meadow, forest = (read_at(unreal[..., layer], x, z)[trees].mean() for layer in (0, 1))
    assert forest > 3 * meadow


def test_rivers_lie_in_their_beds_and_lakes_are_wound_as_geojson_asks(level):
    folder, notes = level
    rivers, lakes = (json.loads((folder / notes[n]).read_text()) for n in ("rivers", "lakes"))
    lines = [each["geometry"]["coordinates"] for each in rivers["features"]]
    east, north, up = np.concatenate(lines).T
    assert len(east) > 100
    depth = up - read_at(metres(level), east, -north)
    assert np.percentile(depth, 2) > -0.3
    assert (read_at(whole(level, "water"), east, -north) > 0).mean() > 0.9
    east, north, _ = np.array(lakes["features"][0]["geometry"]["coordinates"][0]).T
    assert east[:-1] @ north[1:] > east[1:] @ north[:-1]


def test_a_failed_level_leaves_the_old_one_and_the_users_own_files(tmp_path, monkeypatch):
    world, folder = load_world("volcano"), tmp_path / "level"
    options = {"at": (0, 0, 0), "resolution": 9, "map": ["height", "biome"]}
    assert world.export(folder, extent=100, **options) == folder / "level.json"
    (folder / "mine.txt").write_text("mine")
    before = {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}
    assert len(before) == 6

    def full_disk(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(writing, "tile_notes", full_disk)
    for name in ("level", "new"):
        with pytest.raises(NoisescapeError, match="No space"):
            world.export(tmp_path / name, extent=900, **options)
    assert {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()} == before
    assert [path.name for path in tmp_path.iterdir()] == ["level"]


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("level --tiles 2", "COLUMNSxROWS"),
        ("level --tiles 0x2", "tiles"),
        ("level --tiles 9x9", "Lower --resolution"),
        ("level --tiles 2x2 --map hieght", "height"),
        ("level --tiles 2x2 --textured", "one mesh"),
        ("level.png --map height,water", "folder"),
        ("rivers.png --map rivers", "--tiles 1x1"),
    ],
)
def test_a_level_that_cannot_be_made_is_explained(line, told, caplog, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["export", *line.split()]) == 2
    assert told in caplog.text
    assert not list(tmp_path.iterdir())
