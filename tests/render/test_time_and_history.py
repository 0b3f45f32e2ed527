"""What time moves, and what earlier frames may not change."""

import numpy as np
import pytest
from scenes import CALM, CLEAR, MONTH_S, above, volcano
from scipy import ndimage

from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.terrain.ground import Ground
from probes import ground_positions


@pytest.mark.parametrize("start", [0.0, MONTH_S])
def test_time_moves_clouds_and_lava_and_not_the_ground(renderer, still, start, monkeypatch):
    monkeypatch.setattr("noisescape.render.adaptation.stops_for", lambda _: 0.0)  # a fixed exposure
    windless = CALM | {"weather.wind": 0}
    sky = ndimage.binary_erosion(still(view="mask").sum(axis=2) == 0)
    first, ground = still(windless, time=start), ground_positions(renderer)
    assert np.abs(still(windless, time=start + 90) - first)[sky].mean() > 3
    np.testing.assert_array_equal(ground_positions(renderer), ground)

    crater = above(volcano(), 2900.0)
    mask = still(CLEAR, crater, view="mask")
    change = np.abs(still(CLEAR, crater, start + 10) - still(CLEAR, crater, start))
    assert change[mask[..., 0] > 0].mean() > 8
    # Lava's edge is blurred over a pixel, here 60 m, and the mask misses flows thinner than that.
    x, _, z = ground_positions(renderer).transpose(2, 0, 1)
    dry = Ground.of(Settings()).survey(x, z).to_lava > 60.0
    assert dry.mean() > 0.5
    assert change[dry].max() <= 1


def test_clouds_and_lava_move_as_smoothly_far_away_after_a_month(still):
    """Rounded time or position would show as frames that jump or stand still."""
    place = volcano(9.9e8, -9.9e8)
    for changes, camera in [
        (CLEAR, above(place, place.height + 300)),
        (CALM | {"clouds.coverage": 0.5}, Camera((place.x, 6000.0, place.z), 0.0, -40.0)),
    ]:
        frames = [still(changes, camera, MONTH_S + 0.1 * step) for step in range(4)]
        steps = np.abs(np.diff(frames, axis=0)).mean(axis=(1, 2, 3))
        assert 0 < steps.max() < 1.5 * steps.min()


def test_a_still_is_the_same_after_being_elsewhere(still):
    first = still()
    still({"seed": 5}, Camera((1e6, 4000.0, 0.0)), time=50.0)
    np.testing.assert_array_equal(still(), first)


@pytest.mark.parametrize(("coverage", "tolerance"), [(0, 0.4), (0.42, 2.5)])
def test_flight_comes_to_the_same_picture_as_a_still(renderer, plan, still, coverage, tolerance):
    settled, frame = still({"clouds.coverage": coverage}), plan({"clouds.coverage": coverage})
    still({"sky.hour": 9, "clouds.coverage": 0.9, "terrain.height": 900})
    for _ in range(170):
        renderer.draw(frame)
    # Clouds never quite settle in flight, so compare blocks of pixels rather than each one.
    blocks = (renderer.read() - settled).reshape(9, 8, 16, 8, 3).mean(axis=(1, 3))
    assert np.abs(blocks).mean() < tolerance
