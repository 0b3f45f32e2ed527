"""From each world's opening view, at low, a tuning key shows or the HUD says why it does not."""

from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest
from scipy import ndimage

from noisescape.render.renderer import Renderer
from noisescape.render.software.rewrites import device_for
from noisescape.render.thumbnails import Thumbnails
from noisescape.settings import Settings, Sources, open_world, world_names
from noisescape.viewer import actions
from noisescape.viewer.profile_inset import ProfileInset
from noisescape.viewer.session import Session
from noisescape.viewer.unseen import WAIT_FRAMES, ChangeWatch
from noisescape.world.drainage.stream import GroundStream
from noisescape.world.flight.placement import start_camera
from noisescape.world.flight.steering import Steering
from noisescape.world.frame import FramePlanner
from noisescape.world.quality import QUALITIES
from noisescape.world.terrain.ground import Ground

SIZE = (128, 72)
LOW = replace(QUALITIES["low"], horizon_map=64, base_texels=64, still_frames=4)


@pytest.fixture(scope="module")
def device(_shared_context):
    with _shared_context:
        device = device_for(_shared_context)
    yield device
    with _shared_context:
        device.release()


def session_in(world):
    setup = open_world(world, Settings())
    session = Session(setup.settings, start_camera(setup.settings, setup.vantage), Sources())
    session.stream = GroundStream()  # every frame waits for its ground
    return session


class Window:
    """The window's steps round a frame, with settled stills in place of a wait."""

    def __init__(self, session, renderer):
        self.session, self.renderer = session, renderer
        self.planner, self.watch = FramePlanner(session.stream), ChangeWatch(Thumbnails(renderer))
        self.last = None

    def picture(self):
        session = self.session
        frame = self.planner.plan(session.settings, session.camera, 0.0, SIZE, LOW)
        self.watch.before_drawing(self.last, frame.settings)
        self.renderer.settle(frame)
        self.last = frame
        for _ in range(WAIT_FRAMES + 2):  # and the thumbnails' way back
            self.renderer.finish()
            session.unseen = self.watch.after_drawing(frame, True) or session.unseen
        return self.renderer.read().astype(float)


def changed_share(before, after):
    """Of the picture, in patches that differ by more than five levels."""
    return (np.abs(ndimage.uniform_filter(after - before, (2, 2, 1))).max(axis=2) > 5).mean()


@pytest.mark.parametrize("world", world_names())
def test_every_tuning_key_shows_or_is_explained(ctx, device, world):
    session = session_in(world)
    window = Window(session, Renderer(ctx, device=device))
    before, outcomes = window.picture(), {}
    for key in [*range(1, 10), "basis", "fractal"]:
        if key in ("basis", "fractal"):
            actions.perform(session, key)
        else:
            actions.press_digit(session, key)
            actions.perform(session, "lower" if key % 2 else "higher")
        after = window.picture()
        words = session.unseen or (session.notice.text if session.notice else "")
        outcomes[key], before = (changed_share(before, after), words), after

    assert {key for key, (share, words) in outcomes.items() if share < 0.01 and not words} == set()
    assert {key for key, (share, words) in outcomes.items() if share > 0.2 and words} == set()
    if not session.settings.caves.enabled:
        assert min(outcomes["basis"][0], outcomes["fractal"][0]) > 0.15
        assert "octave" in outcomes[1][1]


def test_a_key_at_the_end_of_its_range_says_so():
    session = session_in("volcano")
    session.change({"clouds.coverage": 1})
    session.step("clouds.coverage", 1)
    assert session.unseen == "clouds.coverage goes no higher"
    session.step("clouds.coverage", -1)
    assert session.unseen == ""


def test_going_round_every_basis_comes_back_to_the_same_world():
    session = session_in("desert")
    original = session.settings
    actions.perform(session, "basis")
    assert session.settings.terrain.emphasis == 1
    while session.settings.terrain.basis != original.terrain.basis:
        actions.perform(session, "basis")
    assert session.settings == original


def test_the_compare_key_shows_the_last_settings_and_changes_nothing():
    session = session_in("volcano")
    session.change({"terrain.volcanoes": 4000})
    tall = session.settings
    session.history.end_gesture()
    session.change({"terrain.volcanoes": 0})
    crater = Ground.of(tall).volcanoes_round(18_000.0, 40_000.0)[0]
    session.jump(replace(session.camera, position=(crater.x + 900.0, 1200.0, crater.z)))
    state = session.settings, session.camera, session.time

    session.switches.compare = True
    session.advance(0.1, Steering(forward=1.0))
    assert session.shown_settings == tall
    assert session.shown_camera.position[1] > Ground.of(tall).heights(crater.x + 900.0, crater.z)
    session.switches.compare = False
    assert (session.shown_settings, session.shown_camera, session.time) == state


@pytest.mark.parametrize("world", ["volcano", "highlands"])
def test_the_inset_holds_the_ground_before_and_after(world):
    session, inset = session_in(world), ProfileInset()
    with closing(session.stream):
        assert not session.tuning_noise
        actions.press_digit(session, 2)
        assert session.tuning_noise
        first, nothing = inset.profiles(session)
        session.step("terrain.persistence", 10)
        after, before = inset.profiles(session)
    assert nothing is None
    assert before is first
    assert after.amplitudes[1] == pytest.approx(before.amplitudes[1] + 0.1)
    assert np.ptp(after.curves[4]) > 1.5 * np.ptp(before.curves[4])
    assert np.abs(after.heights - before.heights).max() > 5
