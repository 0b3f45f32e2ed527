"""Times the CPU's share of frames with the gliding game, and of the same frames without it.

Run it with GALLIUM_NOOP=1, so that the driver draws nothing. It keeps to 60 frames a second, as the
game's second process must have its time.
"""

import argparse
import statistics
import time

import moderngl

import noisescape
from noisescape.game import sound
from noisescape.game.autopilot import autopilot
from noisescape.game.course import lay_out
from noisescape.game.race import Race
from noisescape.game.soaring import Soaring
from noisescape.game.stage import Stage
from noisescape.game.surveyor import Surveyor

FRAME_S, SIZE, START_S = 1 / 60, (1920, 1080), 140.0  # low, with its shadow


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--world", default="highlands")
    parser.add_argument("--frames", type=int, default=900)
    options = parser.parse_args()
    world = noisescape.load_world(options.world)
    race, ctx = Race(lay_out(world)), moderngl.create_context(standalone=True, backend="egl")
    game = Soaring(Surveyor(world, background=True), race.last.pose, 0.0)
    game.start(race)
    while race.seconds < START_S:
        game.surveyor.prepare(game.jobs())
        game.advance(FRAME_S, autopilot)

    with (
        noisescape.Scene(world, ctx, "high") as played,
        noisescape.Scene(world, ctx, "high") as bare,
    ):
        eye = game.eye
        stage, times = Stage(played), {played: [], bare: []}
        for frame in range(options.frames):
            began = time.perf_counter()
            for scene in (played, bare)[:: -1 if frame % 2 else 1]:  # in turns
                start = time.perf_counter()
                if scene is played:
                    game.surveyor.prepare(game.jobs())
                    game.advance(FRAME_S, autopilot)
                    stage.show(game, FRAME_S)
                    sound.levels(game)
                    eye = game.eye
                scene.draw(size=SIZE, at=eye.at, look=eye.look, time=game.time)
                times[scene].append(1e3 * (time.perf_counter() - start))
            while time.perf_counter() < began + FRAME_S:  # a sleep would cool the caches
                time.sleep(0)
    game.surveyor.close()
    with_game, without = (statistics.median(each) for each in times.values())
    print(f"{with_game:.2f} ms with the game, {without:.2f} without: {with_game - without:+.2f}")


if __name__ == "__main__":
    main()
