"""The exposure follows the scene by day, and leaves the night alone."""

import numpy as np
import pytest
from scenes import CLEAR, volcano

from noisescape.render.adaptation import stops_for
from noisescape.render.renderer import Renderer
from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.terrain.ground import Ground

READABLE = 55


def brightness(picture):
    return picture @ (0.299, 0.587, 0.114)


def facing_the_cone(south, height=2.0):
    """From the volcano's dark ash, looking up its slope. The north side is in shade at noon."""
    cone = volcano()
    x, z = cone.x + 500.0, cone.z + south
    y = float(Ground.of(Settings()).heights(x, z)) + height
    return Camera((x, y, z), 0.0 if south > 0 else 180.0, 0.0)


@pytest.mark.parametrize("tier", ["low", "medium"])
@pytest.mark.parametrize("changes", [{"sky.hour": 12}, {"sky.hour": 7, "clouds.coverage": 0.9}])
def test_a_shaded_slope_is_readable_by_day(still, tier, changes):
    levels = brightness(still(CLEAR | changes, facing_the_cone(-900.0), tier=tier))
    assert READABLE <= np.median(levels) < 120
    assert levels.std() > 6


def test_a_sunlit_view_is_not_washed_out(still):
    levels = brightness(still(CLEAR | {"sky.hour": 12}))
    assert np.percentile(levels, 99) < 235
    assert np.median(levels) < 165


def test_night_stays_night(still):
    moonlit = np.median(brightness(still(CLEAR | {"sky.hour": 0}, facing_the_cone(900.0))))
    assert moonlit < 0.6 * READABLE


def test_the_exposure_setting_is_not_undone(still):
    darker, usual = (
        np.median(brightness(still(CLEAR | {"sky.exposure": stops}, facing_the_cone(-900.0))))
        for stops in (-1, 0)
    )
    assert darker < 0.8 * usual


def test_in_flight_the_eye_adapts_smoothly_to_where_a_still_is(ctx, renderer, plan, still):
    noon, size, shade = CLEAR | {"sky.hour": 12}, (48, 27), facing_the_cone(-900.0)
    goal = np.median(brightness(still(noon, shade, size=size)))
    flight, levels = Renderer(ctx, device=renderer.device), []
    for camera, count in ((Camera(shade.position, 0.0, 60.0), 3), (shade, 90)):
        frame = plan(noon, camera, size=size)
        for _ in range(count):
            flight.draw(frame)
            levels.append(np.median(brightness(flight.read())))
    assert levels[4] < 0.8 * goal
    assert np.abs(np.diff(levels[8:])).max() < 3
    assert levels[-1] == pytest.approx(goal, abs=5)


def test_black_and_blinding_scenes_get_bounded_exposures():
    assert 0 < stops_for(np.zeros(100)) < 4
    assert -1 < stops_for(np.full(100, 1e4)) < 0


def test_the_sky_does_not_jump_as_the_moon_takes_over_the_shadows(still, renderer):
    lights, west = [], Camera((18_000.0, 2000.0, 45_000.0), 270.0, 15.0)
    for hour in (18.362, 18.366):
        still({"sky.hour": hour, "clouds.coverage": 0.5}, west, tier="medium")
        lights.append((renderer.view.frame.daylight.night > 0, renderer.read_light().mean()))
    (early, before), (late, after) = lights
    assert (early, late) == (False, True)
    assert after == pytest.approx(before, rel=0.06)
