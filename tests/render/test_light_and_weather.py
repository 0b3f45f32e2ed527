"""Shadows, clouds, lava and time, judged from pictures."""

import numpy as np
import pytest
from scipy import ndimage

from noisescape.render import renderer as frame_graph
from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.sky.daylight import daylight
from noisescape.world.terrain.ground import Ground
from noisescape.world.terrain.volcanoes import volcanoes_round

CALM = {"plume.smoke": 0, "plume.embers": 0}
CLEAR = CALM | {"clouds.coverage": 0}
# A white cone on a white plain: brightness is light alone.
SNOWY = CLEAR | {
    "climate.temperature": -25,
    "terrain.height": 0,
    "terrain.land": 1,
    "terrain.octaves": 2,
    "lava.amount": 0,
    "sky.haze": 0,
}
MONTH_S = 31 * 86_400.0


def volcano(x=18_000.0, z=40_000.0):
    return volcanoes_round(x, z, Settings().terrain.volcanoes, Settings().seed32)[0]


def above(place, height):
    return Camera((place.x, height, place.z), 0.0, -90.0)


@pytest.mark.parametrize("tier", ["low", "high"])
@pytest.mark.parametrize("hour", [6.6, 17.4])
def test_a_mountain_shadows_the_ground_on_its_far_side_from_the_sun(renderer, still, hour, tier):
    changes = SNOWY | {"sky.hour": hour, "forest.trees": 0, "forest.boulders": 0}
    still(changes, above(volcano(), 14_000.0), tier=tier, hdr=True)
    light, ground = renderer.read_light()[..., 0], renderer.read_positions()
    to_sun = np.array(daylight(hour).to_sun)
    rays = ground[::2, ::2, None] + to_sun * np.linspace(200, 12_000, 25)[:, None]
    land = Ground.of(Settings().changed(changes))
    blocked = (land.heights(rays[..., 0], rays[..., 2]) - rays[..., 1]).max(axis=2)
    slope = land.survey(ground[::2, ::2, 0], ground[::2, ::2, 2]).slope
    facing_sun = to_sun[1] - slope @ to_sun[::2] > 0.08  # so that only a cast shadow can darken it
    shadowed, lit = (light[::2, ::2][facing_sun & it] for it in (blocked > 400, blocked < 0))
    assert len(shadowed) > 5
    assert np.median(shadowed) < 0.6 * np.median(lit)


def test_a_cloud_darkens_the_ground_below_it(renderer, still):
    plain = SNOWY | {"terrain.volcanoes": 0, "sky.hour": 12, "clouds.altitude": 6000}
    plain |= {"clouds.coverage": 0.35, "clouds.scale": 7000, "camera.fov": 100}
    still(plain, Camera((0.0, 5900.0, 0.0), 0.0, -90.0), size=(64, 64), hdr=True)
    light, ground = renderer.read_light()[..., 1], renderer.read_positions()
    order = np.argsort(light, axis=None)
    assert light.flat[order[50]] < 0.6 * light.flat[order[-50]]

    to_sun = daylight(12).to_sun
    sunward = {"yaw": 180.0, "pitch": float(np.degrees(np.arcsin(to_sun[1])))}
    discs = []
    for index in (order[50], order[-50]):
        x, y, z = ground.reshape(-1, 3)[index]
        still(plain | {"camera.fov": 10}, Camera((x, y + 5, z), **sunward), size=(64, 64), hdr=True)
        discs.append(renderer.read_light()[32, 32, 1])
    assert discs[0] < 0.2 * discs[1]


def test_clouds_hide_a_peak_and_are_hidden_by_it(still):
    lava = (still(CLEAR, view="mask") == (255, 0, 0)).all(axis=2)
    low = still(CALM | {"clouds.coverage": 1, "clouds.altitude": 400})
    high = still(CALM | {"clouds.coverage": 1, "clouds.altitude": 3000})

    def redder_than_its_rows(picture):
        redness = picture[..., 0] - picture[..., 1]
        return redness[lava].mean() - redness[lava.any(axis=1)].mean()

    assert redder_than_its_rows(high) > 25
    assert redder_than_its_rows(low) < 5


@pytest.mark.parametrize("start", [0.0, MONTH_S])
def test_time_moves_clouds_and_lava_and_not_the_ground(renderer, still, start):
    windless = CALM | {"weather.wind": 0}
    sky = ndimage.binary_erosion(still(view="mask").sum(axis=2) == 0)
    first, ground = still(windless, time=start), renderer.read_positions()
    assert np.abs(still(windless, time=start + 90) - first)[sky].mean() > 3
    np.testing.assert_array_equal(renderer.read_positions(), ground)

    crater = above(volcano(), 2900.0)
    mask = still(CLEAR, crater, view="mask")
    change = np.abs(still(CLEAR, crater, start + 10) - still(CLEAR, crater, start))
    assert change[mask[..., 0] > 0].mean() > 8
    # Lava's edge is blurred over a pixel, here 60 m, and the mask misses flows thinner than that.
    x, _, z = renderer.read_positions().transpose(2, 0, 1)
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


def test_night_is_dark_but_readable(still):
    ground = still(view="mask")[..., 1] > 0
    night, day = (still({"sky.hour": hour})[ground].mean() for hour in (23, 12))
    assert 18 < night < 0.7 * day


def test_clouds_behind_a_low_summit_do_not_spill_onto_it(renderer, plan, monkeypatch):
    frame = plan(CALM, size=(480, 270))
    renderer.settle(frame)
    overlaid = renderer.read().astype(int)
    low = renderer.read_positions()[..., 1] < frame.settings.clouds.altitude - 50
    monkeypatch.setattr(frame_graph, "composite_clouds", lambda *_: None)
    renderer.settle(frame)
    assert low.mean() > 0.2
    assert np.abs(overlaid - renderer.read())[low].max() <= 1
