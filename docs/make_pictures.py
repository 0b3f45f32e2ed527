"""Remakes the pictures of the README, the gallery and the guide, or those named as arguments."""

import runpy
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from PIL import Image
from tqdm import tqdm

import noisescape
from noisescape.settings.atomic import atomic_file
from noisescape.tools.glsl.printing import SHADERTOYS, glsl_text
from noisescape.tools.offscreen import drawing
from noisescape.tools.touring import draw_from, tour_of
from noisescape.viewer.map_image import MapImage, Region
from noisescape.world.quality import QUALITIES

FOLDER = Path(__file__).parent / "pictures"
SIZE = (880, 495)
PANEL = (440, 248)
SUPERSAMPLING = 1.5
STILL_FRAMES = 8  # fewer than a shot's, as supersampling makes up for it

BARE = {
    "terrain.erosion": 0,
    "clouds.coverage": 0,
    "view.at": [-37340, 1500, 54500],
    "view.look": [12, 0],
}
CRATER = {"view.at": [18380, 1800, 40300], "view.look": [250, -50], "sky.hour": 17.9}
LAKE = CRATER | {"plume.smoke": 0, "plume.embers": 0}
FAR_OUT = {"view.at": [999979242, 2273, -999977630], "view.look": [343, -27], "view.time": 2678400}
BEHIND_CLOUD = {
    "sky.hour": 17.3,
    "clouds.coverage": 0.45,
    "view.at": [29000, 900, 43000],
    "view.look": [275, 9],
    "view.time": 700,
}
OVERCAST = {
    "sky.hour": 17.9,
    "clouds.coverage": 0.7,
    "view.at": [21000, 4900, 47500],
    "view.look": [280, -10],
}
UPWARD = {"view.look": [110, 22], "sky.hour": 16.0}
GLARE = {"terrain.erosion": 0.7, "view.at": [-37340, 3200, 54500], "view.look": [290, -4]}
SHORE = {"view.at": [18335, 60, 34200], "view.look": [186, 0], "sky.hour": 16.0}
WOOD = {"view.at": [20950, 110, 36250], "view.look": [212, 0], "sky.hour": 9.0}
TOWERS = {
    "seed": 956001,
    "sky.hour": 9.6,
    "clouds.type": 1,
    "clouds.coverage": 0.2,
    "view.at": [6490, 5900, 16457],
    "view.look": [292, 3],
}
WISPS = {
    "sky.hour": 17.4,
    "clouds.wisps": 0.8,
    "view.at": [7750, 2300, -53000],
    "view.look": [290, -8],
}
LIGHTNING = {
    "sky.hour": 18.6,
    "view.at": [-3000, 260, 3000],
    "view.look": [83, 10],
    "view.time": 35.45,
}
NEAR_CLOUD = {"seed": 7, "sky.hour": 15.5, "view.at": [-6300, 2800, 5500], "view.look": [20, 5]}
LAYERS = {
    "sky.hour": 18.0,
    "clouds.altocumulus": 0.6,
    "clouds.cirrus": 0.6,
    "clouds.coverage": 0.15,
    "view.at": [-11500, 2500, -7000],
    "view.look": [260, 12],
}
GLADE = {
    "climate.temperature": 20,
    "sky.hour": 14,
    "view.at": [-7687, 1187, 280],
    "view.look": [115, -3],
}
WEATHERS = (
    {},
    {"climate.season": 0.78},
    {"climate.season": 0, "clouds.coverage": 0.95, "weather.precipitation": 0.6},
    {"clouds.coverage": 0.95, "weather.precipitation": 0.9},
)
CLIFF = {"view.at": [6600, 120, -54750], "view.look": [330, 12], "sky.hour": 14}
MEADOW = {"view.at": [-8600, 925, 12375], "view.look": [100, -6], "sky.hour": 15}
SKETCH = {
    "heightmap.file": str(FOLDER.parents[1] / "examples" / "sketch.png"),
    "view.at": [-1500, 1750, 8200],
    "view.look": [10, -10],
}
ENLARGEMENT = 3
DOWNWARD = {"view.look": [189, -14], "display.quality": "medium"}

