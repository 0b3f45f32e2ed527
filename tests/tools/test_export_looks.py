"""The square that a view looks at, and the maps and meshes that carry its looks."""

import csv
import io
import json
from pathlib import Path

import numpy as np
import pygltflib
import pytest
import trimesh
from PIL import Image
from scipy.ndimage import map_coordinates

import noisescape
from noisescape.render.renderer import Renderer
from noisescape.world.flight.camera import Camera
from noisescape.world.forest.models import FORMS, SPECIES
from noisescape.world.frame import FramePlanner
from noisescape.world.quality import QUALITIES
from noisescape.world.terrain.ground import Ground
from probes import standing_plants

WORLD = noisescape.load_world()
VOLCANO = Ground.of(WORLD.settings).volcanoes_round(17_000, 40_000)[0]
SQUARE = {"at": (17_000, 0, 39_000), "extent": 12_800, "resolution": 65}


def exported(name, world=WORLD, **options):
    notes = json.loads(world.export(name, **SQUARE | options).read_text())
    return np.load(name) if name.endswith(".npy") else np.asarray(Image.open(name)), notes


def test_a_square_of_sea_says_so_and_ahead_takes_the_subject_instead(run):
    assert "--ahead" in run("export sea.npy --extent 4000 --resolution 9").said
    for extent in (4000, 8000, 16_384):
        outcome = run(f"export land.npy --extent {extent} --resolution 17 --ahead")
        centre = json.loads(Path("land.npy.json").read_text())["centre_m"]
        assert max(abs(centre["x"] - VOLCANO.x), abs(centre["z"] - VOLCANO.z)) < 0.45 * extent
        assert (np.load("land.npy") > 0).mean() > 0.75
        assert outcome.said == ""
    assert run("export sky.npy --resolution 3 --ahead --look 0,90").status == 0


def test_fit_spends_all_sixteen_bits_on_the_square():
    levels, notes = exported("fit.png", fit=True)
    low, high = notes["height_range_m"].values()
    assert (levels.min(), levels.max()) == pytest.approx((0, 65535), abs=1)
    assert low + levels / 65535 * (high - low) == pytest.approx(exported("h.npy")[0], abs=0.02)


def test_splat_weights_sum_to_one_and_lie_where_their_materials_do():
    (weights, notes), (picture, few) = (exported(f"s.{end}", map="splat") for end in ("npy", "png"))
    assert weights.sum(axis=-1) == pytest.approx(1, abs=1e-5)
    assert (picture.sum(axis=-1) == 255).all()
    assert few["layers"] == ["plants", "rock", "sand", "snow"]
    layer = dict(zip(notes["layers"], np.moveaxis(weights, -1, 0), strict=True))
    heights, lava = exported("h.npy")[0], exported("l.npy", map="lava")[0]
    assert layer["lava"][lava == 1].min() > 0.5 > layer["lava"][lava == 0].max()
    assert layer["sand"][heights < -20].mean() > 0.8
    assert heights[layer["snow"] > 0.5].min() > 1000


def test_the_colour_map_follows_the_palette():
    red = WORLD.changed({"palette.grass": "#FF0000", "palette.straw": "ff0000"})
    weights, colours = exported("s.npy", map="splat")[0], exported("c.png", red, map="colour")[0]
    meadow = np.median(colours[weights[..., 0] > 0.95], axis=0)
    assert meadow[0] > 200 > 80 > meadow[1]
    assert np.median(colours[weights[..., 5] > 0.95]) < 90  # ash


def test_the_water_map_holds_the_sea_and_rivers_above_it():
    assert ((exported("w.npy", map="water")[0] > 0) == (exported("h.npy")[0] < 0)).all()
    island = WORLD.changed({"terrain.base": "drainage", "terrain.island": 8000})
    square = {"at": (0, 0, 0), "extent": 5000, "resolution": 200}
    water, heights = (
        exported("w.png", island, map="water", **square)[0],
        exported("h.npy", island, **square)[0],
    )
    assert 20 < (water[heights > 5] == 255).sum() < 2000


