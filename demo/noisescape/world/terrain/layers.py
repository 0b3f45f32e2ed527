"""The noise lattices that the land is made of: the slow fields, and the fractal's octaves."""

from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from noisescape import noise
from noisescape.settings.schema import Terrain
from noisescape.world.terrain.dual import ONE, Array

OCTAVE_COUNT = 18
OCTAVE_SEED = 32
LANDFORM_OCTAVES = 2
GULLY_OCTAVES = 9  # finer gullies would only amplify rounding errors in the slope that steers them
GULLY_DEPTH = 0.38  # of the largest, in wavelengths, on a slope of 1 at full erosion
GULLY_EASING = 0.86  # each finer octave of gullies is this much gentler
LONGEST_GULLY_M = 260.0  # on the drainage base, which has real valleys at twice this size
EMPHASIS = (3.0, 3.0, 1.5, 0.5)  # what terrain.emphasis adds to the octaves after the landform's

_TURN_RAD = 0.65  # each layer is turned against the last, so that their axes never line up
_SHIFT = np.array([0.37, 0.71])  # and shifted, so that their zeros do not meet at the origin
_SHORTEST_M = 1e-4  # a finer lattice would have too many cells at the edge of the world
LEAST_CARRY = 0.3
_LATTICE_STRETCH = {"simplex": 1.6, "opensimplex": 1.4}  # their bumps are smaller than a cell
_BASIS_SPREAD = 0.3  # standard deviation, near Perlin's own
_SWELL_SPREAD = 0.48


class Field(IntEnum):
    """The slow fields, numbered as in shaders/terrain/fields.glsl."""

    WARP_X = 0
    WARP_Z = 1
    CONTINENT = 2
    COAST = 3
    RANGE = 4
    SPINE = 5
    RIVER = 6
    MEANDER = 7
    RIPPLE = 8
    WARMTH = 9
    DAMP = 10
    WOODS = 11
    SPUR = 12


@dataclass(frozen=True, eq=False)
class Layers:
    """Lattices of one basis, each with its own size, turn, shift and seed."""

    basis: str
    wavelengths: Array
    axes: Array  # (cos, sin) / wavelength
    shifts: Array
    seeds: NDArray[np.uint32]

    @staticmethod
    def of(basis: str, wavelengths: Array, first_seed: int) -> "Layers":
        """The same object while they stay the same, as they do under most keys."""
        return _layers(basis, tuple(wavelengths.tolist()), first_seed)

    def points(self, x: Array, z: Array, rows: list[int] | slice = slice(None)) -> Array:
        """World positions in each chosen lattice, as (layers, N, 2)."""
        cos, sin = self.axes[rows, 0, None], self.axes[rows, 1, None]
        turned: Array = np.stack([cos * x - sin * z, sin * x + cos * z])
        turned += self.shifts[rows].T[..., None]
        return turned.transpose(1, 2, 0)  # a view, as NumPy is slow along a short last axis

    def sample(self, x: Array, z: Array, rows: list[int] | slice) -> Array:
        """The chosen layers as duals with gradients per metre: (layers, 3, N)."""
        n = noise.gradient2(self.basis, self.points(x, z, rows), self.seeds[rows, None])
        cos, sin = self.axes[rows, 0, None], self.axes[rows, 1, None]
        value, du, dv = n[..., 0], n[..., 1], n[..., 2]
        return np.stack([value, cos * du + sin * dv, cos * dv - sin * du], axis=1)


@lru_cache(maxsize=8)
def _layers(basis: str, lengths: tuple[float, ...], first_seed: int) -> Layers:
    index, wavelengths = np.arange(len(lengths)), np.array(lengths)
    angles = (index + 1) * _TURN_RAD
    axes = np.stack([np.cos(angles), np.sin(angles)], axis=1) / wavelengths[:, None]
    seeds = ((first_seed + index) % 2**32).astype(np.uint32)
    return Layers(basis, wavelengths, axes, (index[:, None] + 1) * _SHIFT, seeds)


def field_layers(terrain: Terrain, seed: int) -> Layers:
    wavelengths_m = {
        Field.WARP_X: 1.3 * terrain.wavelength,
        Field.WARP_Z: 1.3 * terrain.wavelength,
        Field.CONTINENT: terrain.continents,
        Field.COAST: terrain.continents * 9 / 38,
        Field.RANGE: 21_000,
        Field.SPINE: 1.7 * terrain.wavelength,
        Field.RIVER: 24_000,
        Field.MEANDER: 1_900,
        Field.RIPPLE: 520,
        Field.WARMTH: 70_000,
        Field.DAMP: 27_000,
        Field.WOODS: 1_700,
        Field.SPUR: 0.75 * terrain.wavelength,
    }
    return Layers.of("perlin", np.array([wavelengths_m[field] for field in Field], float), seed)


