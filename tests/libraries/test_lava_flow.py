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
