"""The glider and its air, against physics."""

import math

import numpy as np
import pytest

from noisescape import load_world
from noisescape.game import glider as polar
from noisescape.game.air import Air, Wind
from noisescape.game.glider import Glider, Stick
from noisescape.game.motion import GRAVITY, STEP_S, Pose
from noisescape.game.surveyor import Surveyor
from noisescape.world.flight.camera import Camera

STILL = Wind((0.0, 0.0, 0.0))


def flown(glider, seconds, stick=lambda _: Stick(), wind=STILL):
    for _ in range(round(seconds / STEP_S)):
        glider.step(stick(glider), wind)
    return glider


def energy(glider):
    return glider.y + glider.speed**2 / (2 * GRAVITY)


@pytest.mark.parametrize(("speed", "ratio"), [(26, 34.0), (22, 32.2), (40, 24.4), (52, 16.0)])
def test_the_glide_ratio_in_still_air_is_the_polars(speed, ratio):
    """For a parabolic polar it is 2 E / (u² + 1/u²), at u times the speed of the best, E."""

    def holding(glider):
        return Stick(pitch=0.2 * (glider.speed - speed) - 6 * (glider.path + 1 / ratio))

    glider = flown(Glider(0, 9000, 0, 0, speed), 60, holding)
    y, z = energy(glider), glider.z
    flown(glider, 30, holding)
    assert glider.speed == pytest.approx(speed, rel=0.04)
    u = glider.speed / 26
    assert (z - glider.z) / (y - energy(glider)) == pytest.approx(68 / (u**2 + u**-2), rel=0.01)


def test_energy_never_rises_without_lift_whatever_the_pilot_does():
    rng, glider, stalls = np.random.default_rng(0), Glider(0, 1e5, 0, 0), 0
    for _ in range(300):
        stick = Stick(*rng.choice([-1, 0, 0.4, 1], 2), rng.random() < 0.2)
        for _ in range(rng.integers(5, 200)):
            before = energy(glider)
            glider.step(stick, Wind((9.0, 0.0, -4.0), rng.normal(0, 0.1)))
            assert energy(glider) < before
            assert abs(glider.path) < math.radians(80) and glider.speed < 130
            stalls += glider.stalled
    assert stalls


def test_a_banked_turn_has_the_rate_that_its_bank_gives():
    glider = flown(Glider(0, 9000, 0, 0), 40, lambda _: Stick(bank=0.75))
    heading = glider.heading
    flown(glider, 1, lambda _: Stick(bank=0.75))
    assert math.degrees(glider.bank) == pytest.approx(45)
    assert glider.heading - heading == pytest.approx(GRAVITY / glider.speed, rel=0.01)


def test_it_stalls_only_when_it_is_pulled_and_recovers_hands_off():
    zoom = Glider(0, 1000, 0, 0, 30, path=0.7)
    assert not any(flown(zoom, 0.1).stalled for _ in range(200))
    glider = Glider(0, 1000, 0, 0)
    assert any(flown(glider, 0.1, lambda _: Stick(pitch=1)).stalled for _ in range(100))
    assert glider.speed == pytest.approx(polar.STALL_M_PER_S, abs=1)
    flown(glider, 90)
    assert glider.speed == pytest.approx(polar.BEST_GLIDE_M_PER_S, abs=1)
    assert glider.y > 800


def test_a_pose_has_the_cameras_axes():
    pose = Pose(0, 0, 0, 130, 25, -40)
    np.testing.assert_allclose(pose.axes() * [[1], [1], [-1]], Camera(pose.at, *pose.look).axes())


def lift_at(world, x, y, z, time=0.0):
    air, points = Air(Surveyor(world)), np.stack(np.broadcast_arrays(x, y, z), -1).reshape(-1, 3)
    return np.array([air.at(*point, time).velocity[1] for point in points.tolist()])


@pytest.mark.parametrize("time", [0.0, 905.0])
def test_lift_lies_under_cloud_far_more_often_than_under_clear_sky(time):
    world = load_world("volcano").changed({"terrain.land": 0, "terrain.volcanoes": 0})
    x, z = np.random.default_rng(1).uniform(0, 12_800, (2, 1500))
    y = world.settings.clouds.altitude + np.linspace(50, 1200, 12)[:, None]
    cloudy = world.cloud(x, y, z, time).max(axis=0) > 0
    rising = lift_at(world, x, world.settings.clouds.altitude - 300, z, time) > 1.5
    assert 0.1 < cloudy.mean() < 0.9
    assert rising[cloudy].mean() > 0.7 > 0.1 > rising[~cloudy].mean()


def test_air_rises_on_the_windward_side_with_the_wind_and_most_over_lava(volcano):
    clear = volcano.changed({"clouds.coverage": 0, "weather.heading": 90, "lava.amount": 0})
    x, z = np.meshgrid(np.linspace(12_800, 19_000, 63), np.linspace(41_600, 47_900, 64))
    land = volcano.sample(x, z)
    y, slope = land.surface + 100, np.gradient(land.surface, axis=1).ravel() / 100
    lift = lift_at(clear, x, y, z)
    assert lift[slope > 0.3].mean() > 2 and lift[slope < -0.3].mean() < -1
    assert np.abs(lift_at(clear.changed({"weather.wind": 0}), x, y, z)).max() == 0

    hot = volcano.changed({"clouds.coverage": 0, "weather.wind": 0})
    over = (axis[land.lava == 1] for axis in (x, y, z))
    lifts = np.array([lift_at(hot, *points, time) for points in [list(over)] for time in (0, 0.7)])
    assert lifts.max() > 10
    assert np.abs(lifts[0] - lifts[1]).mean() > 1