# Each picture is a row of panels, and each panel a world and some changes to it.
WORLDS = [name for name in noisescape.world_names() if name != "highlands"]
PICTURES = {f"world-{name}": [(name, {})] for name in WORLDS} | {
    "hero": [("highlands", {})],
    "seeds": [("highlands", {"seed": seed}) for seed in range(1, 9)],
    "sunset": [("volcano", {"sky.hour": 17.95})],
    "night": [("volcano", {"sky.hour": 22})],
    "shafts": [
        (
            "volcano",
            {"sky.hour": 17.55, "clouds.coverage": 0.5, "view.look": [265, 8], "view.time": 900},
        )
    ],
    "rays": [("volcano", BEHIND_CLOUD)],
    "overcast": [("volcano", OVERCAST)],
    "above": [("volcano", {"view.at": [21000, 4900, 47500], "view.look": [335, -15]})],
    "crater": [
        ("volcano", {"view.at": [18335, 2200, 39100], "view.look": [189, -19], "sky.hour": 18.05})
    ],
    "forest": [
        (
            "volcano",
            {
                "view.at": [20950, 75, 36250],
                "view.look": [212, 6],
                "sky.hour": 8.5,
                "climate.temperature": 14,
            },
        )
    ],
    "river": [
        ("volcano", {"view.at": [11108, 800, 57673], "view.look": [140, -10], "sky.hour": 16})
    ],
    "mist": [
        ("alpine", {"weather.mist": True, "view.at": [-37340, 900, 54500], "view.look": [12, -4]})
    ],
    "sketch": [("highlands", SKETCH | {"terrain.base": base}) for base in ("noise", "drainage")],
    "towers": [("volcano", TOWERS)],
    "lightning": [("storm", LIGHTNING)],
    "winter": [("highlands", {"climate.season": 0, "sky.hour": 15.5})],
    "near-cloud": [("alpine", NEAR_CLOUD)],
    "layers": [("highlands", LAYERS)],
    "guide-weather": [("highlands", GLADE | weather) for weather in WEATHERS],
    "wisps": [("fjords", WISPS)],
    "tiers": [("volcano", {"display.quality": tier}) for tier in ("low", "high")],
    "guide-terrain": [
        ("alpine", BARE | {"terrain.basis": "white"}),
        ("alpine", BARE | {"terrain.octaves": 1}),
        ("alpine", BARE),
        ("alpine", BARE | {"terrain.erosion": 0.7}),
    ],
    "guide-drainage": [("highlands", {"map": km}) for km in (15, 120)],
    "guide-chunks": [("volcano", DOWNWARD | {"view": view}) for view in ("wireframe", "lod")],
    "guide-erosion": [("alpine", BARE | {"terrain.erosion": depth}) for depth in (0, 1)],
    "guide-atmosphere": [("alpine", BARE | GLARE | {"sky.hour": hour}) for hour in (12, 17.85)],
    "guide-water": [("volcano", SHORE | {"water.waves": waves}) for waves in (0, 0.7)],
    "guide-ground": [("fjords", CLIFF), ("highlands", MEADOW)],
    "guide-impostors": [("volcano", WOOD | {"view": view}) for view in ("shaded", "mask")],
    "guide-temporal": [("volcano", WOOD | {"frames": count}) for count in (1, 16)],
    "guide-precision": [("volcano", FAR_OUT)],
    "guide-clouds": [("volcano", UPWARD | {"clouds.octaves": count}) for count in (1, 5)],
    "guide-lava": [("volcano", LAKE | {"lava.warp": warp}) for warp in (0, 1)],
}


def panel(world, changes, size):
    changes = dict(changes)
    view = changes.pop("view", "shaded")
    if km := changes.pop("map", 0):
        return map_of(noisescape.load_world(world), km, size[0])
    if frames := changes.pop("frames", 0):
        return enlarged_flight(noisescape.load_world(world).changed(changes).setup, frames, size)
    scale = 1 if "display.quality" in changes else SUPERSAMPLING  # a tier is shown as it is
    large = tuple(round(scale * side) for side in size)
    changed = noisescape.load_world(world).changed(changes)
    quality = replace(QUALITIES[changes.get("display.quality", "high")], still_frames=STILL_FRAMES)
    with drawing() as ctx, noisescape.Scene(changed, ctx, quality, background=False) as scene:
        scene.draw(size=large, view=view, wait=True)
        pixels = scene.picture()
    return np.asarray(Image.fromarray(pixels).resize(size, Image.Resampling.LANCZOS))


