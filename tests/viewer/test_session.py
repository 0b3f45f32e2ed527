"""Actions, undo and files, with no window."""

import gc
import json
import math
import os
import pickle
import tempfile
import time
import weakref
from pathlib import Path

import numpy as np
import pytest

import noisescape
from noisescape.settings import SPECS, Settings, Sources, open_world, world_names
from noisescape.settings.keys import ACTIONS
from noisescape.viewer import actions, keyboard
from noisescape.viewer.session import Session
from noisescape.viewer.watch import LOOK_INTERVAL_S, Watch
from noisescape.world.caves.field import CaveField
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.steering import Steering
from noisescape.world.flight.viewpoint import opening_view
from noisescape.world.sky.daylight import hour_at
from noisescape.world.terrain.ground import Ground
from noisescape.world.terrain.volcanoes import volcanoes_round

SKETCH = str(Path(__file__).parents[2] / "examples" / "sketch.png")


@pytest.fixture
def session(tmp_path, monkeypatch):
    monkeypatch.setattr("noisescape.tools.export.files.DEFAULT_MAP_SIDE", 33)
    monkeypatch.chdir(tmp_path)
    return Session(Settings(), opening_view(Settings()), Sources())


def perform(session, *names):
    for name in names:
        session.history.end_gesture()
        actions.perform(session, name)


def clearance(session):
    x, y, z = session.camera.position
    return y - Ground.of(session.settings).heights(np.array([x]), np.array([z]))[0]


@pytest.mark.parametrize("action", sorted(ACTIONS.keys() - keyboard.STEERING - {"compare"}))
def test_every_action_does_something(session, action):
    """All but those that act while their key is held, which tests/viewer/test_window.py holds."""

    def state():
        shown = session.settings, session.camera, session.chosen, session.view, session.screen
        return *shown, session.tour, session.notice, repr(session.switches), session.play.game

    perform(session, "lower")
    before = state()
    perform(session, action)
    while session.export and session.export.running:
        time.sleep(0.01)
    assert state() != before
    assert not (session.notice and session.notice.alarm)


def test_tab_reaches_every_setting_and_each_can_be_changed_and_reset(session):
    reached = set()
    kinds = [("noise", False, SKETCH), ("drainage", False, ""), ("noise", True, "")]
    for base, underground, file in kinds:
        session.change({"terrain.base": base, "caves.enabled": underground, "heightmap.file": file})
        for _ in session.tunable:
            name = session.chosen
            reached.add(name)
            if name not in ("caves.enabled", "terrain.base"):
                perform(session, "lower" if SPECS[name].default == SPECS[name].high else "higher")
                assert session.settings.get(name) != SPECS[name].default
                perform(session, "reset")
            perform(session, "next_setting")
    assert session.settings.differences(Settings()) == {"caves.enabled": True}
    assert reached == {n for n, spec in SPECS.items() if spec.step and not n.startswith("lab.")}


def test_a_change_of_speed_leaves_clouds_and_lava_where_they_are(session):
    session.time = 500.0
    for group in ("clouds", "lava"):
        clock = session.settings.get(f"{group}.speed") * session.time
        for change in (lambda: session.change({f"{group}.speed": 7}), session.undo, session.redo):  # noqa: B023
            change()
            values = getattr(session.settings, group)
            assert values.phase + values.speed * session.time == pytest.approx(clock)


def test_the_camera_stays_above_ground_that_it_dives_at_or_that_rises(session):
    for _ in range(40):
        session.advance(0.25, Steering(forward=0.3, up=-1, boost=True))
        assert clearance(session) > 0
    session.change({"terrain.height": SPECS["terrain.height"].high, "terrain.land": 1})
    assert clearance(session) > 0


def test_undoing_a_new_seed_returns_to_the_old_place_and_redo_to_the_new(session):
    old = session.settings, session.camera
    perform(session, "new_seed")
    new = session.settings, session.camera
    assert new[1] == opening_view(session.settings)
    perform(session, "undo")
    assert (session.settings, session.camera) == old
    perform(session, "redo")
    assert (session.settings, session.camera) == new


def test_a_change_after_undo_leaves_nothing_to_redo(session):
    session.chosen = "terrain.octaves"
    perform(session, "lower", "lower", "undo", "basis", "redo")
    assert session.settings.terrain.octaves == Settings().terrain.octaves - 1
    assert session.notice.text == "Nothing to redo"


