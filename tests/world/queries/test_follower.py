"""The follower against the exact answers, and what it keeps in memory."""

import multiprocessing
import time

import numpy as np
import pytest

from noisescape import InputError, NoisescapeError, load_world
from noisescape.world.queries import patches, prefetch


@pytest.fixture(scope="module")
def bank():
    """A world, a place where a stream runs down a slope, and a follower there."""
    world = load_world("highlands")
    reach = next(each for each in world.rivers(-9000, -8000, 4000) if each.widths.max() < 12)
    x, _, z = reach.points[len(reach.points) // 2]
    with world.follow(x, z) as near:
        yield world, np.array([x, z]), near


def test_height_normal_and_water_are_those_of_the_world(bank):
    world, middle, near = bank
    points = middle + np.random.default_rng(0).uniform(-32, 32, (3000, 2))
    exact = world.sample(*points.T)
    heights, waters, normals = (
        np.array([call(*point) for point in points])
        for call in (near.height, near.water, near.normal)
    )
    assert near.waits == 0
    assert np.abs(heights - exact.height).max() < 0.05
    assert np.nanmax(np.abs(waters - exact.water)) < 0.05
    assert np.isfinite(waters).sum() > 50 > 5 > (np.isnan(waters) != np.isnan(exact.water)).sum()
    assert np.median((normals * exact.normal).sum(axis=1)) > np.cos(np.radians(1))


def test_tiles_are_exact_and_share_their_edges(bank):
    world, (x, z), near = bank
    wide, west, east = near.tile(x, z, 64, 2), near.tile(x, z), near.tile(x + 32, z)
    steps = 2.0 * np.arange(33)
    exact = world.heights(wide.west + steps, wide.north + steps[:, None])
    np.testing.assert_allclose(wide.heights, exact, atol=1e-3)
    assert abs(wide.west + 32 - x) <= 16 >= abs(wide.north + 32 - z)
    np.testing.assert_array_equal(west.heights[:, -1], east.heights[:, 0])
    with pytest.raises(InputError, match="multiple of 32"):
        near.tile(x, z, 50)
    with pytest.raises(InputError, match="x must be"):
        near.height(np.nan, 0)


def test_it_fetches_ahead_forgets_what_is_behind_and_stops_its_worker():
    world, others = load_world("volcano"), multiprocessing.active_children()
    with world.follow(18_000, 30_000, radius=0) as near:
        near.height(18_000, 30_000)
        held, deadline, x = near._patches, time.monotonic() + 60, 18_000.0
        while max(list(held))[0] * patches.PATCH_M < x + 100:
            assert time.monotonic() < deadline
            near.move(x := x + 5, 30_000)
            time.sleep(0.05)
        assert near.waits == 0
        near.move(x, 30_000)
        for step in range(3 * prefetch.SPARE_PATCHES):
            assert near.water(18_000, 30_000 + 32 * step) == 0
        assert len(held) < 2 * prefetch.SPARE_PATCHES
    assert set(multiprocessing.active_children()) <= set(others)
    with pytest.raises(NoisescapeError, match="closed"):
        near.height(0, 0)


def test_a_patch_that_is_made_in_a_hurry_says_so_and_keeps_its_exact_samples():
    order = patches.Order(load_world("alien").settings, (406, 281), 0.0)
    (fine, whole), (rough, hurried) = map(patches.patch_of, (order, order._replace(seconds=0.0)))
    assert whole and not hurried
    exact = [each[0, :: len(each[0]) // 64, :: len(each[0]) // 64] for each in (fine, rough)]
    np.testing.assert_array_equal(*exact)
