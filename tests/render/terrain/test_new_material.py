"""A row in the table and one shader file make a material, for shading, plants and the map."""

import shutil

import numpy as np

from noisescape import paths
from noisescape.render import material_code
from noisescape.render.renderer import Renderer
from noisescape.settings import Settings
from noisescape.world import materials
from noisescape.world.flight.camera import Camera
from noisescape.world.forest.models import FORMS, SPECIES
from noisescape.world.terrain import biomes
from noisescape.world.terrain.ground import Ground
from probes import standing_plants

ROW = """
[[material]]
name = "salt"
soil = 0.0
biome = { number = 12, name = "salt", colour = [9, 9, 9], rank = 35, where = ["altitude < 400"] }
"""
SHADER = """#include "materials/conditions.glsl"
float saltShare(Conditions at) { return step(at.altitude, 400.0); }
vec3 saltAlbedo(Conditions at, Cover cover, vec3 under) { return vec3(0.6, 0.0, 0.6); }
"""
OVER_A_WOOD = Camera((19_900.0, 330.0, 36_500.0), 150.0, -70.0)


def test_a_new_material_needs_no_other_edit(ctx, renderer, plan, monkeypatch, tmp_path):
    def trees(drawn_by):
        drawn_by.settle(plan(camera=OVER_A_WOOD, size=(32, 18)))
        kinds = [SPECIES[int(model) // FORMS].kind for model in standing_plants(drawn_by)[:, 4]]
        return kinds.count("conifer") + kinds.count("broadleaf")

    assert trees(renderer) > 10
    monkeypatch.setattr(paths, "SHADERS", shutil.copytree(paths.SHADERS, tmp_path / "shaders"))
    (paths.SHADERS / "materials" / "salt.glsl").write_text(SHADER)
    table = materials.Table.parse((paths.SHADERS / "materials" / "table.toml").read_text() + ROW)
    for reader in (material_code, biomes):
        monkeypatch.setattr(reader, "TABLE", table)

    salted = Renderer(ctx)
    assert trees(salted) == 0
    red, green, blue = salted.read().mean(axis=(0, 1))
    salted.release()
    assert min(red, blue) > 1.5 * green
    survey = Ground.of(Settings()).survey(np.array([19_900.0]), np.array([36_500.0]))
    assert table.biomes[biomes.classify(Settings(), survey)[0]].name == "salt"