def test_the_tour_flies_until_the_pilot_steers_and_waits_while_paused(session):
    start = session.camera
    perform(session, "tour")
    session.advance(0.25, Steering())
    moved = session.camera
    assert moved != start
    perform(session, "pause")
    session.advance(0.25, Steering())
    assert (session.camera, session.time) == (moved, 0.25)
    session.advance(0.25, Steering(yaw=1))
    assert session.tour is None


def test_the_world_key_goes_through_every_named_world(session):
    session.change({"controls.invert": True})
    for name in world_names():
        perform(session, "next_world")
        assert session.settings.terrain == open_world(name, Settings()).settings.terrain
    assert session.settings.controls.invert


def test_the_volcano_key_goes_to_a_view_of_the_nearest_crater(session):
    settings, (x, z) = session.settings, (81_000.0, -47_000.0)
    volcanoes = volcanoes_round(x, z, settings.terrain.volcanoes, settings.seed32)
    nearest = min(volcanoes, key=lambda each: math.hypot(each.x - x, each.z - z))
    session.jump(Camera((x, 9000.0, z)))
    perform(session, "map", "volcano")
    to_crater = np.subtract((nearest.x, nearest.height, nearest.z), session.camera.position)
    assert session.screen == "world"
    assert to_crater @ session.camera.axes()[2] > 0.9 * np.linalg.norm(to_crater)


def test_in_the_caves_no_way_of_moving_ends_in_rock(session):
    def room():
        return CaveField.of(session.settings).openness(session.camera.position)

    session.change({"caves.enabled": True})
    assert room() > 0
    for _ in range(30):
        session.advance(0.25, Steering(forward=1, right=0.5, boost=True))
        assert room() > 0
    for east in range(0, 1000, 200):
        actions.fly_to(session, east, 0.0)
        assert room() > 0
    perform(session, "tour", "volcano")
    assert "No volcano" in session.notice.text
    for _ in range(20):
        session.advance(0.25, Steering())
        assert room() > 0
    session.change({"caves.threshold": SPECS["caves.threshold"].low})
    assert room() > 0
    perform(session, "undo", "undo")
    assert clearance(session) > 100


def test_saving_keeps_the_comments_of_the_open_file_and_another_seed_spares_it(session):
    mine = Path("mine.toml")
    mine.write_text("seed = 5 # my favourite\n")
    actions.visit_world(session, str(mine))
    perform(session, "lower", "save")
    saved = mine.read_text()
    assert "# my favourite" in saved
    assert open_world(mine, Settings()).settings == session.settings
    perform(session, "new_seed", "save", "save")
    assert mine.read_text() == saved
    assert len(list(Path().glob("*.toml"))) == 2


def test_after_undoing_the_opening_of_a_file_saving_spares_it(session):
    theirs = Path("theirs.toml")
    theirs.write_text("[sky]\nhour = 3\n")
    actions.visit_world(session, str(theirs))
    perform(session, "undo", "save")
    assert theirs.read_text() == "[sky]\nhour = 3\n"
    assert len(list(Path().glob("*.toml"))) == 2


def test_reset_returns_to_the_value_of_the_open_world(session):
    Path("flat.toml").write_text("[terrain]\noctaves = 4\n")
    actions.visit_world(session, "flat.toml")
    perform(session, "higher", "save", "higher", "reset")
    assert session.settings.terrain.octaves == 4


def test_reset_keeps_what_config_toml_and_the_flags_asked_for(session):
    Path("config.toml").write_text("[camera]\nfov = 70\n")
    sources = Sources(world="alpine", overrides={"terrain.octaves": 4})
    opened = sources.load().settings
    session = Session(opened, session.camera, sources)
    session.change({"camera.fov": 30, "terrain.octaves": 9})
    session.reset("camera.fov", "terrain.octaves")
    assert session.settings == opened
    perform(session, "next_world")
    session.reset("camera.fov")
    assert session.settings.camera.fov == 70


def test_the_world_key_goes_on_from_a_world_that_has_been_saved(session):
    perform(session, "next_world", "save", "next_world")
    assert session.files.sources.world == world_names()[1]


def test_a_screenshot_from_the_map_shows_the_view_that_it_saves(session):
    perform(session, "map", "screenshot")
    assert (session.screen, session.switches.screenshot) == ("world", True)


def test_an_edit_to_config_toml_is_taken_up_over_a_saved_world(session):
    perform(session, "lower", "save")
    Path("config.toml").write_text("[sky]\nhour = 3\n")
    tuned = session.settings
    actions.reload_settings(session)
    assert session.settings.differences(tuned) == {"sky.hour": 3}


