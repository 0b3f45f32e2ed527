"""The lava library against NumPy's Worley noise, Planck's law and supersampling."""

import numpy as np
import pytest

from noisescape import noise

PLACES = np.random.default_rng(0).uniform(-600, 600, (6000, 2))


def heat(run, places, molten, footprint, changes=""):
    body = f"""LavaFlow flow = defaultLavaFlow(); {changes}
        result = vec4(lavaCrust(flow, a.xy, {molten:f}, {footprint:f}).heat);"""
    return run("lava-flow", body, places)[:, 0]


def test_without_warp_the_cracks_are_the_borders_of_worley_cells(run):
    found = heat(run, PLACES, 0.0, 0.01, "flow.warp = 0.0; flow.fine = false;")
    nearest, second = noise.worley_cells(PLACES / 30, 0, jitter=0.65)[0].T[:2]
    assert found[second - nearest < 0.01].min() > 0.3
    assert (found[second - nearest > 0.04] == 0).mean() > 0.9  # the rest are streams of melt


def test_far_lava_is_about_as_bright_as_the_mean_of_near_lava_and_does_not_sparkle(run):
    near, far = (heat(run, PLACES, 0.7, footprint) ** 3 for footprint in (0.1, 30.0))
    assert far.mean() == pytest.approx(near.mean(), rel=0.35)
    assert far.std() < 0.7 * near.std()


def test_the_crust_is_carried_along_the_flow(run):
    still = heat(run, PLACES, 0.7, 1.0)
    later = "flow = lavaFlowAtTime(flow, 0.01, 4000.0);"
    assert np.abs(heat(run, np.add(PLACES, (0, 40)), 0.7, 1.0, later) - still).mean() < 0.005
    assert np.abs(heat(run, PLACES, 0.7, 1.0, later) - still).mean() > 0.05


def test_as_in_plancks_law_hotter_is_brighter_and_blue_gains_on_green_and_green_on_red(run):
    body = "result = vec4(lavaEmission(defaultLavaFlow(), a.x), 0.0);"
    red, green, blue = run("lava-flow", body, np.linspace(0.6, 1, 20)[:, None]).T[:3]
    assert all((np.diff(rising) > 0).all() for rising in (red, green / red, blue / green))
    assert (red > green).all() and (green > blue).all()


def thickness(run, places, inside, shortest=0.05, changes=""):
    body = f"""LavaFlow flow = defaultLavaFlow(); {changes}
        LavaLobes lobes = lavaLobes(flow, a.xy, {inside:f}, {shortest:f});
        result = vec4(lobes.thickness, lobes.cover);"""
    return run("lava-flow", body, places)


def test_lobes_have_thickness_inside_a_flow_and_none_outside(run):
    within, front, outside = (thickness(run, PLACES, inside) for inside in (12.0, 1.0, -0.1))
    assert 0.3 < within[:, 0].mean() < within[:, 0].max() < 1.2
    assert (within[:, 3] == 1).all() and 0.1 < front[:, 3].mean() < 0.7
    assert (outside == 0).all()


def test_lobes_are_one_unbroken_surface(run):
    line = np.linspace((0, 0), (40, 30), 20_000)  # 2.5 mm apart
    assert np.abs(np.diff(thickness(run, line, 12.0)[:, 0])).max() < 0.03


def test_without_warp_the_slope_of_the_largest_lobes_is_that_of_their_thickness(run):
    here, east, west = (
        thickness(run, np.add(PLACES / 10, (step, 0)), 12.0, 4.0, "flow.warp = 0.0;")
        for step in (0.0, 0.01, -0.01)
    )
    errors = np.abs((east[:, 0] - west[:, 0]) / 0.02 - here[:, 1])
    assert np.quantile(errors, 0.95) < 0.05 * here[:, 1].std()


def test_lobes_stand_still_as_the_origin_moves(run):
    far = "flow.cell.xy = ivec2(6000000, 0);"
    moved = "flow.cell.xy = ivec2(6000001, 0); flow.offset.x = -0.5;"
    first = thickness(run, PLACES / 10, 12.0, changes=far)
    second = thickness(run, PLACES / 10 - (75, 0), 12.0, changes=moved)
    np.testing.assert_allclose(second[:, 0], first[:, 0], atol=0.01)


def test_the_gaps_between_plates_widen_with_the_heat_of_the_crust(run):
    body = """LavaCrust crust = LavaCrust({:f}, vec2(0.0));
        result = vec4(lavaPlates(defaultLavaFlow(), a.xy, crust, 0.01).heat);"""
    melt = [(run("lava-flow", body.format(h), PLACES)[:, 0] > 0.4).mean() for h in (0, 0.5, 1)]
    assert melt[0] < 0.01 < melt[1] < 0.4 < melt[2]
