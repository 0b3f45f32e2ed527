"""Clouds and their shadows in the scene."""

import numpy as np
from scenes import CALM, CLEAR, SNOWY

from noisescape.render.software import low as low_path
from noisescape.settings.schema import Sky
from noisescape.world.flight.camera import Camera
from noisescape.world.sky.daylight import daylight
from probes import ground_positions


def test_a_cloud_darkens_the_ground_below_it(renderer, still):
    plain = SNOWY | {"terrain.volcanoes": 0, "sky.hour": 12, "clouds.altitude": 6000}
    plain |= {"clouds.coverage": 0.35, "clouds.scale": 7000, "camera.fov": 100}
    still(plain, Camera((0.0, 5900.0, 0.0), 0.0, -90.0), size=(64, 64), hdr=True)
    light, ground = renderer.read_light()[..., 1], ground_positions(renderer)
    order = np.argsort(light, axis=None)
    assert light.flat[order[50]] < 0.6 * light.flat[order[-50]]

    to_sun = daylight(Sky(hour=12)).to_sun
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


def test_clouds_behind_a_low_summit_do_not_spill_onto_it(renderer, plan, monkeypatch):
    frame = plan(CALM, size=(480, 270))
    renderer.settle(frame)
    overlaid = renderer.read().astype(int)
    low = ground_positions(renderer)[..., 1] < frame.settings.clouds.altitude - 50
    monkeypatch.setattr(low_path, "_composite_clouds", lambda *_: None)
    renderer.settle(frame)
    assert low.mean() > 0.2
    assert np.abs(overlaid - renderer.read())[low].max() <= 1
