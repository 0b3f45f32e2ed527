"""The ground's surface, on cliffs and from close by."""

import numpy as np
import pytest
from scenes import CLEAR

from noisescape import load_world
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import keep_clear

BARE = CLEAR | {"forest.trees": 0, "forest.boulders": 0}


@pytest.mark.parametrize("tier", ["low", "medium", "high"])
def test_a_cliff_has_as_much_detail_down_it_as_across_it(stage, tier):
    settings = load_world("desert").changed(BARE).settings
    camera = keep_clear(settings, Camera((32_071.34, 0.0, 2012.46), 37.0, -20.0))
    light = np.log(stage.light(settings, camera, tier)[..., 0])
    down, across = (np.abs(np.diff(light, axis=axis)).mean() for axis in (0, 1))
    assert down > 0.8 * across > 0.03


@pytest.mark.parametrize("tier", ["low", "high"])
def test_a_sheer_step_is_rock_and_no_outline_is_nan(stage, tier):
    settings = load_world("alien").changed(BARE | {"seed": 661_612, "sky.hour": 13}).settings
    camera = Camera((-18_051.0, 138.5, 34_136.0), 320.0, 2.0)
    light = stage.light(settings, camera, tier, size=(320, 180))
    red, green, _ = np.median(light[78:88, 5:100], axis=(0, 1))
    assert red < green  # the grass of this world is red
    assert np.isfinite(light).all()
