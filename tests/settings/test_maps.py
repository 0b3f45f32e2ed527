"""Maps as GIS programs write them: units, scales, projections, masks, and other formats."""

import logging
import os
import socket
import struct
import warnings
from pathlib import Path

import numpy as np
import pytest
import rasterio
import tifffile
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from PIL import Image
from rasterio import Affine, warp
from scipy import ndimage

import noisescape
from noisescape import InputError
from noisescape.settings.heightmap.loading import load_elevation

ROWS, COLUMNS = np.mgrid[:49, :65]
SHARES = np.exp(-((ROWS - 14) ** 2 + (COLUMNS - 45) ** 2) / 300) * 0.8 + 0.2 * ROWS / 48
LAND = 200 + 1200 * SHARES
CORNERS = np.isin(ROWS, (0, 48)) & np.isin(COLUMNS, (0, 64))
UTM = {"crs": "EPSG:32632", "transform": Affine(30, 0, 500_000, 0, -30, 5_200_000)}
US_FOOT = 1200 / 3937


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, *bands, driver="GTiff", mask=None, later=(), **profile):
    shape = {"height": len(bands[0]), "width": bands[0].shape[1], "count": len(bands)}
    with (
        warnings.catch_warnings(action="ignore"),
        rasterio.open(name, "w", driver, dtype=bands[0].dtype, **shape, **UTM | profile) as file,
    ):
        for attribute, value in dict(later).items():
            setattr(file, attribute, value)
        file.write(np.stack(bands))
        if mask is not None:
            file.write_mask(mask)
    return read(name)


def read(name):
    return load_elevation(Path(name).absolute())


def metres_of(elevation):
    return elevation.levels[0] if elevation.in_metres else 200 + 1200 * elevation.levels[0]


def exported(name, **options):
    world = noisescape.load_world().changed({"heightmap.file": name})
    world.export("out.npy", resolution=17, **options)
    return np.load("out.npy")


PLACES = {  # longitude and latitude
    "EPSG:32632": (9.0, 47.0),
    "EPSG:4326": (-70.0, -33.0),
    "EPSG:4807": (2.0, 45.0),  # in grads
    "EPSG:3857": (8.0, 60.0),
    "ESRI:102100": (8.0, -45.0),
    "EPSG:3395": (100.0, 65.0),
    "EPSG:4087": (20.0, 60.0),  # stretched east but not north
    "EPSG:2232": (-105.5, 39.0),  # in feet
    "EPSG:3413": (-45.0, 85.0),
}
UNITS = {"": 1.0, "metre": 1.0, "ft": 0.3048, "US survey foot": US_FOOT, "cm": 0.01, "km": 1000.0}
HOLES = {
    "none": ROWS < 0,
    "corners": CORNERS,
    "turned": np.abs(ROWS - 24) + np.abs(COLUMNS - 32) > 48,
    "void": np.hypot(ROWS - 30, COLUMNS - 20) < 4,
    "speckled": np.random.default_rng(0).random(ROWS.shape) < 0.2,
    "border": (ROWS % 48 == 0) | (COLUMNS % 64 == 0),
}


def composed(transform, first):
    return Affine(*(np.reshape(transform, (3, 3)) @ np.reshape((*first, 0, 0, 1), (3, 3)))[:2].flat)


def grid_at(crs, east_m, south_m):
    """From a projection that is true at the place, and so independent of the reader's sums."""
    local = "+proj=aeqd +datum=WGS84 +lon_0={} +lat_0={}".format(*PLACES[crs])
    x, y = warp.transform(local, crs, [0, east_m, 0], [0, 0, south_m])
    east, south = np.hypot(np.subtract(x, x[0]), np.subtract(y, y[0]))[1:]
    return Affine(east, 0, x[0] - 32.5 * east, 0, -south, y[0] + 24.5 * south)


