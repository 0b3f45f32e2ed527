"""Times the window: its frames against those of `noisescape bench`, and its launch.

    python benchmarks/window.py                  on a desktop
    xvfb-run -a python benchmarks/window.py      without one

The window flies the tour with the HUD on and the frame rate uncapped. It takes turns with `bench`,
so that both meet the same load from other programs.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from statistics import median
from time import perf_counter

UNCAPPED = ("--set", "display.fps=360", "--set", "display.vsync=off")


def noisescape(*words: str, **environment: str) -> subprocess.CompletedProcess[str]:
    """Run the program in an empty folder, where no config.toml changes what is timed."""
    with tempfile.TemporaryDirectory() as folder:
        result = subprocess.run(
            [sys.executable, "-m", "noisescape", *words],
            cwd=folder,
            env=os.environ | environment,
            capture_output=True,
            text=True,
        )
    if result.returncode:
        sys.exit(result.stderr)
    return result


def window_ms(*options: str, **environment: str) -> float:
    messages = noisescape("--tour", *UNCAPPED, *options, **environment).stderr
    if not (report := re.search(r"median ([\d.]+) ms", messages)):
        sys.exit(f"no window opened: {messages}")
    return float(report[1])


def bench_ms(*options: str) -> float:
    return float(json.loads(noisescape("bench", "--json", *options).stdout)["frame_ms"]["median"])


def launches_s(*options: str) -> list[float]:
    """From the command to its exit after one frame: with Mesa's shader cache empty, then warm."""
    seconds = []
    with tempfile.TemporaryDirectory() as cache:
        for _ in ("cold", "warm"):
            began = perf_counter()
            window_ms("--frames", "1", *options, MESA_SHADER_CACHE_DIR=cache)
            seconds.append(perf_counter() - began)
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--quality", default="low")
    parser.add_argument("--size", default="640x360")
    parser.add_argument("--frames", default="300")
    parser.add_argument("--rounds", type=int, default=3)
    asked = parser.parse_args()
    picture = "--quality", asked.quality, "--size", asked.size
    flight = *picture, "--frames", asked.frames

    rounds = [
        (bench_ms(*flight), window_ms(*flight), *launches_s(*picture)) for _ in range(asked.rounds)
    ]
    bench, window, cold, warm = map(median, zip(*rounds, strict=True))
    print(f"{asked.quality}, {asked.size}, the median of {asked.rounds} rounds")
    print(f"bench   {bench:6.2f} ms {1000 / bench:6.1f} fps")
    print(f"window  {window:6.2f} ms {1000 / window:6.1f} fps, {window / bench - 1:+.0%} a frame")
    print(f"launch  {warm:6.2f} s warm, {cold:.2f} s cold")


if __name__ == "__main__":
    main()