@pytest.mark.parametrize("base", ["noise", "drainage"])
def test_neighbouring_maps_share_their_edges(base):
    world = WORLD.changed({"terrain.base": base, "terrain.island": 8000})
    for kind in ("colour", "water"):
        west, east = (
            exported("m.npy", world, map=kind, at=(x, 0, 7.7), extent=1500, resolution=50)[0]
            for x in (-700.3, 799.7)
        )
        np.testing.assert_array_equal(west[:, -1], east[:, 0])


def test_a_textured_mesh_has_its_textures_the_right_way_round(run):
    outcome = run("export t.glb --textured --at 17000,0,39000 --extent 9000 --resolution 65")
    assert outcome.out.split() == ["t.glb", "t.glb.csv", "t.glb.json"]
    tree, scene = pygltflib.GLTF2.load("t.glb"), trimesh.load("t.glb", process=False)
    assert tree.meshes[0].primitives[0].attributes.TANGENT is not None
    assert [each.alphaMode for each in tree.materials] == ["OPAQUE", "BLEND"]

    def at_vertices(mesh, texture):
        u, v = (mesh.visual.uv * texture.width - 0.5).T
        planes = np.moveaxis(np.asarray(texture, float), -1, 0)[:, ::-1]
        return np.stack([map_coordinates(each, (v, u), order=0) for each in planes], axis=-1)

    ground, water = scene.geometry["ground"], scene.geometry["water"]
    x, y, z = ground.vertices.T
    survey = Ground.of(WORLD.settings).survey(17_000 + x, 39_000 + z)
    glow = at_vertices(ground, ground.visual.material.emissiveTexture)[:, 0]
    assert glow[survey.to_lava < -20].mean() > 60
    assert glow[survey.to_lava > 60].max() == 0
    assert np.loadtxt("t.glb.csv", delimiter=",", skiprows=1, usecols=1).min() >= 0
    wet = at_vertices(ground, water.visual.material.baseColorTexture)[:, 3] > 127
    assert (wet == (y < 0)).mean() > 0.98

    # The normal texture holds the slope that the mesh lacks, east in red and north in green.
    tilt = at_vertices(ground, ground.visual.material.normalTexture) - 127.5
    fine = Ground.of(WORLD.settings).survey(17_000 + x, 39_000 + z, 80.0).slope
    extra = -fine - ground.vertex_normals[:, ::2] / ground.vertex_normals[:, 1:2]
    assert np.corrcoef(tilt[:, 0], extra[:, 0])[0, 1] > 0.3
    assert np.corrcoef(tilt[:, 1], -extra[:, 1])[0, 1] > 0.3


def test_the_table_holds_the_trees_that_the_renderer_draws(ctx):
    at, renderer = (19_900.0, 330.0, 36_500.0), Renderer(ctx)
    frame = FramePlanner().plan(
        WORLD.settings, Camera(at, 150.0, -60.0), 0.0, (64, 36), QUALITIES["medium"], "mask"
    )
    renderer.draw(frame)
    drawn = standing_plants(renderer)
    renderer.release()
    kinds = np.array([SPECIES[int(model) // FORMS].kind for model in drawn[:, 4]])
    trees = np.isin(kinds, ("conifer", "broadleaf"))
    drawn = drawn[(np.abs(drawn[:, [0, 2]]).max(axis=1) < 190) & trees]

    WORLD.export("t.glb", at=at, extent=400, resolution=65, textured=True)
    rows = list(csv.DictReader(io.StringIO(Path("t.glb.csv").read_text())))
    assert {row["kind"] for row in rows} >= {"broadleaf", "shrub"}
    table = np.array([[float(row[key]) for key in ("x", "y", "z", "height")] for row in rows])
    nearest = np.linalg.norm(drawn[:, None, [0, 2]] - table[:, [0, 2]], axis=-1).argmin(axis=1)
    misses = np.abs(table[nearest] - drawn[:, :4] - (0, at[1], 0, 0))
    assert len(drawn) > 100
    assert (np.percentile(misses, 98, axis=0) < (0.02, 2.5, 0.02, 0.1)).all()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("export a.png --textured", ".glb"),
        ("export a.npy --fit", "16 bits"),
        ("export a.glb --map colour", ".png"),
        ("export a.png --set palette.rock=red", "#80a040"),
    ],
)
def test_options_that_do_not_go_together_are_refused(run, line, cause):
    outcome = run(line)
    assert (outcome.status, list(Path().iterdir())) == (2, [])
    assert cause in outcome.said
