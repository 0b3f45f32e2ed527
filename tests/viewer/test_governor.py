"""The governor against simulated machines, whose costs differ from the model it assumes."""

import math
import random
from itertools import pairwise
from typing import NamedTuple

import pytest

from noisescape.world.governor import LADDER, MIN_LINES, Governor, Rung, first_guess

PERIOD_S = 1 / 60
WINDOW = (1280, 720)
TRUE_PIXEL_COST = {"low": 1.0, "medium": 2.3, "high": 3.2}
SOFTWARE_NS, INTEGRATED_NS, DISCRETE_NS = 70, 9, 0.7  # for one pixel at low

either_way = pytest.mark.parametrize("vsync", [False, True], ids=["no vsync", "vsync"])


class Shown(NamedTuple):
    at: float
    rung: Rung
    interval: float


def simulate(first, pixel_ns, vsync, seconds=60, refresh_hz=60, cost=TRUE_PIXEL_COST, window=None):
    """Every frame of a run. `pixel_ns` and `window` are functions of the time."""
    noise = random.Random(1)
    window = window or (lambda _: WINDOW)
    governor, now, compiled, frames = Governor(first, window(0)), 0.0, set(), []
    while now < seconds:
        rung = governor.rung(window(now))
        pixels = math.prod(rung.size(window(now)))
        work = (0.002 + pixels * cost[rung.tier] * pixel_ns(now) * 1e-9) * noise.gauss(1, 0.05)
        if rung.tier not in compiled:
            compiled.add(rung.tier)
            work += 0.8
        interval = max(work + 0.001, PERIOD_S)  # the swap takes a millisecond
        if vsync:
            interval = math.ceil(interval * refresh_hz - 1e-9) / refresh_hz
        governor.record(work, interval, PERIOD_S)
        now += interval
        frames.append(Shown(now, rung, interval))
    return frames


def moves(frames):
    return [after.at for before, after in pairwise(frames) if before.rung != after.rung]


def on_time(frames, start, end=math.inf):
    chosen = [frame.interval < 1.07 * PERIOD_S for frame in frames if start < frame.at < end]
    return sum(chosen) / len(chosen)


@pytest.mark.parametrize(
    ("name", "tier"),
    [
        ("llvmpipe (LLVM 15.0.6, 256 bits)", "low"),
        ("D3D12 (Microsoft Basic Render Driver)", "low"),
        ("Mesa Intel(R) UHD Graphics 620 (KBL GT2)", "medium"),
        ("AMD Radeon(TM) Graphics", "medium"),
        ("Apple M1", "medium"),
        ("NVIDIA GeForce RTX 3060/PCIe/SSE2", "high"),
        ("AMD Radeon RX 6600", "high"),
    ],
)
def test_the_first_guess_follows_the_class_of_renderer(name, tier):
    assert first_guess(name) == tier


def test_each_rung_costs_more_than_the_one_below():
    assert all(low.cost(WINDOW) < high.cost(WINDOW) for low, high in pairwise(LADDER))


def test_a_software_renderer_starts_at_640_by_360_whatever_the_window():
    for window in ((640, 360), (1280, 720), (2560, 1440)):
        assert Governor("low", window).rung(window).size(window) == (640, 360)


@either_way
@pytest.mark.parametrize("first", ["low", "medium", "high"])
@pytest.mark.parametrize("pixel_ns", [SOFTWARE_NS, 25, INTEGRATED_NS, 4, DISCRETE_NS])
def test_it_settles_in_seconds_from_any_guess_and_wastes_little(first, pixel_ns, vsync):
    frames = simulate(first, lambda _: pixel_ns, vsync)
    assert max(moves(frames), default=0) < 8
    assert on_time(frames, 8) > 0.9
    rung = frames[-1].rung
    spent_s = 0.002 + math.prod(rung.size(WINDOW)) * TRUE_PIXEL_COST[rung.tier] * pixel_ns * 1e-9
    assert rung == LADDER[-1] or spent_s > 0.55 * PERIOD_S


@either_way
def test_short_bursts_from_other_programs_change_nothing(vsync):
    frames = simulate("medium", lambda now: INTEGRATED_NS * (4 if now % 5 > 4.3 else 1), vsync)
    assert max(moves(frames), default=0) < 4


@either_way
def test_long_regular_bursts_are_followed_less_and_less(vsync):
    frames = simulate("medium", lambda now: INTEGRATED_NS * (3 if now % 10 > 6 else 1), vsync, 120)
    assert not [at for at in moves(frames) if at > 30]
    assert on_time(frames, 30) > 0.9


@either_way
def test_it_drops_under_load_and_climbs_back_afterwards(vsync):
    frames = simulate("high", lambda now: 20 if 10 < now < 30 else 2, vsync)
    assert on_time(frames, 15, 30) > 0.9
    assert {frame.rung for frame in frames if frame.at > 36} == {LADDER[-1]}


@either_way
def test_a_tier_far_dearer_than_expected_is_tried_ever_more_rarely(vsync):
    cost = {"low": 1.0, "medium": 6.0, "high": 12.0}
    frames = simulate("low", lambda _: 8, vsync, seconds=120, cost=cost)
    assert len([at for at in moves(frames) if at > 30]) <= 4
    assert on_time(frames, 30) > 0.95


def test_a_slow_display_is_not_blamed_on_the_picture():
    frames = simulate("high", lambda _: DISCRETE_NS, vsync=True, refresh_hz=30)
    assert {frame.rung for frame in frames} == {LADDER[-1]}


def test_a_hopeless_machine_keeps_a_legible_picture():
    frames = simulate("medium", lambda _: 1000, vsync=False)
    assert MIN_LINES <= frames[-1].rung.size(WINDOW)[1] < 1.1 * MIN_LINES


def test_going_full_screen_does_not_miss_a_beat():
    frames = simulate(
        "medium", lambda _: 25, True, window=lambda now: (3840, 2160) if now > 20 else WINDOW
    )
    assert on_time(frames, 20, 22) > 0.9


def test_a_window_of_one_pixel_is_drawn_whole():
    assert Governor("low", WINDOW).rung((1, 1)).size((1, 1)) == (1, 1)
