"""The quality controller against simulated machines, whose costs differ from those it assumes."""

import math
from itertools import pairwise

import pytest
from machines import FAST_LAPTOP, INTEGRATED, SOFTWARE, WINDOW, Machine, simulate

from noisescape.world.dynamic_resolution import (
    TIERS,
    DynamicResolution,
    Level,
    first_guess,
    levels_in,
)
from noisescape.world.quality import SPARED_EFFECTS

PERIOD_S = 1 / 60
TOP = Level("high", 1.0)

either_way = pytest.mark.parametrize("vsync", [False, True], ids=["no vsync", "vsync"])


def moves(frames):
    return [after.at for before, after in pairwise(frames) if before.level != after.level]


def on_time(frames, start, end=math.inf):
    chosen = [frame.interval < 1.07 * PERIOD_S for frame in frames if start < frame.at < end]
    return sum(chosen) / len(chosen)


def fps(frames, start):
    chosen = [frame.interval for frame in frames if frame.at > start]
    return len(chosen) / sum(chosen)


@pytest.mark.parametrize(
    ("name", "tier"),
    [
        ("llvmpipe (LLVM 15.0.6, 256 bits)", "low"),
        ("D3D12 (Microsoft Basic Render Driver)", "low"),
        ("Mesa Intel(R) UHD Graphics 620 (KBL GT2)", "medium"),
        ("AMD Radeon(TM) Graphics", "medium"),
        ("Apple M1", "medium"),
        ("Apple M3 Max", "high"),
        ("NVIDIA GeForce MX150/PCIe/SSE2", "medium"),
        ("NVIDIA GeForce RTX 3060/PCIe/SSE2", "high"),
        ("AMD Radeon RX 6600", "high"),
    ],
)
def test_the_first_guess_follows_the_class_of_renderer(name, tier):
    assert first_guess(name) == tier


def test_medium_at_900_lines_ranks_above_low_at_1440():
    levels = [(level.tier, level.size((2560, 1440))[1]) for level in levels_in((2560, 1440))]
    assert levels.index(("low", 1440)) < levels.index(("medium", 856))


def test_a_software_renderer_starts_on_180_lines_whatever_the_window():
    for window in ((320, 180), (1280, 720), (2560, 1440)):
        assert DynamicResolution("low", window).level(window).size(window) == (320, 180)


@either_way
@pytest.mark.parametrize("refresh_hz", [60, 100, 144])
@pytest.mark.parametrize("first", TIERS)
@pytest.mark.parametrize(
    ("machine", "window", "tier"),
    [
        (FAST_LAPTOP, (2560, 1440), "high"),
        (Machine(pixel_ns=2.6), (2560, 1440), "high"),
        (Machine(pixel_ns=5.0), (2560, 1440), "medium"),
        (INTEGRATED, (1920, 1080), "medium"),
        (Machine(pixel_ns=25.0), (1920, 1080), "low"),
        (Machine(pixel_ns=0.7, cpu_s=0.0095), (1920, 1080), "medium"),
    ],
    ids=["fast laptop", "laptop", "slow laptop", "integrated", "old integrated", "slow CPU"],
)
def test_each_machine_settles_within_five_seconds_on_the_best_tier_that_it_holds(
    machine, window, tier, first, refresh_hz, vsync
):
    holdable = [
        level for level in levels_in(window) if machine.cost(level, window).frame_s < PERIOD_S
    ]
    assert holdable[-1].tier == tier
    frames = simulate(machine, first, vsync, 15, refresh_hz, window=lambda _: window)
    assert max(moves(frames), default=0) < 5
    assert frames[-1].level.tier == tier
    assert frames[-1].level.scale > 0.8 * holdable[-1].scale
    assert fps(frames, 5) > 59
    assert max(frame.interval for frame in frames[1:] if frame.at > 5) < 0.035


@pytest.mark.parametrize(("refresh_hz", "shown"), [(60, 60), (100, 100), (144, 72)])
def test_a_machine_with_room_follows_its_monitor(refresh_hz, shown):
    frames = simulate(FAST_LAPTOP, "high", True, 10, refresh_hz, window=lambda _: (1920, 1080))
    assert fps(frames, 5) == pytest.approx(shown, rel=0.01)


def test_a_change_of_tier_compiles_one_program_a_frame():
    frames = simulate(FAST_LAPTOP, "low", True, 5)
    assert frames[-1].level == TOP
    assert max(frame.interval for frame in frames) < 2 * FAST_LAPTOP.compile_s


@either_way
@pytest.mark.parametrize("first", TIERS)
@pytest.mark.parametrize("machine", [SOFTWARE, *(Machine(ns) for ns in (25, 9, 4, 0.7))])
def test_it_settles_in_seconds_from_any_guess_and_wastes_little(first, machine, vsync):
    frames = simulate(machine, first, vsync, 30)
    assert max(moves(frames), default=0) < 8
    assert on_time(frames, 8) > 0.9
    level = frames[-1].level
    assert level == TOP or machine.cost(level, WINDOW).frame_s > 0.55 * PERIOD_S


@either_way
def test_short_bursts_from_other_programs_change_nothing(vsync):
    frames = simulate(INTEGRATED, "medium", vsync, load=lambda now: 4 if now % 5 > 4.3 else 1)
    assert max(moves(frames), default=0) < 4


@either_way
def test_long_regular_bursts_are_followed_less_and_less(vsync):
    frames = simulate(INTEGRATED, "medium", vsync, 120, load=lambda now: 3 if now % 10 > 6 else 1)
    assert not [at for at in moves(frames) if at > 30]
    assert on_time(frames, 30) > 0.9


@either_way
def test_it_drops_under_load_and_climbs_back_afterwards(vsync):
    frames = simulate(Machine(2), "high", vsync, load=lambda now: 10 if 10 < now < 30 else 1)
    assert on_time(frames, 15, 30) > 0.9
    assert {frame.level for frame in frames if frame.at > 36} == {TOP}


@either_way
def test_a_tier_far_dearer_than_expected_is_tried_ever_more_rarely(vsync):
    frames = simulate(Machine(8, pixel_costs=(1.0, 6.0, 12.0)), "low", vsync, seconds=120)
    assert len([at for at in moves(frames) if at > 30]) <= 4
    assert on_time(frames, 30) > 0.95


def test_a_slow_display_is_not_blamed_on_the_picture():
    frames = simulate(FAST_LAPTOP, "high", vsync=True, refresh_hz=30)
    assert {frame.level for frame in frames} == {TOP}


def test_a_cpu_that_is_too_slow_does_not_cost_pixels():
    frames = simulate(Machine(0.7, cpu_s=0.03), "high", vsync=False)
    assert frames[-1].level == Level("low", 1.0)


def test_a_hopeless_machine_keeps_a_legible_picture():
    frames = simulate(SOFTWARE._replace(pixel_ns=1000), "medium", vsync=False)
    assert 180 <= frames[-1].level.size(WINDOW)[1] < 1.1 * 180
    assert frames[-1].level.spared == len(SPARED_EFFECTS)


def test_going_full_screen_does_not_miss_a_beat():
    frames = simulate(
        Machine(25), "medium", True, window=lambda now: (3840, 2160) if now > 20 else WINDOW
    )
    assert on_time(frames, 20, 22) > 0.9


def test_a_window_of_one_pixel_is_drawn_whole():
    assert DynamicResolution("low", WINDOW).level((1, 1)).size((1, 1)) == (1, 1)
