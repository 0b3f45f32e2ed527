"""The clipmap round a camera, as keys are pressed and as it flies."""

import time
from contextlib import closing

import numpy as np
import pytest

from noisescape import load_world
from noisescape.world.drainage.stream import GroundStream
from noisescape.world.flight.placement import start_camera
from noisescape.world.flight.tour import Tour
from noisescape.world.terrain.ground import Ground

WORLD = load_world("highlands")
X, _, Z = WORLD.setup.vantage.at
VIEW_M, TEXELS = 12_000.0, 32
STEPS = np.linspace(-1500.0, 1500.0, 12)
PATIENCE_S = 60.0


@pytest.fixture(scope="module")
def stream():
    with closing(GroundStream(background=True)) as stream:
        yield stream


def frames_until_settled(stream, settings, x):
    deadline = time.monotonic() + PATIENCE_S
    while time.monotonic() < deadline:
        stream.follow(settings, x, Z, VIEW_M, TEXELS)
        yield stream.clipmap
        if stream.settled:
            return
        time.sleep(0.002)
    pytest.fail("the stream never settled")


def heights(ground, x):
    return ground.heights(x + STEPS, Z + STEPS[:, None])


def test_a_key_shows_at_once_and_the_network_follows_from_coarse_to_fine(stream):
    assert len(list(frames_until_settled(stream, WORLD.settings, X))) == 1
    before = heights(stream.ground(WORLD.settings), X)
    taller = WORLD.settings.stepped("terrain.height", 5)
    assert (heights(stream.ground(taller), X) - before).mean() > 30.0

    frames = list(frames_until_settled(stream, taller, X))
    newest = frames[-1].levels[0].layout
    assert frames[0].levels[0].layout != newest
    for clipmap in frames:
        assert clipmap.reaches == frames[-1].reaches
        renewed = [level.layout == newest for level in clipmap.levels]
        assert renewed == sorted(renewed)
    assert np.array_equal(heights(stream.ground(taller), X), heights(Ground.of(taller), X))


def test_a_worker_that_dies_is_started_again(stream):
    list(frames_until_settled(stream, WORLD.settings, X))
    wetter = WORLD.settings.stepped("drainage.rainfall", 1)
    stream.follow(wetter, X, Z, VIEW_M, TEXELS)
    first = stream._worker
    first._process.terminate()
    assert len(list(frames_until_settled(stream, wetter, X))) > 1
    assert stream._worker not in (first, None)


def test_a_coarser_level_stands_in_for_late_tiles(stream):
    list(frames_until_settled(stream, WORLD.settings, X))
    frames = list(frames_until_settled(stream, WORLD.settings, X + 5000.0))
    assert frames[0].reaches[0] < frames[-1].reaches[0]
    assert all(clipmap.reaches[-1] >= VIEW_M for clipmap in frames)
    found, exact = stream.ground(WORLD.settings), Ground.of(WORLD.settings)
    assert np.array_equal(heights(found, X + 5000.0), heights(exact, X + 5000.0))


def test_the_tour_keeps_to_ground_that_is_lower_than_that_on_either_side():
    tour = Tour(WORLD.settings, start_camera(WORLD.settings, WORLD.setup.vantage))
    cameras = [tour.on_route(seconds) for seconds in range(10, 130, 2)]
    x, y, z = np.array([camera.position for camera in cameras]).T
    yaw, aside = np.radians([camera.yaw for camera in cameras]), np.array([[-1e3], [0.0], [1e3]])
    ground = Ground.of(WORLD.settings)
    left, under, right = ground.survey(
        x + aside * np.cos(yaw), z + aside * np.sin(yaw), 500
    ).surface
    assert (y > under + 50.0).all()
    assert min((left - under).mean(), (right - under).mean()) > 30.0
