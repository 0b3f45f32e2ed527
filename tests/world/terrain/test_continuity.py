"""The ground has no sheer step under any continuous basis: a jump shrinks as its ends close in."""

import numpy as np
import pytest

import noisescape
from noisescape.settings.schema import BASES, FRACTALS

STEP_M, HALVINGS = 0.5, 12
STEEPEST = 100.0  # rise over run; a step of 2 cm would show as more


def steepest_after_closing_in(world, centre, span_m, lines=60):
    """On each of some lines, the least even step is halved again and again, toward its jump."""
    lot = np.random.default_rng(world.settings.seed32)
    starts = complex(*centre) + span_m * (
        lot.uniform(-1, 1, lines) + 1j * lot.uniform(-1, 1, lines)
    )
    points = starts[:, None] + np.outer(np.exp(2j * np.pi * lot.random(lines)), range(120)) * STEP_M

    def heights(places):
        return world.heights(places.real, places.imag)

    worst = np.abs(np.diff(heights(points), 3)).argmax(axis=1) + 1
    ends = np.stack([points[range(lines), worst], points[range(lines), worst + 1]])
    levels = heights(ends)
    for _ in range(HALVINGS):
        middle = ends.mean(axis=0)
        level = heights(middle)
        nearer = np.abs(levels - level).argmin(axis=0), range(lines)
        ends[nearer], levels[nearer] = middle, level
    return np.ptp(levels, axis=0).max() / (STEP_M / 2**HALVINGS)


@pytest.mark.parametrize("fractal", FRACTALS)
@pytest.mark.parametrize("basis", [basis for basis in BASES if basis != "white"])
def test_no_continuous_noise_makes_a_step(basis, fractal):
    world = noisescape.load_world(None, f"by lot: {basis} {fractal}")
    world = world.changed(
        {"terrain.basis": basis, "terrain.fractal": fractal, "terrain.erosion": 1}
    )
    assert steepest_after_closing_in(world, (0, 0), 40_000) < STEEPEST


def test_the_search_finds_the_steps_of_white_noise():
    world = noisescape.load_world().changed({"terrain.basis": "white"})
    assert steepest_after_closing_in(world, (0, 0), 40_000) > 10 * STEEPEST


@pytest.mark.parametrize(("name", "seed"), [("highlands", 5), ("fjords", 81_226), ("isle", 40_973)])
def test_land_that_drains_has_no_step(name, seed):
    centre = (0, 0) if name == "isle" else (-11_000, -3000)
    assert (
        steepest_after_closing_in(noisescape.load_world(name, seed), centre, 2000, 300) < STEEPEST
    )


def test_a_crease_in_the_default_world_can_be_walked_over():
    steps = np.arange(-3, 3, 0.05)
    heights = noisescape.load_world("highlands").heights(
        -11_942.57 + steps, -887.5 + steps[:, None]
    )
    assert np.hypot(*np.gradient(heights, 0.05)).max() < 4
