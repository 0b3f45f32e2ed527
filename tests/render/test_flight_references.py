"""Shaded frames in motion, at every tier, against reference pictures.

They hold every pass and every history together. To renew one, delete it and run the tests once.
"""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from noisescape.render.renderer import Renderer
from noisescape.settings import Settings
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.flight.viewpoint import opening_view
from noisescape.world.frame import FramePlanner
from noisescape.world.quality import QUALITIES

REFERENCES = Path(__file__).parent / "references"
SIZE, FRAMES, STEP_S = (128, 72), 6, 1 / 30
CAVES = {"caves.enabled": True}
SCENES = {  # changes, the first camera, and metres a frame
    "coast": ({}, opening_view(Settings()), 6.0),
    "crater at dusk": ({"sky.hour": 18.3}, Camera((17_500.0, 2100.0, 39_500.0), 190.0, -18.0), 4.0),
    "wood": ({"sky.hour": 10}, Camera((19_900.0, 250.0, 36_500.0), 150.0, -15.0), 1.0),
    "above the clouds": ({"sky.hour": 14}, Camera((18_335.0, 6000.0, 33_237.0), 230.0, -20.0), 8.0),
    "mist": ({"weather.mist": True}, Camera((18_335.0, 500.0, 33_237.0), 260.0, -3.0), 6.0),
    "caves": (CAVES, opening_view(Settings().changed(CAVES)), 0.5),
}


def last_frame(renderer, tier, changes, start, stride):
    settings, planner = Settings().changed(changes), FramePlanner()
    quality = replace(QUALITIES[tier], horizon_map=192)  # larger ones take seconds to bake
    for index in range(FRAMES):
        position = tuple(start.position + index * stride * start.axes()[2])
        camera = keep_clear(
            settings, replace(start, position=position, yaw=start.yaw + 0.4 * index)
        )
        renderer.draw(planner.plan(settings, camera, 20 + index * STEP_S, SIZE, quality))
    return renderer.read()


@pytest.mark.parametrize("tier", QUALITIES)
def test_flight_looks_like_its_reference_picture(ctx, renderer, tier):
    pictures = []
    for scene in SCENES.values():
        fresh = Renderer(ctx, device=renderer.device)  # no history, but the compiled programs
        pictures.append(last_frame(fresh, tier, *scene))
    path = REFERENCES / f"flight-{tier}.png"
    if not path.exists():
        Image.fromarray(np.hstack(pictures)).save(path, optimize=True)
        pytest.fail(f"made {path.name}: look at it, and run again")
    expected = np.hsplit(np.asarray(Image.open(path), float), len(SCENES))
    errors = np.abs(np.array(expected) - pictures).mean(axis=(1, 2, 3))
    assert {name: error for name, error in zip(SCENES, errors, strict=True) if error > 0.5} == {}
