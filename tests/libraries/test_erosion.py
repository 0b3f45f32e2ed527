"""The erosion filter on a tilted plane, against finite differences."""

import numpy as np
import pytest

PLACES = np.random.default_rng(0).uniform(-8000, 8000, (2000, 2))
SLOPE = np.array([0.48, 0.36])


def eroded(run, places, slope=SLOPE, octaves=1):
    body = f"""Erosion erosion = defaultErosion();
        erosion.octaves = {octaves};
        result = vec4(erode(erosion, a.xy, vec3(0.0, a.zw)), 0.0);"""
    return run("erosion", body, np.c_[places, np.tile(slope, (len(places), 1))])[:, :3]


def differences(run):
    steps = np.identity(2)
    return np.stack(
        [(eroded(run, PLACES + s) - eroded(run, PLACES - s))[:, 0] / 2 for s in steps], 1
    )


def test_the_slope_follows_that_of_the_height(run):
    expected, found = differences(run), eroded(run, PLACES)[:, 1:] - SLOPE
    error = np.linalg.norm(found - expected, axis=1)
    assert np.median(error) < 0.25 * np.median(np.linalg.norm(expected, axis=1))
    assert np.corrcoef(found.ravel(), expected.ravel())[0, 1] > 0.9


def test_gullies_run_down_the_slope(run):
    down, along = np.abs(differences(run) @ np.array([[0.8, -0.6], [0.6, 0.8]])).mean(axis=0)
    assert along > 2 * down


def test_level_ground_is_left_alone_and_a_slope_keeps_its_mean_height(run):
    assert not eroded(run, PLACES, np.zeros(2), 7).any()
    heights = eroded(run, PLACES, octaves=7)[:, 0]
    assert heights.std() > 40
    assert heights.mean() == pytest.approx(0, abs=0.2 * heights.std())