@settings(
    max_examples=150, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck)
)
@given(
    crs=st.sampled_from(list(PLACES)),
    unit=st.sampled_from(list(UNITS)),
    kind=st.sampled_from(["u2", "i2", "i4", "u4", "f4", "f8"]),
    offset_m=st.sampled_from([0.0, 150.0, -1000.0]),
    turns=st.tuples(st.booleans(), st.booleans(), st.booleans()),
    holes=st.sampled_from(list(HOLES)),
    marked_by=st.sampled_from(["value", "mask", "mask beside", "alpha"]),
    packing=st.sampled_from([{}, {"compress": "lzw"}, {"compress": "zstd", "tiled": True}]),
)
def test_one_land_reads_back_the_same_however_it_was_written(
    tmp_path_factory, crs, unit, kind, offset_m, turns, holes, marked_by, packing
):
    name, missing = str(tmp_path_factory.mktemp("map") / "land.tif"), HOLES[holes]
    scale, offset = (1.0 if kind[0] == "f" else 0.1 / UNITS[unit]), offset_m / UNITS[unit]
    values = (LAND / UNITS[unit] - offset) / scale
    values = np.where(missing, 7, values if kind[0] == "f" else np.rint(values)).astype(kind)
    grids, transform = np.stack([values, ~missing]).astype(kind), grid_at(crs, 30.0, 20.0)
    if turns[0]:
        grids, transform = grids[:, ::-1], composed(transform, (1, 0, 0, 0, -1, 49))
    if turns[1]:
        grids, transform = grids[:, :, ::-1], composed(transform, (-1, 0, 65, 0, 1, 0))
    if turns[2]:
        grids, transform = grids.swapaxes(1, 2), composed(transform, (0, 1, 0, 1, 0, 0))
    marks = {"value": {"nodata": 7}, "alpha": {"alpha": "YES"}}.get(marked_by)
    bands = grids[: 1 + (marked_by == "alpha")]
    later = {"scales": scale, "offsets": offset, "units": unit}
    with rasterio.Env(GDAL_TIFF_INTERNAL_MASK=marked_by == "mask"):
        elevation = write(
            name,
            *bands,
            crs=crs,
            transform=transform,
            later={key: [value] * len(bands) for key, value in later.items()},
            **packing | (marks or {"mask": grids[1] > 0}),
        )
    errors = np.abs(elevation.levels[0] - LAND)
    assert errors[~missing].max() < 0.06
    assert errors.max() < 250
    assert elevation.cell_m == pytest.approx((30, 20), rel=0.01)


