"""How well the drainage base keeps up, in real time: `python benchmarks/streaming.py`.

It presses shape keys and times how long the network takes to settle, while frames go on being
drawn. Then it flies straight, counting the frames that lack a tile. For Linux, which has /proc.
"""

import argparse
import multiprocessing
import sys
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import median
from time import perf_counter, sleep

from noisescape import NoisescapeError, Scene, World, load_world
from noisescape.settings import Settings
from noisescape.tools.offscreen import drawing, renderer_name
from noisescape.tools.options import picture_size
from noisescape.tools.touring import STEP_S, draw_from
from noisescape.world.drainage.stream import GroundStream
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.flight.placement import start_camera
from noisescape.world.quality import QUALITIES, Size

KEYS = ("persistence", "lacunarity", "wavelength", "height", "warp", "mountains", "land")
LEGS = 10
WORKER_START_S = 3.0

Draw = Callable[[Settings, Camera], float]


def draw_frame(
    scene: Scene, stream: GroundStream, size: Size, settings: Settings, camera: Camera
) -> float:
    """Draws at up to 60 frames a second, and returns the seconds that the frame took."""
    began = perf_counter()
    camera = keep_clear(settings, camera, ground=stream.ground(settings))
    if settings is not scene.world.settings:
        scene.world = World(replace(scene.world.setup, settings=settings))
    draw_from(scene, camera, 0.0, size)
    scene.renderer.finish()
    took = perf_counter() - began
    sleep(max(STEP_S - took, 0.0))
    return took


def resident_megabytes() -> list[float]:
    """Of this process and then of its worker. Pages that they share count half in each."""
    pids = ["self", *(child.pid for child in multiprocessing.active_children())]
    texts = (Path(f"/proc/{pid}/smaps_rollup").read_text() for pid in pids)
    return [int(text.partition("Pss:")[2].split()[0]) * 1024 / 1e6 for text in texts]


def press_keys(draw: Draw, stream: GroundStream, settings: Settings, camera: Camera) -> None:
    waits = []
    for key in KEYS:
        settings, began = settings.stepped(f"terrain.{key}", 1), perf_counter()
        frames = [draw(settings, camera)]
        while not stream.settled:
            frames.append(draw(settings, camera))
        waits.append(perf_counter() - began)
        typical, worst = 1000 * median(frames), 1000 * max(frames)
        print(f"{key:12} settled in {waits[-1]:.2f} s; frames {typical:.0f} ms, worst {worst:.0f}")
    print(f"median {median(waits):.2f} s", flush=True)


def fly(
    draw: Draw, stream: GroundStream, settings: Settings, start: Camera, speed: float, metres: float
) -> None:
    (x, y, z), began, flown = start.position, perf_counter(), 0.0
    for leg in range(1, LEGS + 1):
        frames, late = [], 0
        while flown < metres * leg / LEGS:
            flown = speed * (perf_counter() - began)
            place = x + 0.8 * flown, y, z - 0.6 * flown
            frames.append(draw(settings, replace(start, position=place, yaw=53.1)))
            late += not stream.settled
        memory = " + ".join(f"{each:.0f}" for each in resident_megabytes())
        worst = 1000 * max(frames, default=0.0)
        line = f"{late} of {len(frames)} frames with a late tile, worst {worst:.0f} ms, {memory} MB"
        print(f"{flown / 1000:6.0f} km: {line}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--world", default="highlands")
    parser.add_argument("--size", default="320x180", help="about what the window draws with no GPU")
    parser.add_argument("--quality", default="low", choices=QUALITIES)
    parser.add_argument("--speed", default=500.0, type=float, help="metres a second")
    parser.add_argument("--kilometres", default=50.0, type=float)
    arguments = parser.parse_args()
    setup, size = load_world(arguments.world).setup, picture_size(arguments.size)
    settings, camera = setup.settings, start_camera(setup.settings, setup.vantage)
    print(f"{renderer_name()}, {arguments.quality}, {arguments.size}")
    with (
        closing(GroundStream(background=True)) as stream,
        drawing() as ctx,
        Scene(World(setup), ctx, arguments.quality, background=stream) as scene,
    ):
        scene.scale = 1.0
        draw = partial(draw_frame, scene, stream, size)
        draw(settings, camera)
        sleep(WORKER_START_S)
        press_keys(draw, stream, settings, camera)
        while draw(settings, camera) and not stream.settled:
            continue
        if arguments.kilometres > 0.0:
            fly(draw, stream, settings, camera, arguments.speed, 1000 * arguments.kilometres)


if __name__ == "__main__":
    try:
        main()
    except NoisescapeError as error:
        sys.exit(str(error))
