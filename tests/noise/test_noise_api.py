"""How `noisescape.noise` treats its arguments."""

import subprocess
import sys
import tracemalloc
from functools import partial

import numpy as np
import pytest
from noise_table import points

from noisescape import noise
from noisescape.noise.arrays import BLOCK
from noisescape.noise.bases import BASES

FUNCTIONS = {name: getattr(noise, name) for name in [*BASES, "fractal", "warp"]}
FUNCTIONS["tiled"] = partial(noise.tiled, period=4)
FUNCTIONS["worley_cells"] = lambda at, seed=0: noise.worley_cells(at, seed).id
each_function = pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
# What each basis gave in the first release, in each of its dimensions.
RELEASED = {
    "white": [-0.501949, -0.298248, -0.867141, 0.935752],
    "value": [-0.55833, -0.114975, 0.030879],
    "perlin": [-0.058495, -0.399571, 0.392743, -0.185325],
    "simplex": [-0.371427, -0.441137, -0.105993],
    "opensimplex": [-0.252525, -0.033088, -0.037609],
    "worley": [0.114489, 0.264363],
    "hill": [0.120851, 0.738229, 0.337921],
    "wavelet": [-0.116444, 0.257301],
}


@pytest.mark.parametrize("basis", BASES)
def test_a_basis_keeps_the_values_that_saved_worlds_depend_on(basis):
    found = [FUNCTIONS[basis]([12.3, -45.6, 7.89, -0.12][:n], 7) for n in BASES[basis].dimensions]
    assert found == pytest.approx(RELEASED[basis], abs=1e-6)


def test_it_imports_without_opengl():
    script = "import sys, noisescape.noise; print({'moderngl', 'pyglet'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"


@each_function
def test_any_leading_shape_and_lists_are_taken(function):
    at = points(2, 24)
    flat = function(at)
    assert function(at.reshape(2, 3, 4, 2)) == pytest.approx(flat.reshape(2, 3, 4))
    assert function(at[5].tolist()) == pytest.approx(flat[5])
    assert function([[1, -2]]) == function([[1.0, -2.0]])
    assert function(np.empty((0, 3, 2))).shape == (0, 3)


@each_function
def test_seeds_wrap_to_32_bits_and_broadcast(function):
    at = points(2, 10)
    assert (function(at, -1) == function(at, 2**100 - 1)).all()
    together = function(at, np.array([[0], [7]]))
    assert together == pytest.approx(np.stack([function(at, 0), function(at, 7)]))


@each_function
@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        (1.0, "shape"),
        (np.zeros((3, 5)), "shape"),
        ([[0.0, np.nan]], "finite"),
        ([[-np.inf, 0.0]], "finite"),
        ([[1e300, 0.0]], "within"),
        ([[1, 2], [3]], "rectangular"),
        ([["a", "b"]], "real numbers"),
        ([[1j, 0]], "real numbers"),
    ],
)
def test_bad_points_are_refused_with_the_cause(function, bad, cause):
    with pytest.raises(ValueError, match=cause):
        function(bad)


@pytest.mark.parametrize(
    ("function", "option"),
    [
        (noise.simplex, {"seed": 1.5}),
        (noise.perlin, {"interpolant": "smooth"}),
        (noise.value, {"hash": "md5"}),
        (noise.perlin, {"period": 2.5}),
        (noise.perlin, {"period": (-1, 4)}),
        (noise.tiled, {"period": 0}),
        (noise.worley_cells, {"metric": "taxi"}),
        (noise.worley_cells, {"jitter": 2}),
        (noise.fractal, {"octaves": 0}),
        (noise.fractal, {"kind": "pink"}),
        (noise.fractal, {"persistence": float("nan")}),
        (noise.warp, {"levels": 4}),
    ],
)
def test_a_bad_option_is_refused_by_name(function, option):
    with pytest.raises(ValueError, match=next(iter(option))):
        function([[0.5, 0.5]], **option)


def test_generators_refuse_sizes_that_would_never_finish():
    with pytest.raises(ValueError, match="size"):
        noise.blue_tile(5000)
    with pytest.raises(ValueError, match="too small"):
        noise.poisson_disk(1e-6)


def test_large_inputs_go_through_in_blocks():
    at = points(4, 60 * BLOCK + 1)
    tracemalloc.start()
    values = noise.simplex(at)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2 * at.nbytes  # all at once would take about forty times
    assert values[::1000] == pytest.approx(noise.simplex(at[::1000]))
    assert values[-1] == pytest.approx(noise.simplex(at[-1]))


@pytest.mark.parametrize("basis", BASES)
def test_gradient2_is_the_shaders_gradient(glsl, basis):
    at = points(2, 300)
    found = glsl(f"{basis}2Grad(p.xy, seed)", at, 5)[:, :3]
    assert np.abs(noise.gradient2(basis, at, 5) - found).max() < 1e-4