@settings(max_examples=40, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(
    shape=st.tuples(st.integers(2, 12), st.integers(2, 12)),
    values=st.lists(st.floats(width=32) | st.just(np.nan) | st.floats(-50, 900), min_size=1),
    cell=st.floats(width=32),
)
def test_no_export_holds_a_nan(tmp_path_factory, shape, values, cell):
    name = str(tmp_path_factory.mktemp("map") / "odd.tif")
    grid = np.resize(np.array(values, "f4"), shape)
    tifffile.imwrite(name, grid, extratags=[(33550, "d", 3, (cell, 30.0, 0.0))])
    if ((grid > -9999) & (grid < 30_000)).any():
        assert np.isfinite(exported(name)).all()
    elif not (np.abs(grid) < 30_000).any():
        with pytest.raises(InputError, match="holds no heights"):
            exported(name)


@pytest.mark.parametrize("shape", [(2, 3), (3, 3), (5, 9), (49, 65)])
def test_no_data_in_all_four_corners_is_filled(shape):
    values = np.full(shape, 500.0)
    values[:: shape[0] - 1, :: shape[1] - 1] = np.nan
    assert write("a.tif", values).levels[0] == pytest.approx(500.0)


@pytest.mark.parametrize(
    ("crs", "cell", "unit"),
    [
        ("EPSG:26913+6360", 30, US_FOOT),
        ("EPSG:2232+6360", 30 / US_FOOT, US_FOOT),
        ("EPSG:2232+5703", 30 / US_FOOT, 1.0),
        ("EPSG:26913+5715", 30, -1.0),  # depths
    ],
)
def test_a_vertical_system_gives_the_unit_of_height(crs, cell, unit):
    x, y = (3e6, 1.7e6) if "2232" in crs else (5e5, 4.3e6)
    elevation = write("a.tif", LAND / unit, crs=crs, transform=Affine(cell, 0, x, 0, -cell, y))
    assert elevation.levels[0] == pytest.approx(LAND, abs=0.01)
    assert (elevation.cell_m, elevation.notes) == (pytest.approx((30, 30)), ())


def test_each_doubt_gets_a_note():
    degrees = {"crs": None, "transform": Affine(1 / 3600, 0, 7, 0, -1 / 3600, 60)}
    feet = {"crs": "EPSG:2232", "transform": Affine(100, 0, 3e6, 0, -100, 1.7e6)}
    assert "'cubits', is unknown" in write("a.tif", LAND, later={"units": ["cubits"]}).notes[0]
    assert "heightmap.scale=0.3048" in write("b.tif", LAND, **feet).notes[0]
    assert "taken to be in degrees" in write("c.tif", LAND, **degrees).notes[0]
    assert read("c.tif").cell_m == pytest.approx((15.5, 30.95), abs=0.02)


def test_a_second_band_is_not_alpha():
    elevation = write("a.tif", -LAND / 20, 0.1 + SHARES)
    assert elevation.levels[0] == pytest.approx(-LAND / 20)
    assert "first of its 2 bands" in elevation.notes[0]


def test_holes_under_lerc_are_no_data():
    holed = np.where(HOLES["void"], np.nan, LAND).astype("f4")
    assert np.abs(write("a.tif", holed, compress="lerc").levels[0] - LAND).max() < 30


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("a.asc", {"driver": "AAIGrid"}),
        ("a.png", {"driver": "PNG"}),  # which keeps its place in an .aux.xml
        ("a.tif", {"profile": "BASELINE"}),  # as does this
        ("a.tif", {"compress": "deflate", "predictor": 2, "bigtiff": "YES", "endianness": "BIG"}),
    ],
)
def test_what_gdal_writes_beside_a_file_is_read_with_it(name, options):
    stretched = {"crs": "EPSG:3857", "transform": Affine(60, 0, 0, 0, -60, 8_401_000)}
    elevation = write(name, np.rint(LAND).astype("u2"), **stretched, **options)
    assert elevation.levels[0] == pytest.approx(LAND, abs=0.51)
    assert elevation.cell_m == pytest.approx((30, 30), abs=0.1)


def test_a_world_file_gives_the_cells_and_is_followed_when_it_changes():
    tifffile.imwrite("a.tif", LAND)
    for cell in (30, 2.5):
        Path("a.tfw").write_text(f"{cell}\n0\n0\n-{cell}\n500000\n5200000\n")
        assert read("a.tif").cell_m == (cell, cell)
    Path("a.tfw").write_text("thirty")
    with pytest.raises(InputError, match="world file"):
        read("a.tif")


@pytest.mark.parametrize(
    ("body", "cause"),
    [("1 2\n3", "cut short"), ("1 2\n3 4 5", "has 5 numbers"), ("1 2\n3 x4", "'x' among")],
)
def test_an_ascii_grid_that_is_not_what_its_header_says_is_refused(body, cause):
    Path("a.asc").write_text(f"ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 30\n{body}\n")
    with pytest.raises(InputError, match=cause):
        read("a.asc")


def test_an_srtm_tile_takes_its_cells_from_its_name():
    tile = np.rint(ndimage.zoom(LAND, (1201 / 49, 1201 / 65), order=1)).astype(">i2")
    holed = np.where(tile == 700, -32768, tile).astype(">i2")
    for name in ("S60W070.hgt", "tile.hgt"):
        holed.tofile(name)
    assert read("S60W070.hgt").cell_m == pytest.approx((47.2, 92.8), abs=0.1)
    assert np.abs(read("S60W070.hgt").levels[0] - tile).max() < 2
    with pytest.raises(InputError, match="N46E007"):
        read("tile.hgt")


