"""`route` against brute force and other libraries, and the rest of the library's public face."""

import heapq
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from skimage.morphology import reconstruction

from noisescape import InputError, drainage


def hills(shape, seed=0):
    rng = np.random.default_rng(seed)
    return rng.normal(size=shape).cumsum(axis=0).cumsum(axis=1) + 3 * rng.normal(size=shape)


def priority_flood(heights):
    """Barnes, Lehman and Mulla 2014, a cell at a time. Water leaves at the border and at gaps."""
    wide = np.pad(heights, 1, constant_values=np.nan)
    filled, queue = (
        np.full(wide.shape, np.nan),
        [(-np.inf, *at) for at in np.argwhere(wide != wide)],
    )
    while queue:
        level, row, column = heapq.heappop(queue)
        for j in range(max(row - 1, 0), min(row + 2, len(wide))):
            for i in range(max(column - 1, 0), min(column + 2, wide.shape[1])):
                if np.isnan(filled[j, i]) and not np.isnan(wide[j, i]):
                    filled[j, i] = max(level, wide[j, i])
                    heapq.heappush(queue, (filled[j, i], j, i))
    return filled[1:-1, 1:-1]


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.integers(0, 2**32), st.integers(2, 14), st.integers(2, 14), st.sampled_from([2, 5, 999]))
def test_any_grid_is_filled_exactly_and_every_drop_is_counted_once(seed, rows, columns, levels):
    rng = np.random.default_rng(seed)
    heights = rng.integers(0, levels, (rows, columns)).astype(float)
    heights[rng.random(heights.shape) < 0.05 * (seed % 3)] = np.nan
    routing = drainage.route(heights, 10.0)
    np.testing.assert_array_equal(routing.filled, priority_flood(heights))

    below, filled, area = routing.receivers.ravel(), routing.filled.ravel(), np.zeros(heights.size)
    for cell in np.flatnonzero(~np.isnan(filled)):
        for _ in range(heights.size):
            area[cell] += 100.0
            if below[cell] == cell:
                break
            assert filled[below[cell]] <= filled[cell]
            assert (
                np.abs(np.subtract(divmod(cell, columns), divmod(below[cell], columns))).max() == 1
            )
            cell = below[cell]
        row, column = divmod(cell, columns)
        around = np.pad(heights, 1, constant_values=np.nan)[row : row + 3, column : column + 3]
        assert below[cell] == cell and np.isnan(around).any()  # an outlet, and no pit or ring
    np.testing.assert_allclose(routing.area.ravel(), area)


def test_a_large_grid_is_filled_as_scikit_image_fills_it():
    heights = hills((530, 610))  # more than one band
    marker = np.full_like(heights, heights.max())
    marker[[0, -1]], marker[:, [0, -1]] = heights[[0, -1]], heights[:, [0, -1]]
    expected = reconstruction(marker, heights, "erosion")
    np.testing.assert_array_equal(drainage.route(heights, 1.0).filled, expected)


def test_reaches_run_downhill_into_one_another_and_stop_at_the_sea():
    heights = hills((200, 200), 3)
    sea = float(np.percentile(heights, 20))
    reaches = drainage.route(heights, 30.0, sea=sea, river_area=1e5).rivers
    assert sum(reach.joins is not None for reach in reaches) > 20
    for reach in reaches:
        assert (np.diff(reach.points[:, 1]) <= 0).all()
        assert (reach.points[:-1, 1] > sea).all()
        if reach.joins is not None:
            np.testing.assert_array_equal(reach.points[-1], reaches[reach.joins].points[0])
            assert reaches[reach.joins].area > reach.area


def test_carving_keeps_a_sketchs_shape_and_gathers_its_water_into_rivers():
    x, z = np.meshgrid(*[np.linspace(-1, 1, 129)] * 2)
    cone = 900 * (0.8 - np.hypot(x, z))
    carved = drainage.carve(cone, 60.0, seed=1)
    assert np.corrcoef(cone.ravel(), carved.ravel())[0, 1] > 0.9
    before, after = (drainage.route(each, 60.0, sea=0).area.max() for each in (cone, carved))
    assert after > 3 * before
    np.testing.assert_array_equal(carved, drainage.carve(cone, 60.0, seed=1))
    assert np.abs(carved - drainage.carve(cone, 60.0, seed=2)).mean() > 2


def test_the_endless_network_follows_ones_own_uplift():
    network = drainage.Network(drainage.Geology(seed=2, uplift=lambda x, z: np.tanh(x / 3e4)))
    west, east = network.heights([[-4e4], [4e4]], np.linspace(0, 4000, 20))
    assert west.max() < 0 < 300 < east.mean()
    (largest, *_) = network.rivers(1e4, 0, 2e4)
    assert largest.area > 2e7
    assert np.abs(network.heights(*largest.points[:, ::2].T) - largest.points[:, 1]).mean() < 10


@pytest.mark.parametrize(
    ("call", "told"),
    [
        (lambda: drainage.route([1, 2, 3], 1), "heights must be a grid"),
        (lambda: drainage.route([[1, 2], [3]], 1), "heights must be a grid"),
        (lambda: drainage.route(np.eye(3), 0), "cell must be"),
        (lambda: drainage.carve(np.full((9, 9), np.nan), 100), "every cell"),
        (lambda: drainage.Geology(rainfall=9), "rainfall must be"),
        (
            lambda: drainage.Network(drainage.Geology(uplift=lambda x, z: "up")).heights(0, 0),
            "uplift",
        ),
    ],
)
def test_a_bad_argument_is_named(call, told):
    with pytest.raises(InputError, match=told):
        call()


def test_it_imports_numpy_and_nothing_else():
    code = """import sys, numpy; before = set(sys.modules); import noisescape.drainage
print(*{name.split(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)"""
    said = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert set(said.stdout.split()) - {"numpy"} == {"noisescape"}