def map_of(world, km, side):
    """What the map screen shows, north-west of the opening view."""
    x, _, z = world.setup.vantage.at
    image = MapImage(
        world.settings, Region(x - 800 * km, z - 800 * km, 1000 * km / side, (side, side))
    )
    while not image.finished:
        image.survey()
    return image.pixels[..., :3]


def along_the_tour(world, quality, size, moments):
    """A picture at each of some seconds."""
    tour, pictures = tour_of(world.setup), []
    with drawing() as ctx, noisescape.Scene(world, ctx, quality, background=False) as scene:
        for seconds in moments:
            time = world.setup.vantage.time + seconds
            draw_from(scene, tour.camera(seconds), time, size)
            pictures.append(scene.picture())
    return pictures


def enlarged_flight(setup, frames, size):
    """The last of some frames from a camera at rest, with each pixel large enough to see."""
    small = tuple(side // ENLARGEMENT for side in size)
    last = along_the_tour(noisescape.World(setup), "high", small, [0.0] * frames)[-1]
    return np.asarray(Image.fromarray(last).resize(size, Image.Resampling.NEAREST))


def skylines(size=(640, 360), crop=(slice(95, 185), slice(100, 540))):
    """The opening view's peaks in flight: low's mesh alone, low, and high."""
    low, world = QUALITIES["low"], noisescape.load_world("volcano")
    strips = [
        along_the_tour(world, quality, size, np.arange(24) / 60)[-1][crop]
        for quality in (replace(low, skyline_samples=0), low, "high")
    ]
    sheet = Image.fromarray(np.vstack(strips))
    return [np.asarray(sheet.resize((2 * sheet.width, 2 * sheet.height)))]


def shadertoys():
    """The texts that --shadertoy prints, drawn as the tests draw them."""
    draw = runpy.run_path(FOLDER.parents[1] / "tests" / "libraries" / "shadertoy.py")["draw"]
    large = tuple(2 * side for side in PANEL)
    with drawing() as ctx:
        drawn = [draw(ctx, glsl_text([n], shadertoy=True), large, [4.0])[0] for n in SHADERTOYS]
    sheet = (
        np.vstack([np.hstack(drawn[row : row + 2]) for row in range(0, len(drawn), 2)]).clip(0, 1)
        * 255
    )
    return [np.asarray(Image.fromarray(sheet.astype(np.uint8)).reduce(2))]


def still(name):
    panels = PICTURES[name]
    size = PANEL if len(panels) > 1 else (1280, 720) if name == "hero" else SIZE
    drawn = [panel(world, changes, size) for world, changes in panels]
    return [np.vstack([np.hstack(drawn[row : row + 2]) for row in range(0, len(drawn), 2)])]


def glider():
    """The example's model, where its flight begins."""
    world = noisescape.load_world("highlands").changed({"sky.hour": 15})
    x, y, z = -8800.0, float(world.heights(-8800, -5400)) + 130.0, -5400.0
    with TemporaryDirectory() as folder, drawing() as ctx, noisescape.Scene(world, ctx) as scene:
        file, maker = Path(folder, "glider.glb"), FOLDER.parents[1] / "examples" / "scene"
        subprocess.run([sys.executable, maker / "make_glider.py", file], check=True)
        scene.quality = "high"
        scene.add(file, at=(x + 13.0, y - 5.0, z + 7.0), look=(150, 3, 18))
        scene.draw(size=SIZE, at=(x, y, z), look=(120, -8, 5), wait=True)
        return [scene.picture()]


def main():
    others = {
        "scene": glider,
        "shadertoys": shadertoys,
        "guide-skyline": skylines,
    }
    for name in tqdm(sys.argv[1:] or [*PICTURES, *others]):
        (pixels,) = others[name]() if name in others else still(name)
        with atomic_file(FOLDER / f"{name}.webp") as file:
            Image.fromarray(pixels).save(file, "WEBP", method=6, quality=80)


if __name__ == "__main__":
    main()