def exr(name, kind, **channels):
    """Uncompressed scan lines."""

    def attribute(label, form, data):
        return f"{label}\0{form}\0".encode() + struct.pack("<i", len(data)) + data

    layout = struct.pack("<iB3xii", 1 if kind == "<f2" else 2, 0, 1, 1)
    names, box = sorted(channels), struct.pack("<4i", 0, 0, 64, 48)
    listed = b"".join(f"{each}\0".encode() + layout for each in names) + b"\0"
    header = b"v/1\x01\x02\0\0\0" + attribute("channels", "chlist", listed)
    header += attribute("compression", "compression", b"\0")
    header += attribute("dataWindow", "box2i", box) + attribute("displayWindow", "box2i", box)
    header += attribute("lineOrder", "lineOrder", b"\0") + b"\0"
    rows = [b"".join(channels[each][y].astype(kind).tobytes() for each in names) for y in range(49)]
    lines = [struct.pack("<ii", y, len(row)) + row for y, row in enumerate(rows)]
    offsets = len(header) + 8 * 49 + len(lines[0]) * np.arange(49)
    Path(name).write_bytes(header + offsets.astype("<u8").tobytes() + b"".join(lines))


def tile(name, number):
    Image.fromarray(np.rint(number).astype(">u4")[..., None].view("u1")[..., 1:]).save(name)


def raw(values, channels=1):
    """A square, with its south row first."""
    return lambda name: np.repeat(values[::-1, :49, None], channels, axis=2).tofile(name)


FORMATS = {  # how to write each, and the metres that it is good to
    "grey.exr": (lambda name: exr(name, "<f4", Y=SHARES), 0.01),
    "half.exr": (lambda name: exr(name, "<f2", R=SHARES, G=SHARES, B=SHARES), 0.5),
    "red.exr": (lambda name: exr(name, "<f4", R=LAND, G=0 * LAND, B=0 * LAND), 0.01),
    "godot.exr": (lambda name: exr(name, "<f4", R=LAND), 0.01),
    "shares.r32": (SHARES.astype("<f4").tofile, 0.01),
    "metres.r32": (LAND.astype(">f4").tofile, 0.01),
    "terrain-rgb.png": (lambda name: tile(name, 10 * (LAND + 10_000)), 0.06),
    "terrarium.png": (lambda name: tile(name, 256 * (LAND + 32_768)), 0.01),
    "floats.raw": (raw(SHARES.astype("<f4")), 0.01),
    "big floats.raw": (raw(LAND.astype(">f4")), 0.01),
    "doubles.raw": (raw(LAND), 0.01),
    "whole metres.raw": (raw(np.rint(LAND).astype("<i4")), 0.51),
    "32 bits.raw": (raw((SHARES * 2**32).astype("<u4")), 0.01),
    "rgb.raw": (raw(np.rint(255 * SHARES).astype("u1"), 3), 5.0),
    "rgba.raw": (raw(np.rint(255 * SHARES).astype("u1"), 4), 5.0),
    "rgb 16.raw": (raw(np.rint(65535 * SHARES).astype(">u2"), 3), 0.02),
}


@pytest.mark.parametrize("name", FORMATS)
def test_every_format_gives_the_land(name):
    save, tolerance = FORMATS[name]
    save(name)
    land = LAND[:, :49] if name.endswith(".raw") else LAND
    assert np.abs(metres_of(read(name)) - land).max() < tolerance


def test_a_truncated_exr_is_refused():
    exr("a.exr", "<f4", Y=SHARES)
    os.truncate("a.exr", 9000)
    with pytest.raises(InputError, match="cut short"):
        read("a.exr")


def test_what_only_looks_like_a_code_or_has_no_unit_is_refused():
    slopes = np.dstack([128 + 30 * np.sin(COLUMNS / 5), 128 + 30 * SHARES, 250 + 0 * ROWS])
    Image.fromarray(slopes.astype("u1")).save("normals.png")
    raw(np.rint(1000 * LAND).astype("<i4"))("millimetres.raw")
    for name, cause in {"normals.png": "in colour", "millimetres.raw": "no unit"}.items():
        with pytest.raises(InputError, match=cause):
            read(name)


ISLAND = 520 - 25 * np.hypot(ROWS - 24, COLUMNS - 32)


