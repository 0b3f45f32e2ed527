"""Puts a tiled level together in Panda3D, from its files alone, and draws it: FOLDER OUT.png."""

import csv
import json
import sys
from pathlib import Path

from direct.showbase.ShowBase import ShowBase
from panda3d import core

core.load_prc_file_data("", "win-size 1280 720\naudio-library-name null\ntextures-power-2 none")
if sys.platform == "linux":
    core.load_prc_file_data("", "aux-display p3headlessgl")
app, folder = ShowBase(windowType="offscreen"), Path(sys.argv[1])
level = json.loads((folder / "level.json").read_text())
low, high = level["height_range_m"]["low"], level["height_range_m"]["high"]
cell, side = level["metres_per_pixel"], level["resolution"]


def file_of(tile: dict, name: str) -> core.Filename:
    return core.Filename.from_os_specific(str(folder.resolve() / tile["files"][name]))


def surface(tile: dict, heights: str, lift: float) -> core.NodePath:
    """Panda3D has X east, Y north and Z up, and starts a terrain at its south-west corner."""
    terrain = core.GeoMipTerrain(heights)
    terrain.set_heightfield(file_of(tile, heights))
    terrain.set_bruteforce(True)
    terrain.generate()
    node, corner = terrain.get_root().copy_to(app.render), tile["north_west_m"]
    node.set_pos(corner["x"], -corner["z"] - level["extent_m"], low + lift)
    node.set_scale(cell, cell, high - low)
    stage = core.TextureStage.get_default()  # the outermost texels lie on the tile's edges
    node.set_tex_scale(stage, (side - 1) / side)
    node.set_tex_offset(stage, 0.5 / side, 0.5 / side)
    return node


for tile in level["tiles"]:
    ground = surface(tile, "unreal/height", 0.0)
    ground.set_texture(app.loader.load_texture(file_of(tile, "colour")))
    water, mask = surface(tile, "water_level", 0.5), core.PNMImage(file_of(tile, "water"))
    blue, texture = core.PNMImage(side, side, 4), core.Texture()
    blue.fill(0.16, 0.33, 0.45)
    blue.copy_channel(mask, 2, 3)  # Panda3D keeps grey in the blue channel
    texture.load(blue)
    water.set_texture(texture)
    water.set_transparency(core.TransparencyAttrib.M_alpha)
for texture in app.render.find_all_textures():
    texture.wrap_u = texture.wrap_v = core.SamplerState.WM_clamp

lines = core.LineSegs()
lines.set_color(0.5, 0.85, 1.0)
for river in json.loads((folder / level["rivers"]).read_text())["features"]:
    for number, (east, north, up) in enumerate(river["geometry"]["coordinates"]):
        (lines.draw_to if number else lines.move_to)(east, north, up + 4.0)
lines.set_color(0.07, 0.17, 0.08)
with (folder / level["plants"]["file"]).open() as table:
    for plant in csv.DictReader(table):
        if plant["kind"] == "conifer" and float(plant["yaw"]) < 60:  # one in six, as a stick
            x, y, z, height = (float(plant[name]) for name in ("x", "y", "z", "height"))
            lines.move_to(x, -z, y)
            lines.draw_to(x, -z, y + height)
app.render.attach_new_node(lines.create()).set_light_off()

sun = app.render.attach_new_node(core.DirectionalLight("sun"))
sun.node().color = (1.1, 1.05, 0.95, 1)
sun.set_hpr(-70, -40, 0)
sky = app.render.attach_new_node(core.AmbientLight("sky"))
sky.node().color = (0.5, 0.55, 0.65, 1)
app.render.set_light(sun)
app.render.set_light(sky)
width = level["columns"] * level["extent_m"]
app.set_background_color(0.7, 0.8, 0.9)
app.camLens.set_near_far(0.05 * width, 4 * width)
app.camLens.set_fov(55)
app.camera.set_pos(0.25 * width, -1.1 * width, high + 0.55 * width)
app.camera.look_at(0, -0.12 * width, low)
app.graphicsEngine.render_frame()
app.win.save_screenshot(core.Filename.from_os_specific(sys.argv[2]))
