"""Exports, read back by libraries that did not write them."""

import json
import math
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import png
import pygltflib
import pytest
import trimesh
from scipy.ndimage import map_coordinates

import noisescape
from noisescape.tools.export import grid, workers
from noisescape.tools.export.files import Request, export
from noisescape.world.flight.camera import Camera
from noisescape.world.frame import FramePlanner
from noisescape.world.quality import QUALITIES
from noisescape.world.terrain.ground import Ground
from noisescape.world.terrain.volcanoes import volcanoes_round
from probes import fresh_renderer, ground_positions

WORLD = noisescape.load_world()
VOLCANO = volcanoes_round(0, 0, WORLD.settings.terrain.volcanoes, WORLD.settings.seed32)[0]
SQUARE = {"at": (1000, 0, -3000), "extent": 32000, "resolution": 33}
X, Z = np.meshgrid(np.arange(-15000, 17001, 1000), np.arange(-19000, 13001, 1000))


def notes_of(name):
    return json.loads(Path(f"{name}.json").read_text())


def read_png(name):
    width, height, rows, info = png.Reader(bytes=Path(name).read_bytes()).read()
    return np.array(list(rows)).reshape(height, width, -1).squeeze(), info


def read_metres(name):
    """Heights with north first, using only what the JSON says."""
    notes = notes_of(name)
    if name.endswith(".npy"):
        return np.load(name)
    levels = read_png(name)[0] if name.endswith(".png") else np.fromfile(name, "<u2")
    levels = levels.reshape(notes["resolution"], -1)
    if notes["orientation"]["first_row"] == "south":
        levels = levels[::-1]
    low, high = notes["height_range_m"]["low"], notes["height_range_m"]["high"]
    return low + levels / 65535 * (high - low)


@pytest.mark.parametrize("name", ["h.png", "h.r16", "h.raw", "h.npy"])
def test_every_height_format_holds_the_ground_to_half_a_level(run, name):
    assert run(f"export {name} --at 1000,0,-3000 --extent 32000 --resolution 33").status == 0
    span = notes_of(name)["height_range_m"]
    half_level = (span["high"] - span["low"]) / 65535 / 2
    assert notes_of(name)["metres_per_pixel"] == 1000
    assert np.ptp(read_metres(name)) > 500
    assert np.abs(read_metres(name) - WORLD.heights(X, Z)).max() < half_level + 1e-3


def test_the_numbers_for_each_engine_give_back_metres():
    WORLD.export("h.raw", **SQUARE)
    WORLD.export("h.r16", **SQUARE)
    raw, r16 = (
        np.fromfile(name, "<u2").reshape(33, 33).astype(float) for name in ("h.raw", "h.r16")
    )
    unity, unreal, godot = notes_of("h.r16")["engines"].values()
    low, high = godot["r16_range"]
    in_engines = [
        unity["position"][1] + raw[::-1] / 65536 * unity["terrain_size"][1],
        (unreal["location_z_cm"] + (r16 - 32768) / 128 * unreal["scale"][2]) / 100,
        low + r16 / 65535 * (high - low),
    ]
    for metres in in_engines:
        assert np.abs(metres - WORLD.heights(X, Z)).max() < 0.51 * (high - low) / 65535


@pytest.mark.parametrize("origin", [0.1, 1e9 + 0.3])
@pytest.mark.parametrize("suffix", [".png", ".npy"])
def test_neighbouring_exports_share_their_edge_and_their_scale(origin, suffix):
    extent = 3000.7
    for name, east, south in (("here", 0, 0), ("east", extent, 0), ("south", 0, extent)):
        at = (origin + east, 0, origin + south)
        WORLD.export(name + suffix, at=at, extent=extent, resolution=30)
    here, east, south = (read_metres(name + suffix) for name in ("here", "east", "south"))
    assert np.array_equal(here[:, -1], east[:, 0])
    assert np.array_equal(here[-1], south[0])
    assert not np.array_equal(here, east)