@dataclass(frozen=True, eq=False)
class Fractal:
    """The octaves, with the scales that give every basis and fractal a like height."""

    kind: str
    wavelength: float
    layers: Layers
    amplitudes: Array
    means: Array
    gully_depths: Array
    basis_gain: float
    basis_mean: float
    gain: float

    @classmethod
    def of(cls, terrain: Terrain, seed: int) -> "Fractal":
        index = np.arange(OCTAVE_COUNT)
        in_use = index < terrain.octaves
        amplitudes = _amplitudes(terrain.persistence, terrain.emphasis) * in_use
        stretch = _LATTICE_STRETCH.get(terrain.basis, 1.0)
        wavelengths = stretch * terrain.wavelength / terrain.lacunarity**index
        wavelengths = np.maximum(wavelengths, _SHORTEST_M)
        # Persistence steers gullies too, but more gently: they feed on each other's slopes.
        roughening = (terrain.persistence * terrain.lacunarity) ** (0.5 * (index - 2.0))
        depths = terrain.erosion * GULLY_DEPTH * wavelengths * np.minimum(roughening, 1.3)
        depths *= GULLY_EASING ** (index - 2.0)
        if terrain.base == "drainage":
            depths *= np.clip(2.0 - wavelengths / LONGEST_GULLY_M, 0.0, 1.0)
        basis_gain, basis_mean, _ = _basis_statistics(terrain.basis)
        means, gain = _fractal_statistics(
            terrain.basis, terrain.fractal, terrain.persistence, terrain.emphasis
        )
        return cls(
            terrain.fractal,
            terrain.wavelength,
            Layers.of(terrain.basis, wavelengths, seed + OCTAVE_SEED),
            amplitudes,
            means * in_use,
            depths * (in_use & (index < GULLY_OCTAVES)),
            basis_gain,
            basis_mean,
            gain,
        )

    def sample(self, x: Array, z: Array, rows: slice) -> Array:
        """The basis at some octaves, centred and scaled: (octaves, 3, N)."""
        n = self.layers.sample(x, z, rows)
        n[:, 0] -= self.basis_mean
        return n * self.basis_gain

    def term(self, index: int, n: Array, carry: Array) -> tuple[Array, Array]:
        """What one octave adds, averaging zero, and what it hands to the next."""
        per_first_cell = np.array([1.0, self.wavelength, self.wavelength])
        term, handed_on = _octave(self.kind, n.T * per_first_cell, self.amplitudes[index], carry.T)
        centred = (term * (self.gain / per_first_cell)).T
        centred[0] -= self.means[index] * self.gain
        return centred, handed_on.T

    def total(self, x: Array, z: Array, octaves: int) -> Array:
        """The sum of the first octaves, without its gradient."""
        total, carry = np.zeros_like(x), np.broadcast_to(ONE, (3, len(x)))
        for index, n in enumerate(self.sample(x, z, slice(octaves))):
            term, carry = self.term(index, n, carry)
            total += term[0]
        return total


def _amplitudes(persistence: float, emphasis: float) -> Array:
    amplitudes = np.asarray(persistence ** np.arange(OCTAVE_COUNT), np.float64)
    amplitudes[LANDFORM_OCTAVES:][: len(EMPHASIS)] *= 1.0 + emphasis * np.array(EMPHASIS)
    return amplitudes


def _octave(kind: str, n: Array, amplitude: float, carry: Array) -> tuple[Array, Array]:
    term, handed_on = noise.octave(kind, n, amplitude, carry)
    return term, np.maximum(handed_on, [LEAST_CARRY, -np.inf, -np.inf])


@lru_cache
def _basis_statistics(basis: str) -> tuple[float, float, Array]:
    """Gain, mean, and scaled samples for each octave. Fixed points: no region or seed matters."""
    steps = np.arange(OCTAVE_COUNT * 256).reshape(OCTAVE_COUNT, -1, 1)
    samples = noise.gradient2(basis, steps * np.array([1.754878, 3.569840]), 0).astype(float)
    mean, gain = float(samples[..., 0].mean()), _BASIS_SPREAD / float(samples[..., 0].std())
    return gain, mean, (samples - [mean, 0, 0]) * gain


@lru_cache(maxsize=256)
def _fractal_statistics(
    basis: str, kind: str, persistence: float, emphasis: float
) -> tuple[Array, float]:
    """The mean term of each octave, and the gain that evens out the landform octaves' spread."""
    samples = _basis_statistics(basis)[2]
    carry = np.broadcast_to([1.0, 0.0, 0.0], samples[0].shape)
    terms = []
    for n, amplitude in zip(samples, _amplitudes(persistence, emphasis).tolist(), strict=True):
        term, carry = _octave(kind, n, amplitude, carry)
        terms.append(term[:, 0])
    swell = np.sum(terms[:LANDFORM_OCTAVES], axis=0)
    return np.mean(terms, axis=1), _SWELL_SPREAD / float(swell.std())
