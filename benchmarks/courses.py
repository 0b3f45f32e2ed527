"""Has the autopilot race on seeds that are drawn by lot, across the land worlds."""

import argparse
import random

import noisescape
from noisescape.game.autopilot import fly_course


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=20)
    names = [name for name in noisescape.world_names() if name != "caves"]
    for number in range(parser.parse_args().count):
        name, seed = names[number % len(names)], random.randrange(1_000_000)
        result = fly_course(noisescape.load_world(name, seed))
        outcome = "finished" if result["finished"] else "FAILED"
        sights = "".join(sight[0] for sight in result["course"])
        print(f"{name:10}{seed:7} {outcome} in {result['seconds']:.0f} s,", end=" ")
        print(f"{result['crashes']} crashes: {sights}", flush=True)


if __name__ == "__main__":
    main()