def test_the_export_is_the_terrain_on_screen():
    x, z = VOLCANO.x + VOLCANO.radius / 4, VOLCANO.z
    camera = Camera((x, float(WORLD.heights(x, z)) + 300, z), pitch=-90)
    frame = FramePlanner().plan(WORLD.settings, camera, 0.0, (48, 48), QUALITIES["high"], "mask")
    with fresh_renderer() as renderer:
        renderer.draw(frame)
        seen = ground_positions(renderer).reshape(-1, 3)
    WORLD.export("h.png", at=camera.position, extent=1024, resolution=257)
    rows_and_columns = (seen[:, [2, 0]] - (z - 512, x - 512)).T / 4
    exported = map_coordinates(read_metres("h.png"), rows_and_columns, order=1, cval=np.nan)
    assert np.ptp(seen[:, 1]) > 20
    assert np.abs(exported - seen[:, 1]).mean() < 1.0


def normals_of(heights, spacing):
    """East, north and up, by NumPy's own differences. Those at the edge are one-sided."""
    rise_south, rise_east = np.gradient(heights.astype(float), spacing)
    upward = np.dstack([-rise_east, rise_south, np.ones_like(rise_east)])
    return upward / np.linalg.norm(upward, axis=-1, keepdims=True)


def degrees_apart(first, second):
    cross = np.linalg.norm(np.cross(first, second), axis=-1)
    return np.degrees(np.arctan2(cross, (first * second).sum(axis=-1)))[1:-1, 1:-1]


@pytest.mark.parametrize("spacing", [0.1, 1, 50, 2000])
def test_normals_are_the_slope_of_the_exported_heights_at_any_cell_size(spacing, monkeypatch):
    monkeypatch.setattr(grid, "BLOCK_SIDE", 10)  # so that blocks meet
    square = {"at": (14943, 0, 46880), "extent": 40 * spacing, "resolution": 41}
    WORLD.export("h.npy", **square)
    WORLD.export("n.png", map="normal", **square)
    WORLD.export("m.glb", **square)
    expected = normals_of(np.load("h.npy"), spacing)
    (mesh,) = trimesh.load("m.glb", process=False).geometry.values()
    in_mesh = mesh.vertex_normals.reshape(41, 41, 3)[..., [0, 2, 1]] * (1, -1, 1)
    assert np.abs(expected[..., :2]).mean() > 0.03
    assert degrees_apart(read_png("n.png")[0] / 255 * 2 - 1, expected).max() < 0.5
    assert degrees_apart(in_mesh, expected).max() < 0.1


def test_neighbouring_normal_maps_share_their_edge():
    for name, x in (("west.npy", 14_000), ("east.npy", 14_640)):
        WORLD.export(name, map="normal", at=(x, 0, 46_880), extent=640, resolution=33)
    assert np.array_equal(np.load("west.npy")[:, -1], np.load("east.npy")[:, 0])


@pytest.mark.parametrize(("extent", "fits"), [(4, False), (32, True), (32_000, False)])
def test_the_notes_say_whether_terrain3d_takes_the_spacing(extent, fits):
    WORLD.export("h.r16", extent=extent, resolution=33)
    assert notes_of("h.r16")["engines"]["godot_terrain3d"]["spacing_fits"] is fits


def test_the_biome_map_is_ocean_under_the_sea_and_lists_its_palette():
    WORLD.export("b.png", map="biome", at=(0, 0, 0), extent=200_000, resolution=41)
    WORLD.export("h.npy", at=(0, 0, 0), extent=200_000, resolution=41)
    indices, info = read_png("b.png")
    biomes = notes_of("b.png")["biomes"]
    names = np.array([biome["name"] for biome in biomes])[indices]
    above_sea = np.load("h.npy") - WORLD.settings.water.level
    assert set(names[above_sea < -20]) == {"ocean"}
    assert "ocean" not in names[above_sea > 20]
    assert "river" in names
    assert info["palette"][: len(biomes)] == [tuple(biome["colour"]) for biome in biomes]


def test_the_lava_map_shows_lava_only_where_there_are_volcanoes():
    square = {"map": "lava", "at": (VOLCANO.x, 0, VOLCANO.z), "extent": 4000, "resolution": 33}
    WORLD.export("with.png", **square)
    WORLD.changed({"terrain.volcanoes": 0}).export("without.png", **square)
    assert read_png("with.png")[0].max() == 255
    assert read_png("without.png")[0].max() == 0


