"""What every noise promises, checked on the real GLSL."""

from itertools import product

import numpy as np
import pytest
from noise_table import BASIS_CASES, CASES, SWIZZLE, jet_of, points

from noisescape import noise
from noisescape.noise.simplices import OPENSIMPLEX_SKEW, SIMPLEX_SKEW, from_lattice


def cases(wanted=lambda case: True, table=CASES):
    return pytest.mark.parametrize("case", [case for case in table if wanted(case)], ids=str)


@pytest.fixture
def sample(glsl, case):
    return lambda at, seed=0: glsl(case.call, at, seed, option=case.option)[:, 0]


def ties(dimensions):
    """Corners, edges, faces and diagonals of the square and of both skewed lattices."""
    steps = [-1.0, -0.5, 0.0, 0.25, 0.5] if dimensions < 4 else [-1.0, -0.5, 0.0, 0.3]
    grid = np.array(list(product(steps, repeat=dimensions)))
    skews = [table.get(dimensions, 0.0) for table in (SIMPLEX_SKEW, OPENSIMPLEX_SKEW)]
    both = np.concatenate([grid, *(from_lattice(grid.T, skew).T for skew in skews)])
    return both.astype(np.float32).astype(np.float64)


@cases()
def test_glsl_and_numpy_agree(case, sample):
    at = np.concatenate([points(case.dimensions, 400), ties(case.dimensions)])
    for seed in (0, 0xFFFFFFFF):
        assert np.abs(sample(at, seed) - case.twin(at, seed)).max() < 1e-4


@cases()
def test_the_stated_range_is_held_and_mostly_used(case, sample):
    values = sample(points(case.dimensions, 12000, reach=2000.0))
    low, high = case.bounds
    assert low - 1e-6 <= values.min() and values.max() <= high + 1e-6
    assert np.ptp(values) > case.uses * (high - low)


@cases(lambda case: case.steepest < np.inf)
def test_there_is_no_step_on_lattice_ties(case, sample):
    at = ties(case.dimensions)
    for nudge in points(case.dimensions, 4, reach=2e-6):
        change = np.abs(sample(at + nudge) - sample(at - nudge))
        assert change.max() < case.steepest * 1e-5


@cases(lambda case: case.steepest < np.inf, BASIS_CASES)
def test_there_is_no_step_along_a_line(case, sample):
    """Between close samples, the change is what the two neighbouring changes predict.

    The lines cross some hundreds of cell walls; a step of 1e-4 at any of them would show.
    """
    starts = points(case.dimensions, 24, reach=4.0)
    directions = np.random.default_rng(1).integers(1, 8, starts.shape) * np.sign(-starts)
    at = np.round(starts * 2**14)[:, None] + np.arange(4000)[:, None] * directions[:, None]
    values = sample(at.reshape(-1, case.dimensions) / 2**14).reshape(len(starts), -1)
    if case.creased:
        stride = np.linalg.norm(directions, axis=1, keepdims=True) / 2**14
        assert (np.abs(np.diff(values)) < stride + 1e-5).all()  # a distance has a slope of 1
    else:
        smooth = np.abs(values[:, 1:-2]) < 0.999  # the clamp of a rare peak is a crease
        assert np.abs(np.diff(values, 3))[smooth].max() < 1e-4


@cases(lambda case: case.gradient_call)
def test_the_gradient_matches_finite_differences(case, glsl):
    at, step = points(case.dimensions, 200), 1e-6
    jet = jet_of(glsl(case.gradient_call, at, 5, option=case.option), case.dimensions)
    nudges = step * np.eye(case.dimensions)
    slopes = np.stack([case.twin(at + d, 5) - case.twin(at - d, 5) for d in nudges], 1) / (2 * step)
    twin = case.twin(at, 5, gradient=True)

    assert np.abs(jet[:, 0] - twin[:, 0]).max() < 1e-4
    size = 1 + np.linalg.norm(slopes, axis=1, keepdims=True)
    # Erosion differentiates the gradient numerically; the others are exact to rounding.
    tolerance = 3e-3 if "eroded" in case.name else 5e-4
    for gradient in (jet[:, 1:], twin[:, 1:]):
        assert (np.abs(gradient - slopes) / size).max() < tolerance


@cases(lambda case: case.varied)
def test_seeds_are_uncorrelated(case, sample):
    at = points(case.dimensions, 6000, reach=50000.0)
    correlation = np.corrcoef([sample(at, seed) for seed in (0, 1, 2, 256, 2**31)])
    assert np.abs(correlation - np.eye(5)).max() < 0.06


@cases(table=BASIS_CASES)
def test_one_seed_is_not_a_shifted_copy_of_another(case, sample):
    """The cross-correlation at every whole shift along a line of cells stays at chance."""
    count = 4096
    for axis in range(case.dimensions):
        step = np.eye(case.dimensions)[axis]
        if "simplex" in case.name:
            skews = OPENSIMPLEX_SKEW if "open" in case.name else SIMPLEX_SKEW
            step = from_lattice(step, skews[case.dimensions])
        line = 0.19 + np.arange(count)[:, None] * step
        first, second = (sample(line, seed) for seed in (0, 1))
        spectra = [np.fft.rfft((v - v.mean()) / v.std()) for v in (first, second)]
        # Hill has few frequencies, so chance is higher for it.
        limit = 0.5 if "hill" in case.name else 0.1
        assert np.abs(np.fft.irfft(spectra[0] * spectra[1].conj())).max() / count < limit


@cases(table=BASIS_CASES)
def test_nothing_repeats_at_256_or_289_and_nothing_is_mirrored(case, sample):
    at = points(case.dimensions, 2000, reach=1000.0)
    axes = np.eye(case.dimensions)
    # Three cells along an axis, or one along (1, -1), is a whole step of the skewed lattices too.
    steps = [*axes, *(3 * axes), axes.sum(axis=0)]
    steps += [axes[0] - axes[1]] if case.dimensions > 1 else []
    others = [at + period * step for period in (256, 289) for step in steps] + [-at]
    others += [at[:, ::-1]] if case.dimensions > 1 else []
    values = sample(at)
    for other in others:
        assert abs(np.corrcoef(values, sample(other))[0, 1]) < (0.6 if "hill" in case.name else 0.1)


@cases(lambda case: case.period)
def test_tiles_meet(case, sample):
    at = np.round(points(case.dimensions, 500) * 1024) / 1024
    for shift in np.diag(case.period)[np.flatnonzero(case.period)]:
        assert np.abs(sample(at + shift) - sample(at)).max() < 1e-4
        assert np.abs(sample(at - 3 * shift) - sample(at)).max() < 1e-4
        assert np.abs(sample(at + shift / 2) - sample(at)).max() > 0.02


@cases(table=BASIS_CASES)
def test_cell_and_offset_are_exact_far_from_the_origin(case, glsl):
    n, basis = case.dimensions, case.name[:-1]
    origins = np.random.default_rng(2).uniform(-1e10, 1e10, (500, n))
    origins[:2] = [[2.0**31 - 1], [-(2.0**31)]]  # where the cell wraps
    local = points(n, 500)
    cells, offsets = noise.split(origins, basis)
    call = f"{case.name}At(cell.{SWIZZLE[n]}, p.{SWIZZLE[n]}, seed)"
    values = glsl(call, offsets + local, 9, cells)[:, 0]
    assert np.abs(values - case.twin(origins + local, 9)).max() < 1e-4
