"""The coarse surveys that keep the camera clear of the ground."""

import numpy as np
import pytest

from noisescape import load_world
from noisescape.world.flight import patches
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import NEAR_PLANE_REACH, clearance, forget_surveys
from noisescape.world.terrain.ground import Ground


@pytest.mark.parametrize("name", ["alpine", "desert", "highlands"])
def test_in_a_climb_clearance_is_smooth_and_the_near_plane_stays_off_the_ground(name):
    settings = load_world(name).settings
    x, z = -11_500.0, -7_000.0
    east, south = (np.indices((41, 41)).reshape(2, -1) - 20) * 15.0
    ground = Ground.of(settings).heights(x + east, z + south)
    heights = ground[len(ground) // 2] + np.arange(10.0, 2500.0, 2.0)
    found = np.array([clearance(settings, Camera((x, y, z))) for y in heights.tolist()])
    nearest = np.hypot(np.hypot(east, south), heights[:, None] - ground).min(axis=1)
    assert (NEAR_PLANE_REACH * found < nearest).all()
    assert np.abs(np.diff(found)).max() < 12
    assert found[-1] > 1500


def test_a_scout_has_each_patch_ready_before_the_camera_gets_there(monkeypatch):
    forget_surveys()
    ground, scout, waited = Ground.of(load_world("alpine").settings), patches.Scout(), []
    finished = patches.finished
    monkeypatch.setattr(patches, "finished", lambda steps: waited.append(1) or finished(steps))
    for x in np.arange(100.0, 2000.0, 3.0).tolist():
        scout.look_ahead(ground, x, 100.0, work=True)
        for bare in (True, False):
            assert patches.patch_at(ground, x, 100.0, bare).x[0] < x
    assert len(waited) == 2  # for those that it started in
