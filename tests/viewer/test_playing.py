"""The games and the free camera in the window's session, and in a real window with real keys."""

import math
import time
from contextlib import closing
from dataclasses import replace

import numpy as np
import pytest
from desktop import Running, virtual_display

from noisescape import load_world
from noisescape.game import records
from noisescape.settings import Settings, Sources, open_world
from noisescape.settings.keys import Chord
from noisescape.viewer import actions
from noisescape.viewer.session import Session
from noisescape.world.drainage.stream import GroundStream
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.placement import start_camera
from noisescape.world.flight.steering import CRUISE_M_S, Steering


def session_in(name):
    setup = open_world(name, Settings())
    session = Session(
        setup.settings, start_camera(setup.settings, setup.vantage), Sources(None, name)
    )
    session.stream = GroundStream()
    return session


def until(session, done):
    deadline = time.monotonic() + 120
    while not done():
        assert time.monotonic() < deadline
        session.advance(0.25, Steering())
        time.sleep(0.005)


def test_a_best_time_is_kept_and_races_as_a_ghost_but_a_tuned_race_sets_none(monkeypatch, tmp_path):
    monkeypatch.setenv(records.FOLDER_VARIABLE, str(tmp_path))
    session = session_in("volcano")
    play = session.play

    def finish():
        play.race.passed = len(play.race.rings) - 2
        glider, ring = play.game.glider, play.race.next.pose
        glider.x, glider.y, glider.z = ring.at
        until(session, lambda: play.race.finished)

    with closing(play):
        actions.perform(session, "race")
        until(session, lambda: play.race and play.race.seconds > 8)
        assert " glide --race --world volcano " in session.reopen_command()
        finish()
        (path,) = tmp_path.rglob("*.json")
        best = records.load(path).seconds
        assert best == play.race.seconds

        actions.perform(session, "race")
        until(session, lambda: not play.race.finished and play.race.seconds > 1)
        assert math.dist(play.game.ghost.at, play.game.pose.at) < 2
        session.change({"weather.wind": 20})
        finish()
        assert play.race.seconds < best == records.load(path).seconds

        session.camera = replace(session.camera, roll=20.0)
        assert session.place.camera.roll == 0 and len(session.vantage.look) == 2
        actions.visit_world(session, "caves")
        assert play.game is None
        actions.perform(session, "glide")
        assert "no sky" in session.notice.text


def test_the_free_camera_slows_near_the_ground_until_the_wheel_is_turned():
    session, speeds = session_in("volcano"), []
    for height, wheel in ((900, False), (10, False), (10, True)):
        session.jump(Camera((18_335, height, 30_000)))
        if wheel:
            session.flight.change_speed(0)
        for _ in range(8):
            session.advance(0.25, Steering(right=1))
        speeds.append(session.speed)
    assert session.height == pytest.approx(10)
    assert speeds[0] == speeds[2] == pytest.approx(CRUISE_M_S, rel=0.01)
    assert speeds[1] < 15


def test_keys_go_to_the_nearest_river_summit_and_cloud():
    session, world = session_in("highlands"), load_world("highlands")
    actions.perform(session, "river")
    x, y, z = session.camera.position
    assert 0 < y - world.sample(x, z).water < 60

    actions.perform(session, "summit")
    x, y, z = session.camera.position
    steps = np.linspace(-600, 600, 25)
    assert 0 < y - world.heights(x + steps, z + steps[:, None]).max() < 150

    actions.perform(session, "cloud")
    ahead = session.camera.position + np.arange(0, 4000, 50)[:, None] * session.camera.axes()[2]
    density = world.cloud(*ahead.T, session.time)
    assert density[0] == 0 < density.max()

    session.change({"clouds.coverage": 0})
    actions.perform(session, "cloud")
    assert session.notice.text == "No cloud near here"


def test_new_keys_give_way_to_a_users_own():
    keys = Settings().changed({"keys.forward": "I", "keys.up": "R", "keys.tour": "Enter"}).keys
    assert keys.actions()[Chord("I")] == "forward"
    assert [keys.chords(each) for each in ("cloud", "race", "restart", "glide")] == [[]] * 4
    assert keys.label("walk") == "J"


@pytest.mark.needs("Xvfb", "xdotool")
def test_real_keys_glide_bank_and_walk(tmp_path):
    words = "glide", "--world", "volcano", "--size", "320x180", "--quality", "low"
    with virtual_display("400x240") as display, Running(display, tmp_path, *words) as app:
        app.until("session.seconds_in_game > 0.5")
        assert (app("viewer.pictures.scene.mask()") == 5)[90:, 90:230].sum() > 100
        app.xdotool("keydown", "d")
        app.until("session.play.game.glider.bank > 0.9")
        app.xdotool("keyup", "d")
        app.keys("F9", "j")
        app.until("session.switches.muted and session.camera.position[1] < 1")  # afloat
        app.keys("j")
        app.until("session.play.game is None")
        assert not (app("viewer.pictures.scene.mask()") == 5).any()
