"""Draws views by lot onto one sheet: `python benchmarks/contact_sheet.py sheet.png --lot 7`.

The lot picks each view's world, seed, place, hour, direction and height, from 2 m to 8 km. Each
picture is a frame of flight and not a settled still. The `shot` command for each is printed, with
its median brightness. With `--things` it goes to a bank, a fall, a flow of lava, a cliff's foot, a
wood and a shore, and sees each from 2 m and from 30 m. With `--clouds` it goes by turns to a tower
and to a sky of several layers under a low sun.
"""

import argparse
import math
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from noisescape import NoisescapeError, Scene, World, load_world, world_names
from noisescape.render.software.render_scale import HELD_FRAMES
from noisescape.settings import Settings, Setup
from noisescape.settings.atomic import atomic_file
from noisescape.tools.offscreen import drawing
from noisescape.tools.options import picture_size
from noisescape.tools.things import THINGS, Sight
from noisescape.tools.touring import draw_from
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.quality import QUALITIES, Size
from noisescape.world.terrain.ground import Ground

HEIGHTS_M = (2.0, 8000.0)
HOURS = (5.8, 18.6)
SEARCH_M = 40_000.0
FRAMES = HELD_FRAMES + 1  # with fewer, low would take the changes of world for a held key
STEP_S = 1 / 60
PACE = 0.2  # heights above the ground that the camera flies in a second
FASTEST_M_PER_S = 250.0
COLUMNS = 3
THING_HEIGHTS_M = (2.0, 30.0)
DAYLIGHT_HOURS = (7.5, 17.5)
DRAW_BACK = 1.6  # metres for each metre of height
TRIES = 200
SKY_WORLDS = "alpine", "fjords", "highlands", "volcano"
TOWER_M = 18_000.0
CLEAR_AHEAD_M = np.arange(0.0, 9000.0, 200.0)
LOSSY_QUALITY = 40  # of a WebP or a JPEG, which keeps a sheet small


class Lot(NamedTuple):
    """One view."""

    world: str
    settings: Settings
    camera: Camera
    height: float
    thing: str = ""
    weather: tuple[str, ...] = ()  # the other settings that the lot has changed

    def command(self) -> str:
        x, y, z = self.camera.position
        names = "sky.hour", *self.weather
        changed = "".join(f"--set {name}={self.settings.get(name)} " for name in names)
        return (
            f"--world {self.world} --seed {self.settings.seed} "
            f"{changed}"
            f"--at={x:.1f},{y:.1f},{z:.1f} --look={self.camera.yaw:.0f},{self.camera.pitch:.0f}"
        )


def draw_lots(lot: int, count: int, highest: float) -> Iterator[Lot]:
    """Places are on land. The heights are spread evenly in their logarithm, lowest first."""
    random = np.random.default_rng(lot)
    worlds = [name for name in world_names() if not load_world(name).settings.caves.enabled]
    worlds = random.permutation(worlds).tolist()
    for index, height in enumerate(np.geomspace(HEIGHTS_M[0], highest, count).tolist()):
        name = worlds[index % len(worlds)]
        changes = {
            "seed": int(random.integers(10**6)),
            "sky.hour": round(random.uniform(*HOURS), 1),
        }
        settings = load_world(name).changed(changes).settings
        ground = Ground.of(settings)
        east, south = random.uniform(-SEARCH_M, SEARCH_M, (2, 200)).round()
        first = int(np.argmax(ground.survey(east, south, 4000.0).height > settings.water.level + 5))
        x, z = float(east[first]), float(south[first])
        y = max(float(ground.survey(x, z).surface), settings.water.level) + height
        pitch = round(random.uniform(-10.0, 2.0) - 12.0 * math.tanh(height / 3000.0))
        camera = Camera((x, y, z), float(random.integers(360)), pitch)
        yield Lot(name, settings, keep_clear(settings, camera), height)


def draw_things(lot: int, names: list[str]) -> Iterator[Lot]:
    """Each is looked for with one seed after another, until a world has it."""
    for thing in names:
        find, worlds = THINGS[thing]
        random = np.random.default_rng([lot, list(THINGS).index(thing)])
        name = str(random.choice(worlds))
        for _ in range(TRIES):
            seed = int(random.integers(10**6))
            hour = round(random.uniform(*DAYLIGHT_HOURS), 1)
            world = load_world(name).changed({"seed": seed, "sky.hour": hour})
            if (sight := find(world, random)) and not _in_cloud(world, sight):
                for height in THING_HEIGHTS_M:
                    yield Lot(
                        name, world.settings, _looking_at(world, sight, height), height, thing
                    )
                break
        else:
            raise NoisescapeError(f"no {thing} was found in {TRIES} worlds")


def draw_clouds(lot: int, count: int) -> Iterator[Lot]:
    random = np.random.default_rng(lot)
    for index in range(count):
        thing, weather, hours, find = SKIES[index % len(SKIES)]
        for _ in range(TRIES):
            name, seed = str(random.choice(SKY_WORLDS)), int(random.integers(10**6))
            hour = round(random.uniform(*hours), 1)
            world = load_world(name).changed({"seed": seed, "sky.hour": hour, **weather})
            camera = find(world, random)
            ahead = np.array(camera.position) + np.outer(CLEAR_AHEAD_M, camera.axes()[2])
            height = camera.position[1] - float(world.sample(*camera.position[::2]).surface)
            if height > 0.0 and not world.cloud(*ahead.T).any():
                yield Lot(name, world.settings, camera, height, thing, tuple(weather))
                break


