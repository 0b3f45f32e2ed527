"""Lava by day and by night, its steam, and the shadow of its smoke."""

import numpy as np
from scenes import CLEAR, SNOWY, above, volcano

from noisescape.render.steam import SQUARE_M
from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.terrain.ground import Ground

FLOW = 17_840.0, 37_745.0  # on the default volcano's northern flow


def steam_places(renderer):
    sources = renderer.device.targets["steam sources"].read()[0].astype(float)
    east, south = np.multiply(renderer.passes.steam.corner, SQUARE_M)
    return sources[sources[:, 3] >= 0.0, :3] + (east, 0.0, south)


def test_by_day_most_lava_is_grey_and_at_night_it_glows(still):
    x, z = FLOW
    camera = Camera((x, float(Ground.of(Settings()).heights(x, z)) + 45.0, z), 0.0, -90.0)
    lava = (still(CLEAR, camera, view="mask") == (255, 0, 0)).all(axis=2)

    def glowing(hour):
        red, _, blue = still(CLEAR | {"sky.hour": hour}, camera, tier="medium")[lava].T
        return (red > 1.6 * blue + 10).mean()

    assert lava.mean() > 0.3
    assert 0.02 < glowing(12) < 0.45
    assert glowing(22) > 0.8


def test_steam_rises_where_lava_meets_the_sea_and_nowhere_else(renderer, still):
    x, z = FLOW
    shore = round(float(Ground.of(Settings()).heights(x, z)))
    camera = Camera((x, shore + 150.0, z - 600.0), 180.0, -5.0)
    flooded = CLEAR | {"water.level": shore, "sky.hour": 12}
    picture = still(flooded, camera, tier="medium")
    places = steam_places(renderer)
    survey = Ground.of(Settings()).survey(places[:, 0], places[:, 2])
    assert np.hypot(places[:, 0] - x, places[:, 2] - z).min() < 150
    assert np.abs(survey.to_lava).max() < 40
    assert np.abs(survey.height - shore).max() < 25
    assert (picture.min(axis=2) > 140)[20:50, 44:84].mean() > 0.03

    still(CLEAR | {"lava.amount": 0.3}, camera, tier="medium")
    assert len(steam_places(renderer)) == 0


def test_a_plume_casts_a_shadow_away_from_the_sun(renderer, still):
    def light(smoke):
        changes = SNOWY | {"plume.smoke": smoke, "sky.hour": 15, "weather.wind": 0}
        still(changes, above(volcano(), 14_000.0), size=(96, 96), hdr=True)
        return renderer.read_light()[..., 1]

    left = light(1.5) / light(0)
    east, west = left[:, 58:], left[:, :30]  # clear of the smoke itself
    assert (east < 0.7).mean() > 0.02
    assert west.min() > 0.9
