"""The scheduler: which chunks are picked, and the caches that go with them."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from noisescape.render.software.tile_cache import TileCache
from noisescape.settings import Settings
from noisescape.world.cdlod import bounds
from noisescape.world.cdlod.chunks import select
from noisescape.world.flight.camera import Camera
from noisescape.world.frame import FramePlanner
from noisescape.world.quality import QUALITIES, for_lines
from noisescape.world.terrain.ground import Ground

quick = settings(max_examples=40, derandomize=True, deadline=None, database=None)
coordinates = st.floats(-1e9, 1e9) | st.sampled_from([0.0, -4096.0, 1536.0])
surroundings = {
    "x": coordinates,
    "z": coordinates,
    "clearance": st.floats(2, 20_000),
    "reach": st.floats(5_000, 600_000),
    "quality": st.sampled_from(list(QUALITIES.values())),
}
LOW = QUALITIES["low"]


def holders(chunks, points):
    """For each point, which chunks it lies in."""
    return (np.floor(points[:, None] / chunks.size[:, None]) == chunks.index).all(axis=2)


def scattered(x, z, reach, count=300):
    """Points at every scale of distance."""
    random = np.random.default_rng(0)
    away, turn = reach ** random.random(count), random.uniform(0, math.tau, count)
    return np.stack([x + away * np.cos(turn), z + away * np.sin(turn)], axis=1)


@quick
@given(**surroundings)
def test_chunks_cover_everything_in_reach_exactly_once(x, z, clearance, reach, quality):
    chunks = select(x, z, clearance, reach, quality)
    assert (holders(chunks, scattered(x, z, reach)).sum(axis=1) == 1).all()


@quick
@given(**surroundings)
def test_neighbours_differ_by_one_level_at_most(x, z, clearance, reach, quality):
    chunks = select(x, z, clearance, reach, quality)
    some = chunks.take(np.arange(0, len(chunks), 1 + len(chunks) // 80))
    for just_outside in [(-0.01, 0.3), (1.01, 0.7), (0.3, -0.01), (0.7, 1.01)]:
        row, neighbour = holders(chunks, (some.index + just_outside) * some.size[:, None]).nonzero()
        assert (np.abs(some.level[row] - chunks.level[neighbour]) <= 1).all()


@pytest.mark.parametrize("pitch", [-90, -30, 0, 25])
def test_culling_keeps_the_chunk_of_every_point_in_view(pitch):
    world, planner = Settings(), FramePlanner()
    camera = Camera((18_000.0, 900.0, 37_000.0), 170.0, pitch)
    for _ in range(150):  # until the bounds have streamed in
        frame = planner.plan(world, camera, 0.0, (640, 360), LOW)
    points = scattered(18_000.0, 37_000.0, frame.reach, 5000)
    ground = np.insert(points, 1, Ground.of(world).heights(*points.T), axis=1)
    right, up, ahead = camera.axes() @ (ground - camera.position).T
    in_view = (np.abs(right) < frame.tan_half_fov[0] * ahead) & (
        np.abs(up) < frame.tan_half_fov[1] * ahead
    )
    assert in_view.sum() > 50
    assert (holders(frame.chunks, points[in_view]).sum(axis=1) == 1).all()
    assert len(frame.chunks) < 0.5 * len(select(18e3, 37e3, frame.clearance, frame.reach, LOW))


def test_a_list_of_chunks_that_is_kept_through_a_slow_turn_misses_nothing():
    world, planner, lists = Settings(), FramePlanner(), []
    points = scattered(18_000.0, 37_000.0, 20_000.0, 5000)
    ground = np.insert(points, 1, Ground.of(world).heights(*points.T), axis=1)
    for step in range(200):
        camera = Camera((18_000.0 + step, 1900.0, 37_000.0), 170.0 + 0.2 * step, -20.0, 0.1 * step)
        frame = planner.plan(world, camera, 0.0, (640, 360), LOW)
        right, up, ahead = camera.axes() @ (ground - camera.position).T
        wide, tall = frame.tan_half_fov
        in_view = (np.abs(right) < wide * ahead) & (np.abs(up) < tall * ahead)
        assert holders(frame.chunks, points[in_view]).any(axis=1).all()
        lists.append(frame.chunks)
    assert len(set(map(id, lists))) < len(lists) / 2


def test_measured_bounds_hold_the_ground_between_their_samples():
    ground = Ground.of(Settings())
    chunks = select(18_000.0, 45_000.0, 200.0, 60_000.0, LOW)
    inside = chunks.index[:, None] + np.random.default_rng(1).random((60, 2))
    heights = ground.heights(*(inside * chunks.size[:, None, None]).transpose(2, 0, 1))
    low, high, _ = bounds.measure(ground, chunks).T
    assert (low <= heights.min(axis=1)).all()
    assert (heights.max(axis=1) <= high).all()


def test_caches_stay_bounded_on_a_long_flight():
    world, planner, tiles = Settings(), FramePlanner(), TileCache()
    for step in range(400):
        frame = planner.plan(world, Camera((2500.0 * step, 5000.0, 0.0), 90.0), 0, (640, 360), LOW)
        placed, _ = tiles.plan(frame, "one world", 1.0)
        assert len({(x, y) for x, y, *_ in placed.tolist()}) == len(frame.chunks)
        if step == 0:
            first_layout = tiles.layout
    assert tiles.layout == first_layout
    assert len(tiles) == first_layout.slots
    assert 0 < len(planner.bounds) <= 400 // bounds.FRAMES_TO_SETTLE * bounds.BATCH


def test_a_change_marks_every_tile_outdated_until_it_is_shaded_in_full():
    frame = FramePlanner().plan(Settings(), Camera((0.0, 3000.0, 0.0)), 0.0, (640, 360), LOW)
    tiles = TileCache()
    tiles.plan(frame, "before", math.inf)
    placed, due = tiles.plan(frame, "after", 0.0)
    assert placed[:, 3].all()
    shaded = due.tolist()
    for _ in range(len(frame.chunks)):
        placed, due = tiles.plan(frame, "after", 1.0)
        shaded += due.tolist()
        assert (placed[:, 2] == tiles.layout.texels).all()
        assert np.flatnonzero(placed[:, 3] == 0).tolist() == shaded
    assert shaded == list(range(len(frame.chunks)))  # each once, and the nearest first


def test_texels_never_grow_on_the_ground_as_the_camera_comes_nearer():
    planner, tiles = FramePlanner(), TileCache()
    points = np.array([[east, -9000.0] for east in range(-2000, 2001, 250)])
    texels_m = []
    for step in range(150):
        frame = planner.plan(Settings(), Camera((0.0, 2500.0, -40.0 * step)), 0, (640, 360), LOW)
        placed, _ = tiles.plan(frame, "one world", 1.0 if step else math.inf)
        rows = holders(frame.chunks, points).argmax(axis=1)
        texels_m.append(frame.chunks.size[rows] / (placed[rows, 2] - 1))
    assert (np.diff(texels_m, axis=0) <= 1e-9).all()
    assert (texels_m[-1] < 0.6 * texels_m[0]).all()


def test_a_borrowed_tile_is_the_right_quarter_of_its_parent():
    planner, tiles = FramePlanner(), TileCache()
    far, near = (
        planner.plan(Settings(), Camera((0.0, y, 0.0), 0.0, -90.0), 0, (640, 360), LOW)
        for y in (9000.0, 5000.0)
    )

    def in_atlas(frame, placed):
        rows = holders(frame.chunks, points).argmax(axis=1)
        share = points / frame.chunks.size[rows, None] - frame.chunks.index[rows]
        return placed[rows, :2] + share * (placed[rows, 2:3] - 1)

    points = np.random.default_rng(0).uniform(-1500, 1500, (50, 2))
    before = in_atlas(far, tiles.plan(far, "one world", math.inf).tiles)
    assert near.chunks.size.min() < far.chunks.size.min()
    np.testing.assert_allclose(in_atlas(near, tiles.plan(near, "one world", 0.0).tiles), before)


def test_no_tile_outlives_a_change_of_grid():
    """Chunks are named by level and index, which then stand for other ground."""
    tiles, camera = TileCache(), Camera((0.0, 3000.0, 0.0))
    for lines in (180, 270):
        frame = FramePlanner().plan(Settings(), camera, 0.0, (320, 180), for_lines(LOW, lines))
        assert len(tiles.plan(frame, "one world", math.inf).due) == frame.chunk_count
