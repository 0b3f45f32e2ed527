"""Heightmaps as people save them. Each gives the same ground, or a message that names the doubt."""

import json
import pickle
import struct
import zlib
from pathlib import Path

import numpy as np
import png
import pytest
import tifffile
from PIL import Image, PngImagePlugin

import noisescape
from noisescape import InputError
from noisescape.settings import Settings, Sources, Vantage, open_world, save_picture
from noisescape.settings.heightmap.elevation import Elevation
from noisescape.world.terrain.ground import Ground

ROWS, COLUMNS = np.mgrid[:48, :80]
# From 0 to 1, and like itself under no flip.
SHARES = np.exp(-((ROWS - 14) ** 2 + (COLUMNS - 55) ** 2) / 300) * 0.8 + 0.2 * ROWS / 47
METRES = -100 + 1600 * SHARES
WORDS, BYTES = np.rint(65535 * SHARES).astype("u2"), np.rint(255 * SHARES).astype("u1")
CELL = 16384 / 79


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def world_of(name, **changes):
    named = {f"heightmap.{key}": value for key, value in changes.items()}
    return noisescape.load_world().changed({"heightmap.file": name, "heightmap.detail": 0, **named})


def ground_of(name, cell=(CELL, CELL), **changes):
    return world_of(name, **changes).heights((COLUMNS - 39.5) * cell[0], (ROWS - 23.5) * cell[1])


def picture(mode, **options):
    return lambda name: Image.fromarray(BYTES).convert(mode).save(name, **options)


def shuffled_palette(name):
    order = np.random.default_rng(0).permutation(256).astype("u1")
    image = Image.fromarray(order[BYTES])
    image.putpalette(np.repeat(np.argsort(order), 3).astype("u1").tobytes())
    image.save(name)


def rgb_16(name):
    png.from_array(np.repeat(WORDS, 3, axis=1).tolist(), "RGB;16").save(name)


def turned_jpeg(name):
    exif = Image.Exif()
    exif[0x0112] = 6
    Image.fromarray(np.rot90(BYTES)).save(name, quality=95, exif=exif)


def tiff(values, **options):
    return lambda name: tifffile.imwrite(name, values, **options)


def geotiff(name, values, scale, keys, top=0.0, no_data=None):
    directory = [1, 1, 0, len(keys), *(n for key, v in keys.items() for n in (key, 0, 1, v))]
    tags = [(33550, "d", 3, (*scale, 0)), (33922, "d", 6, (0, 0, 0, 10, top, 0))]
    tags.append((34735, "H", len(directory), directory))
    tags += [] if no_data is None else [(42113, "s", 0, str(no_data))]
    tifffile.imwrite(name, values, extratags=tags, compression="zlib")


EXACT, ROUNDED, LOSSY = 0.6, 6.3, 16.0  # metres; one level of 256 is 6.3
FILES = {
    "16 bits.png": (lambda name: Image.fromarray(WORDS).save(name), EXACT),
    "rgb 16.png": (rgb_16, EXACT),
    "grey.png": (picture("L"), ROUNDED),
    "Île où ça.PNG": (picture("RGB"), ROUNDED),
    "rgba.png": (picture("RGBA"), ROUNDED),
    "grey and alpha.png": (picture("LA"), ROUNDED),
    "palette.png": (shuffled_palette, ROUNDED),
    "palette.tif": (shuffled_palette, ROUNDED),
    "photo.JPG": (picture("RGB", quality=90), LOSSY),
    "misnamed.png": (picture("L", format="JPEG", quality=90), LOSSY),
    "turned.jpeg": (turned_jpeg, LOSSY),
    "big-endian.TIF": (tiff(WORDS, byteorder=">"), EXACT),
    "tiled.tiff": (
        tiff(METRES.astype("f4"), tile=(16, 16), compression="zlib"),
        EXACT,
    ),
    "signed.tif": (tiff(np.rint(METRES).astype("i2"), bigtiff=True), 1.1),
    "planes.tif": (tiff(np.stack([WORDS] * 3), photometric="rgb", planarconfig="separate"), EXACT),
    "inverted.tif": (tiff(~WORDS, photometric="miniswhite"), EXACT),
    "little.r16": (WORDS.astype("<u2").tofile, EXACT),
    "big.R16": (WORDS.astype(">u2").tofile, EXACT),
    "unity.raw": (WORDS[::-1].astype("<u2").tofile, EXACT),
    "floats.npy": (lambda name: np.save(name, np.asfortranarray(METRES.astype(">f8"))), EXACT),
    "shares.npy": (lambda name: np.save(name, SHARES), EXACT),
}


