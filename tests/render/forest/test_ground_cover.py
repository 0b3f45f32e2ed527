"""Grass and stones at the camera's feet."""

import numpy as np
import pytest
from test_forests import over_lowland

from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.forest.cells import cells_in_view
from noisescape.world.forest.cover import cover_layers
from noisescape.world.terrain.ground import Ground

MEADOW = Settings().changed(
    {"climate.humidity": 0.45, "clouds.coverage": 0, "sky.hour": 14, "forest.trees": 0}
)


def standing(stage, settings, camera):
    """The world positions of the feet of all that the GPU stood up."""
    frame = stage.frame(settings, camera, "medium")
    stage.renderer.settle(frame)
    stances = stage.renderer.device.targets["ground cover"].read()[::-1].reshape(-1, 4)
    layers = cover_layers(settings.forest, frame.quality.cover_cells)
    stances = stances[: len(cells_in_view(frame, layers).rows)]
    return stances[stances[:, 3] > 0.0, :3] + np.array(camera.position)


@pytest.mark.parametrize("near", [0.0, 9e8])
def test_tufts_stand_on_the_ground_and_stay_there_as_the_camera_moves(stage, near):
    settings = MEADOW.changed({"climate.temperature": 18, "climate.humidity": 0.7})
    camera = over_lowland(settings, near, above=2.0)
    x, y, z = camera.position
    first = standing(stage, settings, camera)
    again = standing(stage, settings, Camera((x + 0.37, y, z + 0.81), 0.0, -25.0))
    first = first[np.linalg.norm(first - camera.position, axis=1) < 4.0]
    assert len(first) > 30
    assert np.abs(first[:, 1] - Ground.of(settings).heights(first[:, 0], first[:, 2])).max() < 0.05
    moved = np.linalg.norm(first[:, None] - again, axis=-1).min(axis=1)
    assert (moved < 0.01).mean() > 0.85  # the rest have left the view


def test_grass_moves_in_the_wind_and_not_in_a_calm(stage):
    def moved(changes):
        settings = MEADOW.changed(changes)
        camera = over_lowland(settings, above=1.8, pitch=-40.0)
        first, later = (stage.light(settings, camera, "medium", time=t) for t in (0.0, 0.8))
        return (np.abs(later / first - 1.0).max(axis=-1) > 0.1).mean()

    assert moved({}) > 0.05
    assert moved({"weather.wind": 0}) == moved({"forest.grass": 0}) == 0


def test_no_grass_grows_on_snow(stage):
    settings = MEADOW.changed({"climate.temperature": -25, "forest.boulders": 0})
    assert len(standing(stage, settings, over_lowland(settings, above=2.0))) == 0
