"""The drainage base, as it is drawn."""

import numpy as np
import pytest

from noisescape import load_world
from noisescape.render.terrain import probe
from noisescape.world.flight.camera import Camera

HIGHLANDS = load_world("highlands").settings
OVER_THE_LAKE = Camera((-10_400.0, 3000.0, -6_000.0), pitch=-89.0)
CLEAR = HIGHLANDS.changed({"clouds.coverage": 0, "sky.hour": 13})


@pytest.mark.parametrize(
    ("changes", "x", "z"),
    [({}, -10_400.0, -6_000.0), ({"drainage.strata": 0.6}, 999_975_000.3, -999_975_000.7)],
)
def test_the_shader_gives_the_heights_that_numpy_does(stage, changes, x, z):
    frame = stage.frame(HIGHLANDS.changed(changes), Camera((x, 5000.0, z)), small_caches=False)
    offsets = (np.arange(probe.SIDE) + 0.5 - probe.SIDE / 2) * 417.0
    expected = frame.ground.heights(x + offsets, z + offsets[:, None])
    errors = np.abs(probe.shader_heights(stage.renderer, frame, 417.0) - expected)
    assert np.ptp(expected) > 100.0
    assert np.percentile(errors, 98) < 0.1


def test_a_lake_is_in_the_mask_and_looks_like_water_at_low(stage):
    wet = (stage.picture(CLEAR, OVER_THE_LAKE, view="mask") == (0, 0, 255)).all(axis=2)
    red, _, blue = np.moveaxis(stage.picture(CLEAR, OVER_THE_LAKE), 2, 0)
    assert 0.03 < wet.mean() < 0.5
    assert (blue > red + 15)[wet].mean() > 0.9
    assert (blue > red + 15)[~wet].mean() < 0.2