@pytest.mark.parametrize("name", FILES)
def test_every_way_of_saving_gives_the_same_ground(name):
    write, tolerance = FILES[name]
    write(name)
    assert np.abs(ground_of(name) - METRES)[1:-1, 1:-1].max() < tolerance


def test_a_geotiff_brings_its_own_scale_in_metres_feet_or_degrees():
    geotiff("utm.tif", METRES, (30, 20), {1024: 1, 3076: 9001})
    assert np.abs(ground_of("utm.tif", (30, 20)) - METRES)[1:-1, 1:-1].max() < 2
    geotiff("feet.tif", METRES / 0.3048, (100, 100), {1024: 1, 3076: 9002, 4099: 9002})
    assert np.abs(ground_of("feet.tif", (30.48, 30.48)) - METRES)[1:-1, 1:-1].max() < 2
    geotiff("degrees.tif", METRES, (0.001, 0.001), {1024: 2}, top=60.024)
    size = Ground.of(world_of("degrees.tif").settings).size_m
    assert size == pytest.approx((79 * 55.800, 47 * 111.412), rel=1e-3)  # WGS 84, at 60 degrees
    assert Ground.of(world_of("utm.tif", width=7900).settings).size_m == pytest.approx(
        (7900, 9400 / 3)
    )


@pytest.mark.parametrize(("mark", "tag"), [(np.nan, None), (-32768, None), (-3e38, None), (5, 5)])
def test_cells_with_no_data_make_no_spikes(mark, tag, caplog):
    holed = METRES.astype("f4")
    holed[20:26, 30:38] = holed[5, 5] = holed[:, -1] = mark
    geotiff("holes.tif", holed, (CELL, CELL), {1024: 1}, no_data=tag)
    assert np.abs(ground_of("holes.tif") - METRES).max() < 120
    assert "97 cells with no data" in caplog.text


def test_eight_bits_show_no_terraces():
    x = np.linspace(0, 1, 400)
    Image.fromarray(np.rint(40 + 20 * x + 9 * x[:, None] ** 2).astype("u1")).save("ramp.png")
    east = np.arange(-5000, 5000, 20.0)
    slopes = np.diff(world_of("ramp.png").heights(east, 1000)) / 20
    assert slopes == pytest.approx(20 / 255 * 1600 / 16384, rel=0.25)