def _by_a_tower(world: World, random: np.random.Generator) -> Camera:
    clouds, (x, z) = world.settings.clouds, random.uniform(-SEARCH_M, SEARCH_M, (2, 500))
    best = world.cloud(x, clouds.altitude + 2.5 * clouds.thickness, z).argmax()
    yaw, y = int(random.integers(360)), clouds.altitude + 2.0 * clouds.thickness
    east, south = TOWER_M * math.sin(math.radians(yaw)), -TOWER_M * math.cos(math.radians(yaw))
    return Camera((float(x[best] - east), y, float(z[best] - south)), yaw, 0.0)


def _toward_the_sun(world: World, random: np.random.Generator) -> Camera:
    x, z = random.uniform(-SEARCH_M, SEARCH_M, 2).tolist()
    yaw = math.degrees(math.atan2(world.sun[0], -world.sun[2])) + random.uniform(-40.0, 40.0)
    return Camera((x, 0.75 * world.settings.clouds.altitude, z), round(yaw % 360.0), 5.0)


LAYERED = {"clouds.wisps": 0.4, "clouds.altocumulus": 0.4, "clouds.coverage": 0.2}
SKIES = (
    ("tower", {"clouds.type": 1, "clouds.coverage": 0.2}, DAYLIGHT_HOURS, _by_a_tower),
    ("layers", LAYERED, (17.2, 18.0), _toward_the_sun),
)


def _in_cloud(world: World, sight: Sight) -> bool:
    x, z = sight.stand
    heights = world.sample(x, z).surface + np.array([0.0, 50.0, 150.0])
    return bool(world.cloud(x, heights, z).any())


def _looking_at(world: World, sight: Sight, height: float) -> Camera:
    away = sight.stand - sight.thing
    stand = sight.stand + away / np.hypot(*away) * DRAW_BACK * (height - THING_HEIGHTS_M[0])
    below, seen = world.sample(*np.transpose([stand, sight.thing])).surface.tolist()
    east, south = sight.thing - stand
    pitch = math.atan2(seen + sight.rise - below - height, math.hypot(east, south))
    look = round(math.degrees(math.atan2(east, -south)) % 360), round(math.degrees(pitch))
    return keep_clear(world.settings, Camera((stand[0], below + height, stand[1]), *look))


def fly_to(scene: Scene, lot: Lot, size: Size) -> NDArray[np.uint8]:
    """The last of a few frames that end at the view."""
    scene.world, ahead = World(Setup(lot.settings)), lot.camera.axes()[2] * (1.0, 0.0, 1.0)
    for before in range(FRAMES - 1, -1, -1):
        x, y, z = (
            lot.camera.position - before * STEP_S * min(PACE * lot.height, FASTEST_M_PER_S) * ahead
        )
        draw_from(scene, replace(lot.camera, position=(x, y, z)), -before * STEP_S, size)
        if before == FRAMES - 1:
            scene.renderer.settle(scene.frame)  # which leaves no trace of the view before
    return scene.picture()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("--lot", default=0, type=int, help="which drawing of views")
    parser.add_argument("--count", default=12, type=int)
    parser.add_argument("--highest", default=HEIGHTS_M[1], type=float, help="metres above ground")
    parser.add_argument("--quality", default="medium", choices=QUALITIES)
    parser.add_argument("--size", default="640x360", help="of each view")
    parser.add_argument("--things", nargs="*", choices=THINGS, help="all, if none is named")
    parser.add_argument("--clouds", action="store_true", help="towers and layers")
    asked = parser.parse_args()
    if asked.clouds:
        lots, columns = list(draw_clouds(asked.lot, asked.count)), len(SKIES)
    elif asked.things is None:
        lots, columns = list(draw_lots(asked.lot, asked.count, asked.highest)), COLUMNS
    else:
        lots = list(draw_things(asked.lot, asked.things or list(THINGS)))
        columns = len(THING_HEIGHTS_M)
    width, height = size = picture_size(asked.size)
    sheet = Image.new("RGB", (columns * width, math.ceil(len(lots) / columns) * height))
    quality = replace(QUALITIES[asked.quality], still_frames=1)
    with drawing() as ctx, Scene(load_world(), ctx, quality, background=False) as scene:
        for index, lot in enumerate(lots):
            picture = Image.fromarray(fly_to(scene, lot, size))
            print(f"{index + 1:2} median {np.median(picture.convert('L')):3.0f}  {lot.command()}")
            place = f"{lot.thing} in {lot.world}" if lot.thing else lot.world
            label = f"{index + 1}  {place}, {lot.settings.sky.hour} h, {lot.height:.0f} m up"
            ImageDraw.Draw(picture).text((4, 3), label, stroke_width=1, stroke_fill="black")
            sheet.paste(picture, (index % columns * width, index // columns * height))
    with atomic_file(asked.output) as file:
        kind = Image.registered_extensions().get(asked.output.suffix.lower(), "PNG")
        sheet.save(file, kind, quality=LOSSY_QUALITY)


if __name__ == "__main__":
    try:
        main()
    except NoisescapeError as error:
        sys.exit(str(error))
