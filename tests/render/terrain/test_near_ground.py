"""The camera never sees through the ground, however steep."""

from dataclasses import replace

import numpy as np
import pytest

from noisescape.settings import Settings, open_world
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import clearance, keep_clear
from noisescape.world.frame import FramePlanner
from noisescape.world.quality import QUALITIES
from noisescape.world.terrain.ground import Ground

DESERT = open_world("desert", Settings()).settings
WORLDS = {
    "desert": DESERT,
    "default": Settings(),
    "sheer": DESERT.changed({"terrain.height": 6000, "terrain.terraces": 1, "camera.fov": 120}),
    "spiky": Settings().changed(
        {"terrain.persistence": 0.7, "terrain.lacunarity": 3, "terrain.octaves": 14}
    ),
}


def steepest_spots(settings, count):
    """Rows of x, z, and the yaw that faces uphill."""
    x, z = np.random.default_rng(0).uniform(-60_000, 60_000, (2, 40_000))
    survey = Ground.of(settings).survey(x, z, 50.0)
    rows = np.argsort(-np.linalg.norm(survey.slope, axis=-1) * (survey.height > 50))[:count]
    east, south = survey.slope[rows].T
    return np.c_[x[rows], z[rows], np.degrees(np.arctan2(east, -south))].tolist()


def sees_through(renderer, settings, camera, tier, planner=None):
    """From outside the ground, every triangle that is seen faces the camera."""
    quality = QUALITIES[tier]
    frame = (planner or FramePlanner()).plan(settings, camera, 0.0, (48, 27), quality, "lod")
    begin, pictures = renderer.device.begin, []
    for cull in (True, False):
        renderer.device.begin = lambda target, cull_=cull, **state: begin(
            target, **state | {"cull": cull_}
        )
        try:
            renderer.draw(frame)
        finally:
            del renderer.device.begin
        pictures.append(renderer.read())
    # A pixel on a silhouette may go to either of the two triangles that meet there.
    return (pictures[0] != pictures[1]).any(axis=2).sum() > 2 or not pictures[0][-1].any()


@pytest.mark.parametrize("tier", QUALITIES)
def test_the_desert_cliff_is_solid_rock(renderer, tier):
    camera = keep_clear(DESERT, Camera((32_071.34, 0.0, 2012.46), 37.0, -20.0))
    renderer.draw(FramePlanner().plan(DESERT, camera, 0.0, (48, 27), QUALITIES[tier], "mask"))
    assert not renderer.read()[..., 2].any()
    assert not sees_through(renderer, DESERT, camera, tier)


@pytest.mark.parametrize("name", WORLDS)
def test_no_cliff_is_seen_through_from_any_height_above_it(renderer, name):
    settings, failures = WORLDS[name], []
    for number, (x, z, yaw) in enumerate(steepest_spots(settings, 40 if name == "desert" else 8)):
        lowest = keep_clear(settings, Camera((x, -1e4, z), yaw, -20.0))
        for lift in (0.0, 4.0 ** (number % 5)):
            camera = replace(lowest, position=(x, lowest.position[1] + lift, z))
            tier = "high" if number == 0 else "medium" if number % 4 == 1 else "low"
            if sees_through(renderer, settings, camera, tier):
                failures.append((camera, tier))
    assert failures == []


def test_clearance_changes_smoothly_along_a_cliff():
    (x, z, _), *_ = steepest_spots(DESERT, 1)
    y = float(Ground.of(DESERT).heights(x, z)) + 300.0
    found = [clearance(DESERT, Camera((x + step, y, z))) for step in np.arange(-600, 600, 0.5)]
    assert np.ptp(found) > 100
    assert np.abs(np.diff(found)).max() < 4