def test_a_save_that_fails_is_shown_and_the_flight_goes_on(session, tmp_path):
    tmp_path.rmdir()
    perform(session, "save")
    assert session.notice.alarm
    assert ".toml" in session.notice.text
    assert session.files.sources.world is None


def test_dropping_a_file_that_is_no_world_changes_nothing(session):
    Path("notes.txt").write_text("shopping list")
    actions.visit_world(session, "notes.txt")
    assert session.settings == Settings()
    assert session.notice.alarm
    assert "notes.txt" in session.notice.text


def test_a_file_is_reported_once_when_it_has_stopped_changing(tmp_path):
    file = tmp_path / "a.toml"
    watch, reports = Watch(lambda: [file]), []
    for look, text in enumerate([None, "half", "half written", None, None]):
        if text:
            file.write_text(text)
        reports.append(watch.changed(look * LOOK_INTERVAL_S))
    assert reports == [False, False, False, True, False]


def test_flight_stops_where_a_saved_file_can_still_return(session):
    session.jump(Camera((1e10, 9000.0, 0.0), yaw=90))
    session.advance(0.25, Steering(forward=1))
    perform(session, "save")
    assert open_world(next(Path().glob("*.toml")), Settings()).vantage.at[0] == 1e10


def test_the_export_key_writes_what_export_ahead_does_and_says_when_it_is_done(session):
    perform(session, "export")
    while not session.export.announced:
        session.advance(0.0, Steering())
        time.sleep(0.02)  # a busy loop would starve the export's thread
    assert session.notice.text == f"Exported {session.export.path}"
    centre = json.loads(noisescape.load_world().export("same.png", ahead=True).read_text())[
        "centre_m"
    ]
    assert Path("same.png").read_bytes() == session.export.path.read_bytes()
    assert (session.export.square.centre_x, session.export.done) == (centre["x"], 1)


def test_marked_viewpoints_are_saved_and_can_be_added_to_later(session):
    for _ in range(2):
        perform(session, "mark")
        session.look(30, 0)
    (file,) = Path().glob("*-flight.toml")
    actions.open_file(session, str(file))
    perform(session, "mark")
    yaws = [each.look[0] for each in open_world(file, Settings()).viewpoints]
    assert np.subtract(yaws, yaws[0]) == pytest.approx([0, 30, 0])


def test_a_heightmaps_width_steps_from_its_own(session):
    actions.open_file(session, SKETCH)
    session.step("heightmap.width", 1)
    assert session.settings.heightmap.width == 17_384


def test_a_heightmap_that_is_saved_again_and_again_keeps_one_temporary_copy(session, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(Path().absolute()))
    versions = []
    for height in range(100, 112):
        np.save("big.npy", np.full((520, 520), height, "f4"))
        os.utime("big.npy", (height, height))
        actions.reload_heightmap(session) if versions else actions.open_file(session, "big.npy")
        versions.append(weakref.ref(session.settings.heightmap.elevation))
        pickle.dumps(session.settings)  # as for the worker
        assert len(list(Path().glob("*.heights"))) == 1
    gc.collect()
    assert [each().highest for each in versions if each()] == [110, 111]
    perform(session, "undo")
    assert session.settings.heightmap.elevation.highest == 110


def test_saving_while_the_heightmap_is_away_leaves_no_message_once_it_is_back(session):
    np.save("hill.npy", np.eye(4) * 300)
    actions.open_file(session, "hill.npy")
    Path("hill.npy").rename("away.npy")
    actions.reload_heightmap(session)
    perform(session, "save")
    assert "Saved" in session.notice.text
    actions.reload_settings(session)
    assert set(session.mistakes) == {"heightmap", "settings"}
    session.change({"sky.hour": 3})
    Path("away.npy").rename("hill.npy")
    actions.reload_heightmap(session)
    assert (session.mistakes, session.settings.sky.hour) == ({}, 3)


def test_one_key_runs_the_day_from_where_the_sun_is_and_stops_it_there(session):
    def hour():
        return hour_at(session.settings.sky, session.time)

    session.time, start = 1000.0, session.settings.sky.hour
    perform(session, "run_day")
    assert hour() == pytest.approx(start)
    session.time += 10.0
    perform(session, "run_day")
    session.time += 10.0
    assert hour() == pytest.approx(start + 2.0)
