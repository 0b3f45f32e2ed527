"""Times the noise library beside its peers: `python benchmarks/noise_peers.py`.

The peers are fetched with npm and pip into a temporary folder, and removed afterwards.
Rivals take turns and each keeps its best round. Work done on the CPU, which includes software
rendering, is timed in processor time over all threads, so other programs hardly disturb it.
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
from noisescape.noise.octaves import FRACTALS
from noisescape.render.gl.context import describe, headless_context
from noisescape.render.gl.glsl import expand
from noisescape.tools.glsl import snippets

GLSL_PEER = "glsl-noise@0.0.0"  # webgl-noise, as npm packages it
CPU_PEERS = ("opensimplex==0.4.5.1", "pyfastnoiselite==0.0.7")
WEBGL_NOISE = {"simplex": ("simplex", "snoise"), "perlin": ("classic", "cnoise")}
SIDE = 256
SAMPLES = 64  # for each pixel
CHEAP = ("white", "value", "perlin", "simplex", "opensimplex")  # the rest get fewer samples
OCTAVES = 6
CPU_POINTS = 50_000
SLOW_CPU_POINTS = 1000  # for `opensimplex`, which without Numba is a Python loop

# A job does some work, and returns how many samples that was.
Job = Callable[[], int]


def best_ns(
    jobs: Mapping[str, Job], rounds: int, clock: Callable[[], int] = time.process_time_ns
) -> dict[str, float]:
    """Nanoseconds a sample for each job, in its best round."""
    best = dict.fromkeys(jobs, float("inf"))
    for _ in range(rounds + 1):  # the first round compiles
        for name, job in jobs.items():
            start = clock()
            count = job()
            best[name] = min(best[name], (clock() - start) / count)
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


def shader_job(ctx: moderngl.Context, library: str, call: str, samples: int) -> Job:
    body = Path(__file__).with_name("noise.frag").read_text()
    program = ctx.program(
        vertex_shader=f"#version 330 core\n{expand('passes/screen.vert')}",
        fragment_shader=f"#version 330 core\n#define NOISE {call}\n{library}\n{body}",
    )
    program["samples"] = samples
    triangle = ctx.vertex_array(program, [])

    def job() -> int:
        triangle.render(vertices=3)
        ctx.finish()
        return SIDE * SIDE * samples

    return job


def our_calls() -> dict[str, str]:
    """The GLSL expression that is timed for each function."""
    calls = {
        f"{basis}{n}": f"{basis}{n}(p.{'xyzw'[:n]}, seed)"
        for basis, entry in BASES.items()
        for n in entry.dimensions
    }
    calls |= {f"{kind}2": f"{kind}2(p.xy, seed, {OCTAVES})" for kind in FRACTALS}
    return calls | {"warp2": f"warp2(p.xy, seed, {OCTAVES}, 1, 0.4)"}


def peer_shader(archive: Path, basis: str, dimensions: int) -> tuple[str, str]:
    """webgl-noise's source for a noise, and the expression that calls it."""
    folder, function = WEBGL_NOISE[basis]
    with tarfile.open(archive) as package:
        member = package.extractfile(f"package/{folder}/{dimensions}d.glsl")
        assert member is not None
        source = member.read().decode().partition("#pragma glslify")[0]
    return source, f"{function}(p.{'xyzw'[:dimensions]})"


def time_glsl(archive: Path, rounds: int) -> None:
    ctx = headless_context()
    ctx.simple_framebuffer((SIDE, SIDE)).use()
    jobs = {}
    for name, call in our_calls().items():
        basis, dimensions = name[:-1], int(name[-1])
        samples = SAMPLES if basis in CHEAP else SAMPLES // 8
        jobs[name] = shader_job(ctx, snippets.extract([name]), call, samples)
        if basis in WEBGL_NOISE and dimensions > 1:
            peer = peer_shader(archive, basis, dimensions)
            jobs[f"peer {name}"] = shader_job(ctx, *peer, samples)

    renderer = describe(ctx)["renderer"]
    software = "llvmpipe" in renderer
    ns = best_ns(jobs, rounds, time.process_time_ns if software else time.perf_counter_ns)
    print(f"GLSL on {renderer}, ns of {'processor' if software else 'wall'} time a sample.")
    print(f"Fractals have {OCTAVES} octaves.\n")
    print("| Function | Ours | webgl-noise | Speed-up |\n| --- | --- | --- | --- |")
    for name in our_calls():
        theirs = ns.get(f"peer {name}")
        rest = f"{theirs:.2f} | {theirs / ns[name]:.2f}" if theirs else "|"
        print(f"| `{name}` | {ns[name]:.2f} | {rest} |", flush=True)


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
            ns = best_ns(cpu_jobs(basis, points), rounds // 5)
            names = ("ours", "pyfastnoiselite", "opensimplex")
            cells = [f"{ns[name]:.0f}" if name in ns else "" for name in names]
            print(f"| {basis} {n}D | {' | '.join(cells)} |", flush=True)

    generators = {
        "tile": lambda: noise.blue_tile(64).size,
        "disk": lambda: len(noise.poisson_disk(0.02)),
    }
    ns = best_ns(generators, rounds // 5)
    print(f"\nblue_tile of 64: {ns['tile'] * 64**2 / 1e6:.0f} ms")
    print(f"poisson_disk: {ns['disk'] / 1e3:.0f} microseconds a point")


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
