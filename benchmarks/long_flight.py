"""Memory over a long, fast flight in a straight line: `python benchmarks/long_flight.py`.

It prints the peak resident size at each tenth of the way, which stops rising once the caches are
full. A real GPU keeps the textures in memory of its own, which this does not see. Not for Windows.
"""

import argparse
import resource
import sys
from dataclasses import replace

from noisescape import NoisescapeError, Scene, load_world
from noisescape.tools.offscreen import drawing, renderer_name
from noisescape.tools.options import bounded, frame_count, picture_size
from noisescape.tools.touring import STEP_S, draw_from
from noisescape.world.flight.collision import keep_clear
from noisescape.world.flight.placement import start_camera
from noisescape.world.quality import QUALITIES

LEGS = 10
MAX_KILOMETRES = 1e6
RSS_UNIT_BYTES = 1 if sys.platform == "darwin" else 1024


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * RSS_UNIT_BYTES / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--world")
    parser.add_argument("--size", default="640x360")
    parser.add_argument("--quality", default="low", choices=QUALITIES)
    parser.add_argument("--kilometres", default=1000)
    parser.add_argument("--frames", default=3000)
    arguments = parser.parse_args()
    world, size = load_world(arguments.world), picture_size(arguments.size)
    frames_per_leg = max(1, frame_count(arguments.frames) // LEGS)
    metres = 1000 * bounded("kilometres", arguments.kilometres, 0.0, MAX_KILOMETRES)
    stride = metres / (LEGS * frames_per_leg)

    settings, quality = world.settings, QUALITIES[arguments.quality]
    start = start_camera(settings, world.setup.vantage)
    x, y, z = start.position
    print(f"{renderer_name()}, {quality.name}, {size[0]}x{size[1]}, {stride:.0f} m a frame")
    with drawing() as ctx, Scene(world, ctx, quality, background=False) as scene:
        for index in range(1, LEGS * frames_per_leg + 1):
            eastward = replace(start, position=(x + index * stride, y, z), yaw=90.0)
            camera = keep_clear(settings, eastward)
            draw_from(scene, camera, index * STEP_S, size)
            ctx.finish()
            if index % frames_per_leg == 0:
                print(f"{index * stride / 1000:7.0f} km{peak_megabytes():7.0f} MB", flush=True)


if __name__ == "__main__":
    try:
        main()
    except NoisescapeError as error:
        sys.exit(str(error))