def test_the_mesh_lies_on_the_ground_faces_up_and_is_coloured():
    WORLD.export("m.glb", **SQUARE)
    document = pygltflib.GLTF2().load("m.glb")
    (primitive,) = document.meshes[0].primitives

    def read(index, dtype, width):
        accessor = document.accessors[index]
        start = document.bufferViews[accessor.bufferView].byteOffset + (accessor.byteOffset or 0)
        return np.frombuffer(document.binary_blob(), dtype, accessor.count * width, start)

    points = read(primitive.attributes.POSITION, "<f4", 3).reshape(-1, 3).astype(float)
    a, b, c = points[read(primitive.indices, "<u4", 1).reshape(-1, 3).T]
    colours = read(primitive.attributes.COLOR_0, "u1", 4).reshape(-1, 4)
    ground = WORLD.heights(points[:, 0] + 1000, points[:, 2] - 3000)
    assert np.abs(points[:, 1] - ground).max() < 1e-3
    assert np.all(np.cross(b - a, c - a)[:, 1] == 1000**2)
    assert len(a) == 2 * 32 * 32
    assert len(np.unique(colours, axis=0)) > 2


@pytest.mark.parametrize("name", noisescape.world_names())
def test_no_named_world_leaves_the_range_that_16_bits_cover(name):
    world = noisescape.load_world(name).changed({"caves.enabled": False})
    low, high = Ground.of(world.settings).bounds
    x, z = np.random.default_rng(1).uniform(-2e5, 2e5, (2, 10_000))
    ground = Ground.of(world.settings)
    if ground.layout:  # its finest level would take minutes, so go there only where it is highest
        rough = ground.survey(x, z, 2000.0).height
        x, z = x[rough.argmax()] + x / 100, z[rough.argmax()] + z / 100
        assert low < rough.min()
    heights = world.heights(x, z)
    assert low < heights.min() < heights.max() < high


def test_an_interrupted_export_leaves_the_previous_one_and_nothing_else():
    WORLD.export("h.png", **SQUARE)
    before = {path: path.read_bytes() for path in Path().iterdir()}

    def press_ctrl_c(done, total):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        export(Path("h.png"), WORLD.setup, Request(resolution=64), press_ctrl_c)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_heights_broadcast_and_refuse_what_is_not_a_place():
    assert np.array_equal(WORLD.heights(X[0], Z[:, :1]), WORLD.heights(X, Z))
    for x, z in ((np.nan, 0), (0, 1e11), ([1, 2], [1, 2, 3]), ("east", 0)):
        with pytest.raises(noisescape.InputError):
            WORLD.heights(x, z)


def test_caves_have_no_heights_and_no_export():
    caves = noisescape.load_world("caves")
    for ask in (lambda: caves.heights(0, 0), lambda: caves.export("h.png")):
        with pytest.raises(noisescape.InputError, match="roof"):
            ask()


def test_noise_and_heights_load_no_opengl():
    script = (
        "import sys, noisescape.noise\n"
        "assert not {'tomlkit', 'PIL', 'pyrr'} & set(sys.modules)\n"
        "noisescape.load_world().heights(0, 0)\n"
        "assert not {'moderngl', 'pyglet'} & set(sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_worker_processes_fill_the_same_map_as_one_process(monkeypatch):
    monkeypatch.setattr(grid, "BLOCK_SIDE", 10)
    monkeypatch.setattr(workers.loky, "cpu_count", lambda: 2)
    WORLD.export("h.npy", **SQUARE)
    assert np.array_equal(np.load("h.npy"), WORLD.heights(X, Z).astype(np.float32))


def test_a_worker_that_dies_or_fails_is_reported(monkeypatch):
    monkeypatch.setattr(workers.loky, "cpu_count", lambda: 2)
    with pytest.raises(noisescape.NoisescapeError, match="worker process was stopped"):
        list(workers.spread_map(os._exit, range(8)))
    with pytest.raises(ValueError, match=r"math domain|nonnegative"):
        list(workers.spread_map(math.sqrt, range(6, -2, -1)))