@pytest.mark.parametrize(
    "name", ["16 bits.png", "photo.JPG", "signed.tif", "floats.npy", "big.R16"]
)
def test_a_truncated_file_is_refused(name):
    FILES[name][0](name)
    data = Path(name).read_bytes()
    Path(name).write_bytes(data[: 2 * (len(data) // 3) + 2])
    with pytest.raises(InputError, match=f"{name}.*cut short"):
        world_of(name)


def test_an_oversized_file_is_refused_from_its_header():
    header = b"IHDR" + struct.pack(">IIBBBBB", 60_000, 60_000, 16, 0, 0, 0, 0)
    start = b"\x89PNG\r\n\x1a\n\0\0\0\x0d" + header + zlib.crc32(header).to_bytes(4)
    Path("huge.png").write_bytes(start + b"\0\0\0\0IDAT")
    with Path("huge.r16").open("wb") as file:
        file.truncate(2 * 8194**2)
    np.save("long.npy", np.zeros((2, 8194), "f4"))
    for name in ("huge.png", "huge.r16", "long.npy"):
        with pytest.raises(InputError, match="8,193 samples a side at most"):
            world_of(name)


def test_what_is_no_heightmap_is_named_for_what_it_is():
    Image.fromarray(np.dstack([BYTES, ~BYTES, BYTES])).save("tinted.png")
    np.save("holes.npy", np.full((4, 4), np.nan))
    np.save("cube.npy", np.zeros((5, 5, 5)))
    Path("notes.txt").write_text("hills")
    Path("empty.raw").touch()
    causes = {"tinted.png": "in colour", "holes.npy": "no heights", "cube.npy": "shape"}
    causes |= {"notes.txt": "not a heightmap", "gone.png": "no such file", "empty.raw": "samples"}
    for name, cause in causes.items():
        with pytest.raises(InputError, match=f"{name}.*{cause}"):
            world_of(name)


@pytest.mark.parametrize("suffix", [".png", ".raw", ".r16", ".npy"])
def test_our_own_export_comes_back_with_its_scale(suffix):
    world, axis = noisescape.load_world(), np.linspace(-3000, 3000, 49)
    notes = world.export(f"land{suffix}", at=(17000, 0, 40000), extent=6000, resolution=49)
    back = world_of(f"land{suffix}").heights(axis, axis[:, None])
    assert np.abs(back - world.heights(17000 + axis, 40000 + axis[:, None])).max() < 0.5
    notes.write_text(json.dumps(json.loads(notes.read_text()) | {"map": "lava"}))
    with pytest.raises(InputError, match="is a lava map"):
        world_of(f"land{suffix}")


def test_a_saved_world_moves_with_its_heightmap_and_names_it_if_it_is_missing():
    Path("old/maps").mkdir(parents=True)
    np.save("old/maps/hill.npy", METRES)
    world_of("old/maps/hill.npy").save("old/world.toml")
    Path("old").rename("new")
    assert 'file = "maps/hill.npy"' in Path("new/world.toml").read_text()
    assert noisescape.load_world("new/world.toml").heights(3200, -2000) > 1000
    Path("new/maps/hill.npy").rename("elsewhere.npy")
    with pytest.raises(InputError, match=r"world\.toml: line \d+: .*hill\.npy: there is no such"):
        noisescape.load_world("new/world.toml")
    moved = Sources(None, "new/world.toml", {"heightmap.file": "elsewhere.npy"}).load()
    assert moved.settings.heightmap.elevation.shape == METRES.shape


@pytest.mark.needs("linux")
def test_a_screenshot_opens_only_a_heightmap_in_its_own_folder(monkeypatch):
    Path("shots").mkdir()
    for name in ("private.npy", "shots/beside.npy"):
        np.save(name, METRES)
    Path("shots/link.npy").symlink_to("../private.npy")
    for name in ("private.npy", "shots/beside.npy", "shots/link.npy"):
        shot = Path("shots", Path(name).stem + ".png")
        save_picture(shot, np.zeros((2, 2, 3), "u1"), world_of(name).settings, Vantage())
    assert open_world("shots/beside.png", Settings()).settings.heightmap.elevation
    asked = Sources(None, "shots/private.png", {"heightmap.file": "private.npy"}).load()
    assert asked.settings.heightmap.elevation

    monkeypatch.setattr("noisescape.settings.heightmap.loading.load_elevation", pytest.fail)
    for name in ("private", "link"):
        with pytest.raises(InputError, match=r"outside the screenshot's folder.*--heightmap"):
            open_world(f"shots/{name}.png", Settings())


@pytest.mark.parametrize("line", ["heightmap.file = 0", f'"heightmap.file{" " * 300}x" = "0"'])
def test_no_spelling_in_a_screenshot_reaches_the_working_folder(line):
    Path("shots").mkdir()
    Path("0").write_bytes(b"not to be read")
    text = PngImagePlugin.PngInfo()
    text.add_itxt("noisescape", line)
    Image.new("L", (1, 1)).save("shots/odd.png", pnginfo=text)
    with pytest.raises(InputError, match=r"shots.0: there is no such file"):
        open_world("shots/odd.png", Settings())


def test_a_large_grid_reaches_a_worker_by_name_and_leaves_no_file_behind():
    values = np.random.default_rng(0).random((600, 700), np.float32)
    elevation = Elevation.of(values)
    assert elevation.store.file_name is None
    sent, store = pickle.dumps(elevation), Path(elevation.store.file_name)
    assert pickle.loads(sent) == elevation != Elevation.of(values)
    assert len(sent) < 1000
    np.testing.assert_array_equal(pickle.loads(sent).levels[0], values)
    del elevation
    assert not store.exists()