@pytest.mark.parametrize("zoom", [1, 9])
def test_no_data_off_a_low_coast_is_sea_but_not_inland_or_high_up(zoom):
    island = ndimage.zoom(ISLAND, zoom, order=1)
    void = ndimage.zoom(np.hypot(ROWS - 24, COLUMNS - 27) < 3, zoom, order=0)
    sea = island < 20
    heights = write("a.tif", np.where(sea | void, np.nan, island)).levels[0]
    assert (heights[sea] <= -8).all()
    assert heights[0, 0] < -20
    assert heights[void].min() > 300
    assert write("b.tif", np.where(sea, np.nan, island + 1500)).lowest > 1500


def test_a_sea_of_zeros_stays_sea_beside_a_stray_cell_but_a_real_bed_is_kept():
    coast = np.maximum(np.rint(ISLAND), 0.0)
    coast[24, 11] = -1.0
    assert (write("a.tif", coast).levels[0][ISLAND < 0] < 0).all()
    shelf = np.where(ISLAND > -100, coast, ISLAND)
    assert write("b.tif", shelf).levels[0] == pytest.approx(shelf)


@pytest.mark.parametrize(
    ("changes", "told"),
    [
        ({"heightmap.scale": 4}, "heightmap.scale is held to 3.12"),
        ({"heightmap.width": 2}, "between 10 and"),
        ({"terrain.island": 100}, "500 m"),
    ],
)
def test_nothing_is_clamped_without_a_note(caplog, changes, told):
    write("a.tif", LAND * (4800 / LAND.max()))
    world = noisescape.load_world().changed({"heightmap.file": "a.tif"})
    assert not caplog.text
    with caplog.at_level(logging.WARNING):
        world.changed(changes)
    assert told in caplog.text


@pytest.mark.needs("linux")
def test_a_name_that_is_not_utf_8_is_refused_in_one_line():
    name = os.fsdecode(b"caf\xe9.npy")
    np.save(name, LAND)
    with pytest.raises(InputError, match="not in UTF-8"):
        exported(name)


@pytest.mark.needs("linux")
def test_no_file_makes_us_open_another_or_the_network():
    """Each names a server of this test's own, or a file whose time of access would change."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        address = f"/vsicurl/http://127.0.0.1:{server.getsockname()[1]}/b.tif"
        write("private.tif", LAND)
        os.utime("private.tif", (0, 1e9))
        for target in (address, str(Path("private.tif").absolute())):
            source = f"<SimpleSource><SourceFilename>{target}</SourceFilename></SimpleSource>"
            band = f'<VRTRasterBand dataType="Byte" band="1">{source}</VRTRasterBand>'
            virtual = f'<VRTDataset rasterXSize="65" rasterYSize="49">{band}</VRTDataset>'
            item = f'<Item name="OVERVIEW_FILE" domain="OVERVIEWS">{target}</Item>'
            hidden = item.replace("_FILE", "&#95;FILE")
            for index, text in enumerate((item, hidden)):
                tag = 42112, "s", 0, f"<GDALMetadata>{text}</GDALMetadata>"
                tifffile.imwrite(f"overviews{index}.tif", LAND, extratags=[tag])
            for name in ("masked.tif", "pyramid.tif", "projected.tif"):
                tifffile.imwrite(name, LAND)
            for name in ("virtual.tif", "masked.tif.msk", "pyramid.tif.ovr"):
                Path(name).write_text(virtual)
            Path("projected.prj").write_text(f'LOCAL_CS["a",EXTENSION["PROJ4","+init={target}:1"]]')
            for name in ("overviews0", "overviews1", "virtual", "masked", "projected"):
                with pytest.raises(InputError):
                    read(f"{name}.tif")
            assert read("pyramid.tif").levels[0] == pytest.approx(LAND)
        with pytest.raises(BlockingIOError):
            server.accept()
    assert Path("private.tif").stat().st_atime == 0


def test_a_map_that_would_unpack_too_far_is_refused_from_its_header():
    shape = {"height": 8000, "width": 8000, "count": 3, "dtype": "float64", "photometric": "RGB"}
    rasterio.open("a.tif", "w", "GTiff", sparse_ok=True, **shape, **UTM).close()
    with pytest.raises(InputError, match="unpacks to more"):
        read("a.tif")
