"""Every noise function of the library, with its NumPy twin and what it promises."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from noisescape import noise
from noisescape.noise.bases import BASES
from noisescape.noise.grid import INTERPOLANTS
from noisescape.noise.octaves import FRACTALS
from noisescape.noise.options import HASHES

SWIZZLE = {1: "x", 2: "xy", 3: "xyz", 4: "xyzw"}
PERIOD = (3, 7, 2, 5)


@dataclass(frozen=True)
class Case:
    name: str
    dimensions: int
    call: str  # GLSL, in terms of p, seed and option
    twin: Callable
    gradient_call: str = ""
    option: tuple = ()
    bounds: tuple = (-1.0, 1.0)
    uses: float = 0.75  # at least this share of the bounds
    steepest: float = 10.0  # a limit on the slope; infinite where steps are intended
    creased: bool = False  # the gradient may jump
    period: tuple = ()
    varied: bool = True  # False where any two seeds share structure: few cells, or a fold

    def __str__(self):
        return self.name


def points(dimensions, count=4000, reach=8.0, seed=0):
    """Random points either side of the origin, which float32 holds exactly."""
    random = np.random.default_rng(seed).uniform(-reach, reach, (count, dimensions))
    return random.astype(np.float32).astype(np.float64)


def jet_of(results, dimensions):
    """(value, gradient) from a probe's output; in 4D the gradient is an `out` parameter."""
    return results[:, [0, 4, 5, 6, 7]] if dimensions == 4 else results[:, : 1 + dimensions]


def integers(values):
    return f"{'int' if len(values) == 1 else f'ivec{len(values)}'}({', '.join(map(str, values))})"


def _bases():
    promises = {
        "white": {"steepest": np.inf},
        "worley": {"creased": True, "uses": 0.5},
        "hill": {"bounds": (0.0, 1.0)},
    }
    for basis, entry in BASES.items():
        for n in entry.dimensions:
            name, p, out = f"{basis}{n}", f"p.{SWIZZLE[n]}", ", slope" * (n == 4)
            gradient = "" if basis == "white" else f"{name}Grad({p}, seed{out})"
            bounds = {"bounds": (0.0, n**0.5)} if basis == "worley" else {}
            call, twin = f"{name}({p}, seed)", getattr(noise, basis)
            yield Case(name, n, call, twin, gradient, **promises.get(basis, {}), **bounds)


def _options():
    choices = [(interpolant, "mix") for interpolant in INTERPOLANTS]
    choices += [("quintic", "wang"), ("quintic", "table")]
    for basis in ("value", "perlin"):
        twin = getattr(noise, basis)
        for n in BASES[basis].dimensions:
            name, p, out = f"{basis}{n}", f"p.{SWIZZLE[n]}", ", slope" * (n == 4)
            arguments = f"{p}, seed, option.x, option.y, {integers([0] * n)}"
            for interpolant, hash in choices:
                yield Case(
                    f"{name}-{interpolant}-{hash}",
                    n,
                    f"{name}With({arguments})",
                    partial(twin, interpolant=interpolant, hash=hash),
                    f"{name}GradWith({arguments}{out})",
                    option=(list(INTERPOLANTS).index(interpolant), list(HASHES).index(hash)),
                    uses=0.65,
                    steepest=np.inf if interpolant == "none" else 10.0,
                    varied=hash != "table",
                )
            call = f"{name}Tiled({p}, seed, {integers(PERIOD[:n])})"
            yield _tile(f"{name}Tiled", call, partial(twin, period=PERIOD[:n]), PERIOD[:n])


def _tile(name, call, twin, period, **promises):
    return Case(name, len(period), call, twin, period=period, uses=0.2, varied=False, **promises)


def _tiles():
    def nearest(at, seed):
        return noise.worley_cells(at, seed, period=PERIOD[: at.shape[1]]).distances[:, 0]

    for n in (2, 3):
        call = f"worley{n}Tiled(p.{SWIZZLE[n]}, seed, {integers(PERIOD[:n])})"
        yield _tile(f"worley{n}Tiled", call, nearest, PERIOD[:n], bounds=(0.0, n**0.5))
    for basis in ("simplex", "opensimplex"):
        twin = partial(noise.tiled, period=(3.0, 7.5), basis=basis)
        yield _tile(f"{basis}2Tiled", f"{basis}2Tiled(p.xy, seed, vec2(3, 7.5))", twin, (3, 7.5))
        twin = partial(noise.looped, period=2.5, basis=basis)
        yield _tile(f"{basis}3Looped", f"{basis}3Looped(p.xyz, seed, 2.5)", twin, (0, 0, 2.5))


def _fractals():
    for n in (2, 3):
        p = f"p.{SWIZZLE[n]}"
        for index, kind in enumerate(FRACTALS):
            persistence = "(option.x == NOISE_HYBRID ? 0.84 : 0.5)"
            yield Case(
                f"{kind}{n}",
                n,
                f"{kind}{n}({p}, seed, option.y)",
                partial(noise.fractal, kind=kind, octaves=4),
                f"fractal{n}Grad({p}, seed, option.x, option.y, 2.0, {persistence})",
                option=(index, 4),
                uses=0.5,
                steepest=60.0,
                varied=kind not in ("billow", "ridged"),
            )
        for levels in (1, 2, 3):
            arguments = f"({p}, seed, option.y, option.x, 0.2)"
            twin = partial(noise.warp, octaves=2, levels=levels, strength=0.2)
            call, gradient = f"warp{n}{arguments}", f"warp{n}Grad{arguments}"
            yield Case(f"warp{n}-{levels}", n, call, twin, gradient, (levels, 2), steepest=100.0)


BASIS_CASES = list(_bases())
CASES = [*BASIS_CASES, *_options(), *_tiles(), *_fractals()]
