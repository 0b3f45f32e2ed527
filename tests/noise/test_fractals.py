"""The fractals against their textbook recurrences, and their bounds against brute force."""

from itertools import product

import numpy as np
import pytest
from noise_table import points

from noisescape import noise
from noisescape.noise.fractals import OCTAVE_SEED, OCTAVE_SHIFT, SLOPE_SCALE
from noisescape.noise.octaves import FRACTALS


def textbook(kind, layers, amplitudes):
    """The unnormalised fractal of `layers`, each (value, gradient), as the literature gives it."""
    total, weight, slope = 0.0, 1.0, 0.0
    for index, (layer, a) in enumerate(zip(layers, amplitudes, strict=True)):
        n = layer[:, 0]
        if kind == "fbm":
            total += a * n
        elif kind == "billow":
            total += a * (2 * abs(n) - 1)
        elif kind == "ridged":
            signal = (1 - abs(n)) ** 2 * weight
            total, weight = total + a * signal, np.clip(2 * signal, 0, 1)
        elif kind == "hybrid":
            signal = (n + 0.7) * a
            total, weight = total + weight * signal, np.minimum(1, weight * signal)
        elif kind == "heterogeneous":
            total = n + 1 if index == 0 else total * (1 + a * (n + 1))
        else:
            total += a * n * weight
            slope += a * layer[:, 1:]
            weight = 1 / (1 + 0.5 * (slope**2).sum(axis=1))
    return total


@pytest.mark.parametrize("index", range(len(FRACTALS)), ids=FRACTALS)
def test_a_fractal_is_its_recurrence_rescaled(glsl, index):
    at, layers = points(2, 500, reach=3.0), []
    for i in range(5):
        position = 1.9**i * at + (i + 1) * OCTAVE_SHIFT[:2, 0]
        layer = noise.simplex(position, i * OCTAVE_SEED, gradient=True)
        layers.append(layer * [1, 1.9**i * SLOPE_SCALE, 1.9**i * SLOPE_SCALE])
    expected = textbook(FRACTALS[index], layers, 0.7 ** np.arange(5))
    found = glsl("fractal2(p.xy, seed, option.x, option.y, 1.9, 0.7)", at, option=(index, 5))[:, 0]
    twin = noise.fractal(at, kind=FRACTALS[index], octaves=5, lacunarity=1.9, persistence=0.7)

    line = np.polyfit(expected, found, 1)
    assert line[0] > 0
    assert np.abs(np.polyval(line, expected) - found).max() < 1e-4
    assert np.abs(twin - found).max() < 1e-4


@pytest.mark.parametrize("kind", FRACTALS)
@pytest.mark.parametrize("persistence", [0.2, 0.5, 0.84, 1.0])
def test_bounds_hold_for_the_worst_noise_and_are_not_slack(kind, persistence):
    amplitudes = persistence ** np.arange(5)
    layers = np.array(list(product((-1, -0.7, 0, 0.4, 1), repeat=5))).T
    total, carry = 0.0, (1, 0, 0)
    for values, amplitude in zip(layers, amplitudes, strict=True):
        term, carry = noise.octave(kind, values[:, None] * [1.0, 0, 0], amplitude, carry)
        total += term[:, 0]
    low, high = noise.fractal_bounds(kind, amplitudes)
    assert low - 1e-9 <= total.min() and total.max() <= high + 1e-9
    assert np.ptp(total) > 0.8 * (high - low)


def test_one_macro_changes_the_basis(glsl):
    at = points(2, 300)
    found = glsl("fbm2(p.xy, seed, 3)", at, prelude="#define NOISE_BASIS2 opensimplex2Grad")
    assert np.abs(found[:, 0] - noise.fractal(at, basis="opensimplex", octaves=3)).max() < 1e-4


def test_a_warp_reads_fbm_where_fbm_pushed_it():
    at = points(2, 200)
    push = np.stack([noise.fractal(at + apart, octaves=3) for apart in ([0, 0], [7.3, 3.1])], 1)
    expected = noise.fractal(at + 0.6 * push, octaves=3)
    assert noise.warp(at, octaves=3, strength=0.6) == pytest.approx(expected)
