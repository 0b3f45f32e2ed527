"""Times the queries of a world, and flies a follower across it in real time."""

import argparse
import math
import statistics
import time

import numpy as np
import psutil

import noisescape

FRAME_S = 1 / 60


def milliseconds(call, rounds=7) -> float:
    """The median, once the first call has made the ground."""
    call()
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return 1e3 * statistics.median(times)


def one_by_one(world, x: float, z: float) -> None:
    rng, y = np.random.default_rng(0), float(world.heights(x, z)) + 50.0
    east, south = rng.uniform(-1000, 1000, (2, 10_000)) + np.array([[x], [z]])
    rays = rng.normal(size=(1000, 3)) * (1, 0.1, 1) - (0, 0.2, 0)
    aloft = world.settings.clouds.altitude + 300.0
    calls = {
        "heights, 1": lambda: world.heights(x, z),
        "heights, 10,000": lambda: world.heights(east, south),
        "sample.water, 10,000": lambda: world.sample(east, south).water,
        "sample.normal, 10,000": lambda: world.sample(east, south).normal,
        "raycast, 1": lambda: world.raycast((x, y, z), (1, -0.2, 0)),
        "raycast, 1,000": lambda: world.raycast((x, y, z), rays, 5000),
        "rivers, 16 km": lambda: world.rivers(x, z, 16_000),
        "lakes, 16 km": lambda: world.lakes(x, z, 16_000),
        "plants, 1 km": lambda: world.plants(x, z, 1000),
        "wind, 1": lambda: world.wind(x, y, z),
        "cloud, 1": lambda: world.cloud(x, aloft, z),
        "cloud, 10,000": lambda: world.cloud(east, aloft, south),
    }
    for name, call in calls.items():
        print(f"{name:24}{milliseconds(call):8.1f} ms")


def megabytes() -> float:
    process = psutil.Process()
    return sum(each.memory_info().rss for each in (process, *process.children())) / 2**20


def followed(world, x: float, z: float, speed: float, seconds: float) -> None:
    """The path swings 60° to either side, every 20 seconds."""
    answers, times, memory = [], [], []
    with world.follow(x, z) as near:
        calls, start = (near.move, near.height, near.normal, near.water), time.perf_counter()
        for frame in range(round(seconds / FRAME_S)):
            heading = 0.7 + math.sin(math.tau * frame * FRAME_S / 20)
            x, z = x + speed * FRAME_S * math.cos(heading), z + speed * FRAME_S * math.sin(heading)
            for call in calls:
                before = time.perf_counter()
                call(x, z)
                times.append(time.perf_counter() - before)
            answers.append((x, z, near.height(x, z), near.water(x, z), *near.normal(x, z)))
            if frame % 600 == 0:
                memory.append(f"{megabytes():.0f}")
            time.sleep(max(start + (frame + 1) * FRAME_S - time.perf_counter(), 0.0))
        waits = near.waits
    east, south, heights, waters, *normals = np.array(answers).T
    exact = world.sample(east, south)
    turns = np.degrees(np.arccos((exact.normal * np.transpose(normals)).sum(axis=1).clip(-1, 1)))
    median, p99, worst = 1e6 * np.percentile(times, [50, 99, 100])
    print(f"follower at {speed:g} m/s: {len(times):,} calls, {waits} waits")
    print(f"  median {median:.1f} us, p99 {p99:.0f} us, worst {worst:.0f} us")
    print(f"  worst height {100 * np.abs(heights - exact.height).max():.1f} cm off", end=", ")
    print(f"water {100 * np.nan_to_num(np.abs(waters - exact.water)).max():.1f} cm", end=", ")
    print(f"{(np.isnan(waters) != np.isnan(exact.water)).sum()} wrongly wet or dry")
    print(f"  normals: median {np.median(turns):.1f}°, p99 {np.percentile(turns, 99):.1f}° off")
    print(f"  MB with its worker, every 10 s: {' '.join(memory)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--world", default="highlands")
    parser.add_argument("--at", type=float, nargs=2, default=(-11_500.0, -7000.0))
    parser.add_argument("--speed", type=float, default=100.0, help="metres a second")
    parser.add_argument("--seconds", type=float, default=60.0)
    options = parser.parse_args()
    world = noisescape.load_world(options.world)
    followed(world, *options.at, options.speed, options.seconds)
    one_by_one(world, *options.at)


if __name__ == "__main__":
    main()
