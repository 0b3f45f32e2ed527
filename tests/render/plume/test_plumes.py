"""Smoke and embers, judged by what they change in a picture."""

import numpy as np
import pytest
from scenes import drawn_ground

from noisescape.render import plume
from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.plume import columns_in_view
from noisescape.world.terrain.ground import Ground
from noisescape.world.terrain.volcanoes import volcanoes_round

BARE = Settings().changed({"clouds.coverage": 0, "plume.smoke": 0, "plume.embers": 0})
SMOKING = BARE.changed({"plume.smoke": 1})


def south_of_crater(metres, above=0.0, pitch=10.0, near=(0.0, 0.0)):
    volcano = volcanoes_round(*near, BARE.terrain.volcanoes, BARE.seed32)[0]
    return Camera((volcano.x, volcano.height + above, volcano.z + metres), 0.0, pitch)


def added(stage, settings, camera, **options):
    """The light with these settings, less the light with neither smoke nor embers."""
    bare = settings.changed({"plume.smoke": 0, "plume.embers": 0})
    return stage.light(settings, camera, **options) - stage.light(bare, camera, **options)


def covered(stage, settings, camera, **options):
    return np.abs(added(stage, settings, camera, **options)).max(axis=-1) > 0.02


def test_smoke_leans_with_the_wind(stage):
    def middle(changes):
        return np.nonzero(covered(stage, SMOKING.changed(changes), south_of_crater(7000)))[1].mean()

    assert middle({"weather.wind": 0}) == pytest.approx(79.5, abs=2.5)
    assert middle({"weather.heading": 90}) > 85
    assert middle({"weather.heading": 270}) < 74


def test_the_mountain_hides_the_foot_of_the_smoke(stage, monkeypatch):
    monkeypatch.setattr(plume, "cast_shadows", lambda *_: None)  # which do fall on the ground
    camera = south_of_crater(6000, above=-700)
    assert camera.position[1] > Ground.of(BARE).heights(*camera.position[::2])
    smoke = covered(stage, SMOKING.changed({"weather.wind": 0}), camera)
    ground = drawn_ground(stage.renderer)
    assert (smoke & np.roll(ground, -2, axis=0)).any()  # it comes right down to the rim
    assert not (smoke & ground).any()


def test_smoke_leaves_most_of_the_crater_in_sight(stage):
    camera = south_of_crater(1300, above=500, pitch=-25)
    lava = (stage.picture(BARE, camera, view="mask") == (255, 0, 0)).all(axis=-1)
    assert lava.sum() > 100
    assert covered(stage, SMOKING, camera)[lava].mean() < 0.5


def test_lava_lights_the_smoke_at_night(stage):
    night = SMOKING.changed({"sky.hour": 0})
    red, _, blue = added(stage, night, south_of_crater(3000)).max(axis=(0, 1))
    unlit = added(stage, night.changed({"lava.amount": 0}), south_of_crater(3000))
    assert red > 3 * max(blue, unlit[..., 0].max())


def test_embers_only_add_light_and_they_move(stage):
    sparks, camera = BARE.changed({"plume.embers": 1}), south_of_crater(1200, above=100)
    first, later = (added(stage, sparks, camera, time=time)[..., 0] for time in (0.0, 1.0))
    assert first.min() >= 0.0
    assert (first > 0.1).sum() > 20
    assert ((first > 0.1) & (later > 0.1)).sum() < 0.5 * (first > 0.1).sum()


def test_a_flight_keeps_its_picture_of_the_smoke_fresh(stage, monkeypatch):
    monkeypatch.setattr("noisescape.render.camera.matrices._R2_STEP", (0.0, 0.0))  # no jitter
    before = stage.light(SMOKING, south_of_crater(5000))
    for step in range(41):
        stage.renderer.draw(stage.frame(SMOKING, south_of_crater(5000), time=0.25 * step))
    flown = stage.renderer.read_light()
    smoke = covered(stage, SMOKING, south_of_crater(5000), time=10.0)
    after = stage.light(SMOKING, south_of_crater(5000), time=10.0)
    assert np.abs(flown - after)[smoke].mean() < 0.55 * np.abs(before - after)[smoke].mean()


def test_smoke_still_billows_far_from_the_origin_and_late(stage):
    camera = south_of_crater(5000, above=800, near=(9e8, -9e8))
    first, later = (covered(stage, SMOKING, camera, time=1e8 + time) for time in (0.0, 5.0))
    assert first.sum() > 300
    assert 0.01 < (first != later).sum() / first.sum() < 0.5


@pytest.mark.parametrize("pitch", [-90.0, 0.0, 90.0])
def test_the_inside_of_the_smoke_is_finite(stage, pitch):
    settings = SMOKING.changed({"weather.wind": 0, "plume.smoke": 2, "plume.embers": 1})
    assert np.isfinite(stage.light(settings, south_of_crater(0, above=900, pitch=pitch))).all()


@pytest.mark.parametrize(
    "changes", [{"plume.smoke": 0}, {"terrain.volcanoes": 0}, {"water.level": 2000}]
)
def test_there_is_no_column_when_it_is_off_or_drowned(stage, changes):
    camera = south_of_crater(5000, above=1000)
    assert columns_in_view(stage.frame(SMOKING, camera), 3)
    assert not columns_in_view(stage.frame(SMOKING.changed(changes), camera), 3)
