"""Waterfalls, streams and breakers, against what water does."""

import numpy as np
import pytest

RUN_M = np.linspace(0.0, 300.0, 60_001)
PLACES = np.random.default_rng(0).uniform(-40, 40, (4000, 2))


def stair(run, slope, wander=0.0):
    """Down a straight river: its mean level, the drawn one, its slope, and metres past a fall."""
    mean = 900.0 - slope * RUN_M
    body = f"""WaterStep step = waterStep(vec3(a.x, {-slope:f}, 0.0), {wander:f});
        result = vec4(step.cut.xy, step.pastFoot, step.drop);"""
    cut, lean, past, _ = run("water", body, mean[:, None]).T
    return mean, mean - cut, -slope - lean, past


@pytest.mark.parametrize("wander", [-1.0, 0.0, 0.7])
@pytest.mark.parametrize("slope", [0.05, 0.2, 0.4, 0.9, 1.25, 3.0])
def test_a_fall_joins_the_water_above_and_below_it_and_never_runs_uphill(run, slope, wander):
    mean, drawn, _, _ = stair(run, slope, wander)
    assert np.diff(drawn).min() > -0.1 and np.diff(drawn).max() < 1e-3
    assert (drawn < mean + 0.05).all()  # or it would spill over its banks


def test_a_steep_river_has_level_pools_and_sheer_falls_and_a_gentle_one_neither(run):
    _, drawn, leaning, past = stair(run, 0.4)
    slopes = np.gradient(drawn, RUN_M)
    assert (np.abs(slopes) < 0.02).mean() > 0.2 and slopes.min() < -4.0
    assert (past[slopes < -0.5] < 0.02).all()
    assert np.quantile(np.abs(slopes - leaning), 0.97) < 0.05  # the rest are at creases
    np.testing.assert_array_equal(*stair(run, 0.05)[:2])


def stream(run, depth, slope=0.0, past_foot=50.0, drop=0.0):
    body = f"""WaterStep step = WaterStep(vec3(0.0), {drop:f}, 2.0, {past_foot:f});
        WaterStream stream = WaterStream(a.xy, 0.01, 5.0, {depth:f}, a.y, vec3(9.0, {slope:f}, 0.0),
            step, vec3(0.14), 0.0, vec2(0.0));
        vec3 up = vec3(0.0, 1.0, 0.0);
        result = vec4(waterStream(defaultWater(), stream, -up, up, 0.0).albedo, 0.0);"""
    return run("water", body, PLACES)[:, :3]


def test_stones_show_through_shallow_water_and_not_through_deep(run):
    shallow, deep = (stream(run, depth)[:, 1] for depth in (0.3, 20.0))
    assert shallow.std() > 0.25 * shallow.mean()
    assert deep.std() < 0.01 * deep.mean()


def test_foam_is_thickest_under_a_fall_and_clears_downstream(run):
    white = [(stream(run, 1.0, 0.3, past, 7.0)[:, 0] > 0.3).mean() for past in (0.5, 4.0, 18.0)]
    assert white[0] > 0.5 > white[1] > white[2]


def test_breakers_run_toward_the_shore_and_leave_deep_water_clear(run):
    depths = np.linspace(0.45, 5.0, 2000)

    def foam(phase):
        body = f"""Water water = defaultWater(); water.surfPhase = {phase:f};
            WaterWaves calm = WaterWaves(vec2(0.0), 0.0, 0.0, 0.0);
            vec2 none = vec2(0.0);
            result = vec4(waterBreakers(water, calm, none, a.x, none, 0.01, 0.0).albedo, 0.0);"""
        return run("water", body, depths[:, None])[:, 0] > 0.6

    assert depths[foam(0.5)].min() > depths[foam(0.6)].min() > depths[0]
    assert not foam(0.5)[depths > 3.0].any()


def test_glitter_is_never_negative_on_water_that_is_seen_from_below(run):
    body = """vec3 direction = normalize(vec3(0.0, a.x, -1.0));
        vec3 normal = normalize(vec3(0.0, 0.2, 1.0));
        result = vec4(waterGlitter(normal, direction, vec3(0.0, 0.6, 0.8), 0.05));"""
    found = run("water", body, np.linspace(-1.0, 1.0, 400)[:, None])[:, 0]
    assert 0.0 <= found.min() < found.max() < 1.0
