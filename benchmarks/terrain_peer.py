"""Times our terrain beside Panda3D's ShaderTerrainMesh: `python benchmarks/terrain_peer.py`.

Panda3D is fetched with pip into a temporary folder. It gets our exported heightmap, out to our view
distance, with the same cameras, picture size and number of triangles. The scenes take turns, so
that other work on the machine slows them alike. "Our terrain" has no clouds, lava, smoke or sea,
but keeps its shadows, sky and tone map; Panda3D's has one texture, a sun and fog. The
anisotropic filter of Panda3D's terrain sample is left off: on llvmpipe it would take most of the
frame.
"""

import argparse
import math
import subprocess
import sys
import tempfile
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from time import perf_counter
from typing import Any

import numpy as np
from PIL import Image

from noisescape import NoisescapeError, Scene, World, load_world
from noisescape.progress import progress_bar
from noisescape.tools.bench import DEFAULT_FRAMES, WARM_UP_FRAMES, spread
from noisescape.tools.export.files import Request, export
from noisescape.tools.offscreen import drawing, renderer_name, shared_context
from noisescape.tools.options import frame_count, picture_size
from noisescape.tools.touring import STEP_S, draw_from, tour_of
from noisescape.world.flight.camera import Camera
from noisescape.world.frame import Frame
from noisescape.world.quality import QUALITIES, Size

PEER = "panda3d==1.10.16"
FRAMES_PER_TURN = 30
MATCHED_FRAMES = 5  # triangle counts are matched over this many, spread along the flight
TRIANGLE_WIDTHS = (1.0, 256.0)  # the range searched, in Panda3D's pixels
BISECTIONS = 12
LEAST_MATCH = 0.85  # of our triangles; with fewer the comparison is refused
_ABSENT = ("clouds.coverage", "lava.amount", "plume.smoke", "plume.embers")
LAND_ONLY = dict.fromkeys(_ABSENT, 0) | {"water.level": -500}


class OurScene:
    """Plans, draws and waits, as `noisescape bench` does."""

    def __init__(self, scene: Scene, cameras: list[Camera], size: Size) -> None:
        self.scene, self._cameras, self._size = scene, cameras, size

    def draw(self, index: int) -> None:
        with shared_context() as ctx:
            draw_from(self.scene, self._cameras[index], index * STEP_S, self._size)
            ctx.finish()

    def save(self, path: Path) -> None:
        with shared_context():
            Image.fromarray(self.scene.picture()).save(path)


def start_panda(folder: Path, world: World, first: Frame, resolution: int, cells: int) -> Any:
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", str(folder), PEER]
    if (done := subprocess.run(pip, capture_output=True, text=True)).returncode:
        sys.exit(f"could not fetch {PEER}:\n{done.stderr}")
    sys.path.append(str(folder))
    from panda.rival import PandaTerrain

    heightmap = folder / "heights.png"
    with progress_bar("Exporting") as report:
        export(heightmap, world.setup, Request("height", 2 * first.reach, resolution), report)
    return PandaTerrain(heightmap, first.size, cells)


def rehearse(ours: OurScene, count: int) -> tuple[list[Frame], float]:
    """The flight's frames, and our mean of triangles without those that are found to be hidden."""
    frames, triangles = [], []
    for index in range(count):
        ours.draw(index)
        frames.append(ours.scene.frame)
        triangles.append(ours.scene.renderer.triangles)
    return frames, float(np.mean(triangles))


def match_triangles(panda: Any, frames: list[Frame], ours: float) -> float:
    """Widens Panda3D's triangles until it draws no more than we do. Returns its count."""

    def count(width: float) -> float:
        panda.mesh.target_triangle_width = width
        return np.mean([panda.triangles(frame) for frame in frames])

    narrow, wide = TRIANGLE_WIDTHS
    for _ in range(BISECTIONS):
        middle = math.sqrt(narrow * wide)
        narrow, wide = (middle, wide) if count(middle) > ours else (narrow, middle)
    if not LEAST_MATCH * ours <= count(wide) <= ours:
        sys.exit(
            f"Panda3D draws {count(wide):,.0f} triangles to our {ours:,.0f}; try another --chunk"
        )
    return count(wide)


def time_in_turns(scenes: dict[str, Callable[[int], None]], count: int) -> dict[str, list[float]]:
    times_ms: dict[str, list[float]] = {name: [] for name in scenes}
    with progress_bar("Timing") as report:
        for start in range(0, count, FRAMES_PER_TURN):
            turn = range(start, min(start + FRAMES_PER_TURN, count))
            for name, draw in scenes.items():
                for index in turn:
                    began = perf_counter()
                    draw(index)
                    times_ms[name].append(1000 * (perf_counter() - began))
            report(turn.stop, count)
    return {name: times[WARM_UP_FRAMES:] for name, times in times_ms.items()}


def compare(arguments: argparse.Namespace, cleanup: ExitStack) -> None:
    world, size = load_world(arguments.world), picture_size(arguments.size)
    quality, count = QUALITIES[arguments.quality], WARM_UP_FRAMES + frame_count(arguments.frames)

    tour, ctx = tour_of(world.setup), cleanup.enter_context(drawing())
    cameras = [tour.camera(index * STEP_S) for index in range(count)]

    def ours(shown: World) -> OurScene:
        scene = cleanup.enter_context(Scene(shown, ctx, quality, background=False))
        return OurScene(scene, cameras, size)

    scenes = {"our terrain": ours(world.changed(LAND_ONLY)), "our full scene": ours(world)}
    frames, our_triangles = rehearse(ours(world), count)
    folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
    panda = start_panda(folder, world, frames[0], arguments.resolution, arguments.chunk)
    if panda.renderer != renderer_name():
        sys.exit(f"Panda3D draws on {panda.renderer} and we on {renderer_name()}")
    its_triangles = match_triangles(panda, frames[:: count // MATCHED_FRAMES], our_triangles)

    draws = {PEER: lambda index: panda.draw(frames[index])}
    times_ms = time_in_turns(draws | {name: scene.draw for name, scene in scenes.items()}, count)
    if arguments.keep:
        arguments.keep.mkdir(parents=True, exist_ok=True)
        for name, scene in {PEER: panda, **scenes}.items():
            scene.save(arguments.keep / f"{name}.png")

    print(f"{renderer_name()}, {quality.name}, {size[0]}x{size[1]}, {arguments.frames} frames")
    print(f"triangles: ours {our_triangles:,.0f}, Panda3D's {its_triangles:,.0f} and skirts\n")
    print(f"{'ms':18}{'median':>8}{'p99':>8}   frame rate against Panda3D's")
    for name, times in times_ms.items():
        ms, ratio = spread(times), np.median(times_ms[PEER]) / np.median(times)
        print(f"{name:18}{ms['median']:8.2f}{ms['p99']:8.2f}   {ratio:.2f}x")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--world")
    parser.add_argument("--size", default="640x360")
    parser.add_argument("--quality", default="low", choices=QUALITIES)
    parser.add_argument("--frames", default=DEFAULT_FRAMES)
    sides, cells = (1024, 2048, 4096, 8192), (8, 16, 32)
    parser.add_argument("--resolution", default=2048, type=int, choices=sides, help="of the map")
    parser.add_argument("--chunk", default=8, type=int, choices=cells, help="Panda3D's chunk size")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="save each scene's last frame")
    with ExitStack() as cleanup:
        try:
            compare(parser.parse_args(), cleanup)
        except NoisescapeError as error:
            sys.exit(str(error))


if __name__ == "__main__":
    main()
