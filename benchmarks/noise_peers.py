"""Times the noise library beside its peers: `python benchmarks/noise_peers.py`.

The peers are fetched with npm and pip into a temporary folder, and removed afterwards.
Rivals take turns and each keeps its best round, so other work on the machine harms neither.
"""

import argparse
import importlib
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from shutil import which

import moderngl
import numpy as np

from noisescape import noise
from noisescape.noise.bases import BASES
from noisescape.render.context import describe, headless_context
from noisescape.render.glsl import expand
from noisescape.tools import snippets

GLSL_PEER = "glsl-noise@0.0.0"  # webgl-noise, as npm packages it
CPU_PEERS = ("opensimplex==0.4.5.1", "pyfastnoiselite==0.0.7")
WEBGL_NOISE = {"simplex": ("simplex", "snoise"), "perlin": ("classic", "cnoise")}
SIDE = 256
SAMPLES = 64  # for each pixel
CPU_POINTS = 100_000
SLOW_CPU_POINTS = 1000  # for `opensimplex`, which without Numba is a Python loop

# A job does some work, and returns how many samples that was.
Job = Callable[[], int]


def best_ns(jobs: Mapping[str, Job], rounds: int) -> dict[str, float]:
    """Nanoseconds a sample for each job, in its best round."""
    best = dict.fromkeys(jobs, float("inf"))
    for _ in range(rounds + 1):  # the first round compiles
        for name, job in jobs.items():
            start = time.perf_counter_ns()
            count = job()
            best[name] = min(best[name], (time.perf_counter_ns() - start) / count)
    return best


def fetch_peers(folder: Path) -> Path:
    """Installs the CPU peers on `sys.path`, and returns the archive of the GLSL one."""
    npm = which("npm") or sys.exit("npm is needed to fetch webgl-noise")
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", str(folder)]
    for command in ([npm, "pack", GLSL_PEER], [*pip, *CPU_PEERS]):
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        if done.returncode:
            sys.exit(f"could not fetch {command[-1]}:\n{done.stderr}")
    sys.path.append(str(folder))
    return next(folder.glob("*.tgz"))


def shader_job(ctx: moderngl.Context, library: str, call: str) -> Job:
    body = Path(__file__).with_name("noise.frag").read_text()
    program = ctx.program(
        vertex_shader=f"#version 330 core\n{expand('screen.vert')}",
        fragment_shader=f"#version 330 core\n#define NOISE {call}\n{library}\n{body}",
    )
    program["samples"] = SAMPLES
    triangle = ctx.vertex_array(program, [])

    def job() -> int:
        triangle.render(vertices=3)
        ctx.finish()
        return SIDE * SIDE * SAMPLES

    return job


def time_glsl(archive: Path, rounds: int) -> None:
    ctx = headless_context()
    ctx.simple_framebuffer((SIDE, SIDE)).use()
    print(f"GLSL on {describe(ctx)['renderer']}, ns a sample\n")
    print("| Function | Ours | webgl-noise | Speed-up |\n| --- | --- | --- | --- |")
    for basis, entry in BASES.items():
        for n in entry.dimensions:
            name, p = f"{basis}{n}", f"p.{'xyzw'[:n]}"
            jobs = {"ours": shader_job(ctx, snippets.extract([name]), f"{name}({p}, seed)")}
            if basis in WEBGL_NOISE and n > 1:
                folder, function = WEBGL_NOISE[basis]
                with tarfile.open(archive) as package:
                    member = package.extractfile(f"package/{folder}/{n}d.glsl")
                    assert member is not None
                    theirs = member.read().decode().partition("#pragma glslify")[0]
                jobs["peer"] = shader_job(ctx, theirs, f"{function}({p})")
            ns = best_ns(jobs, rounds if "peer" in jobs else 1 + rounds // 10)
            peer = f"{ns['peer']:.2f} | {ns['peer'] / ns['ours']:.2f}" if "peer" in ns else "|"
            print(f"| `{name}` | {ns['ours']:.2f} | {peer} |", flush=True)


def cpu_jobs(basis: str, points: np.ndarray) -> dict[str, Job]:
    """Each library's way of sampling scattered points, where it has this noise."""
    opensimplex = importlib.import_module("opensimplex")
    lite = importlib.import_module("pyfastnoiselite.pyfastnoiselite")
    kinds = {"value": "Value", "perlin": "Perlin", "opensimplex": "OpenSimplex2"}
    kinds["worley"] = "Cellular"
    dimensions = points.shape[1]

    jobs: dict[str, Job] = {"ours": lambda: len(getattr(noise, basis)(points))}
    if basis in kinds and dimensions in (2, 3):
        generator = lite.FastNoiseLite(1)
        generator.noise_type = getattr(lite.NoiseType, f"NoiseType_{kinds[basis]}")
        generator.frequency = 1.0
        sample = partial(generator.gen_from_coords, np.ascontiguousarray(points.T, np.float32))
        jobs["pyfastnoiselite"] = lambda: len(sample())
    if basis == "opensimplex":
        one, rows = getattr(opensimplex, f"noise{dimensions}"), points[:SLOW_CPU_POINTS].tolist()
        jobs["opensimplex"] = lambda: len([one(*row) for row in rows])
    return jobs


def time_cpu(rounds: int) -> None:
    print(f"\nCPU, one thread, NumPy {np.__version__}, ns a sample\n")
    print("| Noise | Ours | pyfastnoiselite | opensimplex |\n| --- | --- | --- | --- |")
    for basis, entry in BASES.items():
        for n in (n for n in entry.dimensions if n > 1):
            points = np.random.default_rng(0).uniform(-100, 100, (CPU_POINTS, n))
            ns = best_ns(cpu_jobs(basis, points), rounds // 15)
            names = ("ours", "pyfastnoiselite", "opensimplex")
            cells = [f"{ns[name]:.0f}" if name in ns else "" for name in names]
            print(f"| {basis} {n}D | {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=30, help="turns that each shader gets")
    parser.add_argument("--glsl-only", action="store_true", help="leave out the CPU table")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        time_glsl(fetch_peers(Path(folder)), arguments.rounds)
        if not arguments.glsl_only:
            time_cpu(arguments.rounds)


if __name__ == "__main__":
    main()
