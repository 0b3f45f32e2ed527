"""Free flight, and the pacing of frames."""

import math
import random
from itertools import pairwise

import pytest

from noisescape.viewer.pacing import Beat, Cadence, Monitor, Pacer, even_beat
from noisescape.world.flight import steering as flight
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.steering import Flight, Steering

START = Camera((0.0, 1000.0, 0.0))


def fly(*legs, fps=60, start=START):
    """Where a camera ends after holding each steering for one second."""
    pilot, camera = Flight(), start
    for steering in legs:
        for _ in range(fps):
            camera = pilot.advance(camera, steering, 1 / fps)
    return camera


def test_a_manoeuvre_ends_in_the_same_place_at_any_frame_rate():
    legs = Steering(forward=1), Steering(forward=1, yaw=1, pitch=0.3), Steering(up=1), Steering()
    slow, fast = fly(*legs, fps=15), fly(*legs, fps=240)
    assert math.dist(slow.position, fast.position) < 0.005 * math.dist(
        START.position, fast.position
    )
    assert (slow.yaw, slow.pitch) == pytest.approx((fast.yaw, fast.pitch))


@pytest.mark.parametrize(
    ("steering", "yaw", "direction"),
    [
        (Steering(forward=1), 0, (0, 0, -1)),
        (Steering(forward=1), 90, (1, 0, 0)),
        (Steering(right=1), 90, (0, 0, 1)),
        (Steering(up=-1), 0, (0, -1, 0)),
        (Steering(forward=1, right=1), 0, (0.5**0.5, 0, -(0.5**0.5))),
        (Steering(forward=1, boost=True), 0, (0, 0, -flight.BOOST)),
    ],
)
def test_a_second_of_flight_covers_the_cruising_speed(steering, yaw, direction):
    end = fly(steering, *[Steering()] * 4, start=Camera((0.0, 0.0, 0.0), yaw))
    assert end.position == pytest.approx([flight.CRUISE_M_S * part for part in direction], abs=1e-3)


def test_the_camera_gathers_speed_gradually():
    first_step = Flight().advance(START, Steering(forward=1), 1 / 60)
    assert 0 < -first_step.position[2] < 0.1 * flight.CRUISE_M_S / 60


def test_looking_up_stops_at_the_zenith():
    assert fly(*[Steering(pitch=1)] * 3).pitch == 90


def test_the_wheel_keeps_the_speed_within_limits():
    pilot = Flight()
    pilot.change_speed(1e9)
    assert pilot.speed == pytest.approx(flight.FASTEST_M_S)
    pilot.change_speed(-1e9)
    assert pilot.speed == pytest.approx(flight.SLOWEST_M_S)


@pytest.mark.parametrize(
    ("fps", "refresh_hz", "shown"),
    [(60, None, 60), (60, 59.94, 59.94), (60, 119.88, 59.94), (60, 144, 72), (144, 60, 60)],
)
def test_under_vsync_a_frame_lasts_a_whole_number_of_refreshes(fps, refresh_hz, shown):
    assert 1 / even_beat(fps, Monitor(refresh_hz, True)).period_s == pytest.approx(shown)


def paced_intervals(works, refresh_hz=None, swap_waits=True):
    beat = even_beat(60, Monitor(refresh_hz, bool(refresh_hz) and swap_waits))
    now, shown = [0.0], []
    pacer = Pacer(clock=lambda: now[0], sleep=lambda seconds: now.append(now.pop() + seconds))
    for work in works:
        swapped_at = now[0]
        now[0] += work
        pacer.wait(beat, swapped_at)
        if beat.refreshes:
            now[0] = math.ceil(now[0] * refresh_hz) / refresh_hz
        shown.append(now[0])
    return [after - before for before, after in pairwise(shown)]


@pytest.mark.parametrize("refresh_hz", [None, 59.94, 60.05, 120, 144, 240])
def test_uneven_work_is_shown_at_an_even_pace(refresh_hz):
    noise = random.Random(0)
    intervals = paced_intervals([noise.uniform(0.002, 0.012) for _ in range(600)], refresh_hz)
    assert intervals == pytest.approx([even_beat(60, Monitor(refresh_hz, True)).period_s] * 599)


def test_where_the_swap_does_not_wait_frames_come_no_faster_than_the_monitor_shows_them():
    assert paced_intervals([0.005] * 20, 59.94, swap_waits=False) == pytest.approx([1 / 59.94] * 19)


@pytest.mark.parametrize(("refresh_hz", "even_fps"), [(75, 75), (100, 100), (144, 72)])
def test_a_fast_monitor_raises_the_rate_only_while_there_is_room(refresh_hz, even_fps):
    cadence, monitor = Cadence(), Monitor(refresh_hz, True)
    beats = [[cadence.beat(60, monitor, s) for _ in range(90)][-1] for s in (0.014, 0.005, 0.014)]
    assert beats[0] == beats[2] == Beat(1 / 60)
    assert 1 / beats[1].period_s == pytest.approx(even_fps)


def test_frames_after_a_stall_do_not_rush_to_catch_up():
    assert paced_intervals([0.5, 0.001, 0.001]) == pytest.approx([1 / 60] * 2)
