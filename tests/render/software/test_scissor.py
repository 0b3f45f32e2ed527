"""Low's scissor round the lava saves work, and never a pixel."""

import math

import numpy as np
import pytest
from scenes import CLEAR, volcano

from noisescape.render.software import scissor
from noisescape.world.flight.camera import Camera

# Long flows that all glow, and few other volcanoes in view.
NIGHT = CLEAR | {"sky.hour": 22, "lava.amount": 1.0, "sky.distance": 16_000}


def seen_from(radii, height, turn, pitch, roll=0.0):
    """East of the volcano, whose flows run north and south, and turned from facing it."""
    cone = volcano()
    position = cone.x + radii * cone.radius, height * cone.height, cone.z
    return Camera(position, turn - 90.0, pitch, roll)


@pytest.mark.parametrize(
    "place",
    [
        (2.0, 1.2, 0.0, -5.0),
        (2.0, 1.2, 40.0, -5.0),
        (1.5, 2.5, -45.0, -40.0),
        (1.2, 0.7, 35.0, 15.0),
        (0.3, 1.3, 170.0, -45.0),
        (1.2, 5.0, 150.0, -85.0),
        (2.0, 1.5, 25.0, -10.0, 50.0),
    ],
)
def test_no_lava_is_cut_off(still, monkeypatch, place):
    def picture_within(box):
        monkeypatch.setattr(scissor, "lava_box", box)
        return still(NIGHT, seen_from(*place))

    scissored = picture_within(scissor.lava_box)
    whole = picture_within(lambda frame: (0, 0, *frame.size))
    assert (whole != picture_within(lambda frame: scissor.NOWHERE)).any(), "no lava is in view"
    np.testing.assert_array_equal(scissored, whole)


def test_the_box_is_about_as_wide_as_the_volcano_and_empty_once_that_is_out_of_view(plan):
    radii = 2.0
    ahead, aside = (plan(NIGHT, seen_from(radii, 0.3, turn, 0.0)) for turn in (0.0, 90.0))
    foot = math.tan(math.asin(1.0 / radii)) / ahead.tan_half_fov[0] * ahead.size[0]
    assert foot < scissor.lava_box(ahead)[2] < 1.4 * foot
    assert scissor.lava_box(aside) == scissor.NOWHERE
