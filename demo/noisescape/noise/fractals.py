"""Whole fractals and the domain warp. The twin of fractal2.glsl, warp2.glsl and their 3D kin."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from noisescape.noise.arrays import Bits, Floats, Seed, as_points, evaluate, one_of, within
from noisescape.noise.bases import BASES
from noisescape.noise.octaves import EROSION, FRACTALS, fractal_bounds, octave

OCTAVE_SEED = 0x632BE5AB
OCTAVE_SHIFT = np.array([[0.754878], [0.569840], [0.341164], [0.203456]])
SLOPE_SCALE = 1 / 3
CURVATURE_STEP = 1 / 256
WARP_APART = np.array([[7.3], [3.1], [5.9], [4.7]])
MAX_OCTAVES = 24
MAX_LATTICE = 2.0**62  # the finest octave's cells must fit an int64


@dataclass(frozen=True)
class _Fractal:
    """A checked recipe, which is called as a kernel."""

    kind: str
    basis: str
    octaves: int
    lacunarity: float
    persistence: float
    exact_gradient: bool  # erosion's needs second derivatives, which cost more than its value

    def __post_init__(self) -> None:
        one_of("kind", self.kind, FRACTALS)
        one_of("basis", self.basis, BASES)
        within("octaves", self.octaves, 1, MAX_OCTAVES, whole=True)
        within("lacunarity", self.lacunarity, 1, 4)
        within("persistence", self.persistence, 0, 1)

    def checked(self, points: ArrayLike) -> Floats:
        array = as_points(points, BASES[self.basis].dimensions)
        furthest = max(array.max(initial=0), -array.min(initial=0))
        if 4 * furthest * self.lacunarity ** (self.octaves - 1) > MAX_LATTICE:
            raise ValueError(
                f"points as large as {furthest:g} need fewer than {self.octaves} octaves"
            )
        return array

    def signed_basis(self, points: Floats, seeds: Bits) -> Floats:
        """The basis in [-1, 1]: Hill and Worley are stretched, and Worley is cut off at 1."""
        jet = BASES[self.basis].jet(points, seeds)
        if self.basis in ("hill", "worley"):
            jet[1:] *= 2 * (jet[0] < 1)
            jet[0] = 2 * np.minimum(jet[0], 1) - 1
        return jet

    def curvature(self, points: Floats, seeds: Bits) -> Floats:
        """Second derivatives `(D, D, N)`, by central differences of the analytic gradient."""
        columns = [
            self.signed_basis(points + nudge, seeds) - self.signed_basis(points - nudge, seeds)
            for nudge in CURVATURE_STEP * np.eye(len(points))[..., None]
        ]
        return np.stack(columns, axis=1)[1:] / (2 * CURVATURE_STEP)

    def __call__(self, points: Floats, seeds: Bits) -> Floats:
        dimensions, count = points.shape
        amplitudes = float(self.persistence) ** np.arange(self.octaves)
        if self.kind == "heterogeneous":
            amplitudes[1:] /= 1 + amplitudes[1:]
        total = np.zeros((1 + dimensions, count))
        carry = total.copy()
        carry[0] = 1.0
        curvature = np.zeros((dimensions, dimensions, count))

        for index, amplitude in enumerate(amplitudes):
            frequency = self.lacunarity**index
            position = frequency * points + (index + 1) * OCTAVE_SHIFT[:dimensions]
            octave_seeds = seeds + np.uint32(index * OCTAVE_SEED % 2**32)
            stretch = frequency * SLOPE_SCALE
            n = self.signed_basis(position, octave_seeds)
            n[1:] *= stretch
            if self.kind == "eroded" and self.exact_gradient:
                weight_slope = -2 * EROSION * carry[0] ** 2 * (curvature * carry[1:]).sum(axis=1)
                total[1:] += amplitude * n[0] * weight_slope
                curvature += amplitude * stretch**2 * self.curvature(position, octave_seeds)
            term, following = octave(self.kind, n.T, amplitude, carry.T)
            total += term.T
            carry = following.T

        low, high = fractal_bounds(self.kind, amplitudes)
        total[0] -= (low + high) / 2
        total[1:] /= SLOPE_SCALE
        return total * (2 / (high - low))


def fractal(
    points: ArrayLike,
    seed: Seed = 0,
    *,
    kind: str = "fbm",
    basis: str = "simplex",
    octaves: int = 6,
    lacunarity: float = 2.0,
    persistence: float | None = None,
    gradient: bool = False,
) -> Floats:
    """Octaves of a basis, combined and scaled to [-1, 1] by bounds known from the parameters.

    `persistence` defaults to 0.5, or for the hybrid fractal to 0.84 (Musgrave's H of 0.25).
    """
    if persistence is None:
        persistence = 0.84 if kind == "hybrid" else 0.5
    recipe = _Fractal(kind, basis, octaves, lacunarity, persistence, gradient)
    return evaluate(recipe, recipe.checked(points), seed, gradient)


def warp(
    points: ArrayLike,
    seed: Seed = 0,
    *,
    basis: str = "simplex",
    octaves: int = 4,
    levels: int = 1,
    strength: float = 0.4,
    gradient: bool = False,
) -> Floats:
    """fBm, read at a point that more fBm has pushed up to `strength` cells, `levels` times over."""
    fbm = _Fractal("fbm", basis, octaves, 2.0, 0.5, gradient)
    within("levels", levels, 0, 3, whole=True)
    within("strength", strength, -100, 100)

    def kernel(part: Floats, seeds: Bits) -> Floats:
        axes = range(len(part))
        identity = np.eye(len(part))[..., None]
        pushed, chain = part, identity  # chain[i] is the gradient of pushed[i]
        for _ in range(levels):
            pushes = np.stack([fbm(pushed + a * WARP_APART[: len(part)], seeds) for a in axes])
            pushed = part + strength * pushes[:, 0]
            chain = identity + strength * (pushes[:, 1:, None] * chain).sum(axis=1)
        jet = fbm(pushed, seeds)
        jet[1:] = (jet[1:, None] * chain).sum(axis=0)
        return jet

    return evaluate(kernel, fbm.checked(points), seed, gradient)
