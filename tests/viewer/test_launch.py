"""Starting and leaving the window: flags, saving, and the ways back to a view."""

import os
import re
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from desktop import PATIENCE_S, Running, virtual_display

from noisescape.render.software.rewrites import PLAIN_VARIABLE

pytestmark = pytest.mark.needs("Xvfb", "xdotool")

SMALL = ("--size", "256x144", "--quality", "low")


@pytest.fixture(scope="module")
def display():
    with virtual_display("320x180") as name:
        yield name


def bare_picture(app):
    app("vars(session.switches).update(paused=True, hud=False), setattr(session, 'notice', None)")
    return app.picture().astype(int)


def test_a_saved_world_and_the_printed_command_both_return_to_the_view(display, tmp_path):
    with Running(display, tmp_path, *SMALL, "--seed", "it's $HOME", "--tour") as app:
        start = app("session.camera")
        app.until(lambda: app("session.camera") != start)
        app.keys("k", "5", "q", "q", "F5")
        app.until("session.notice and 'Saved' in session.notice.text")
        settings, camera, time = app("settings, session.camera, session.time")
        app.frames(30)
        before = bare_picture(app)
        app.keys("ctrl+q")
        command = app.process.communicate(timeout=PATIENCE_S)[0]
        assert app.process.returncode == 0

    (saved,) = tmp_path.glob("*.toml")
    with Running(display, tmp_path, *SMALL, "--world", saved.name) as app:
        assert app("settings, session.camera.position") == (settings, camera.position)
        app(f"setattr(session.switches, 'paused', True), setattr(session, 'time', {time})")
        app.until(lambda: np.abs(bare_picture(app) - before).mean() < 2.5)
        app.process.send_signal(signal.SIGINT)
        assert app.process.communicate(timeout=PATIENCE_S)[0].startswith("noisescape")

    with Running(display, tmp_path, *shlex.split(command)[1:], *SMALL) as app:
        assert app("settings") == settings
        assert app("session.camera.position") == pytest.approx(camera.position, abs=0.01)


def test_frames_ends_the_run_and_reports_the_frame_rate(display, tmp_path):
    result = subprocess.run(
        [sys.executable, "-m", "noisescape", "--frames", "5", "--fullscreen"],
        cwd=tmp_path,
        env=os.environ | {"DISPLAY": display, PLAIN_VARIABLE: ""},  # as with no GPU
        capture_output=True,
        text=True,
        timeout=PATIENCE_S,
    )
    assert result.returncode == 0, result.stderr
    assert re.search(r"5 frames, median .* fps.* window of 320x180", result.stderr)
    assert "--at=" in result.stdout
    assert not list(tmp_path.iterdir())  # no imgui.ini


def test_random_inputs_break_nothing():
    script = Path(__file__).with_name("random_inputs.py")
    result = subprocess.run([sys.executable, script, "--short"], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr


FAULTY = """
import sys, pyglet
from noisescape import cli
from noisescape.errors import ShaderError
from noisescape.viewer import events
from noisescape.viewer import launch
from noisescape.viewer import window

ticks, tick, run = [], window.Viewer.tick, pyglet.app.run

def swallowing_run(_):
    "As on Apple Silicon, where the system's callback prints an error and carries on."
    pyglet.app.event_loop.has_exit = pyglet.window.Window._enable_event_queue = False
    while not pyglet.app.event_loop.has_exit and len(ticks) < 50:
        try:
            next(iter(pyglet.app.windows)).draw(0)
        except Exception:
            print("swallowed", file=sys.stderr)

def faulty_tick(viewer):
    ticks.append(1)
    if len(ticks) == 3:
        exec(sys.argv[1])
    tick(viewer)

window.Viewer.tick = faulty_tick
if "schedule" not in sys.argv[1]:
    pyglet.app.run = swallowing_run
sys.exit(cli.main(sys.argv[2:]))
"""


def run_with_fault(display, folder, fault):
    environment = os.environ | {"DISPLAY": display, "NOISESCAPE_STRICT": ""}
    command = [sys.executable, "-c", FAULTY, fault, *SMALL, "--frames", "8", "--at", "5,4000,6"]
    return subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True, timeout=PATIENCE_S
    )


@pytest.mark.parametrize(
    ("fault", "told"),
    [
        ("viewer.pictures._renderer.draw = lambda *_: 1 / 0", "ZeroDivisionError"),
        ("viewer.window.dispatch_event('on_mouse_scroll')", "TypeError"),
        ("viewer.pictures._renderer.draw = lambda *_: exec('raise ShaderError(7)')", "stopped: 7"),
    ],
    ids=["frame", "event", "shader"],
)
def test_an_error_ends_the_flight_once_with_the_way_back(display, tmp_path, fault, told):
    result = run_with_fault(display, tmp_path, fault)
    assert result.returncode == 1
    assert result.stderr.count(told) == 1
    assert not re.search("Traceback|swallowed", result.stderr)
    assert "--at=5,4000,6" in result.stdout


def test_a_controller_that_fails_in_flight_does_not_end_it(display, tmp_path):
    reader = "eval('lambda _: [][0]', {'__name__': 'pyglet.input.evdev'})"
    result = run_with_fault(display, tmp_path, f"pyglet.clock.schedule_once({reader}, 0)")
    assert result.returncode == 0, result.stderr
    assert "a game controller is ignored: IndexError" in result.stderr
    assert "8 frames" in result.stderr


def test_with_the_rewrites_the_window_has_the_colours_of_the_picture(
    display, tmp_path, monkeypatch
):
    """llvmpipe has fast paths for filling a window, which no offscreen picture takes."""
    monkeypatch.delenv(PLAIN_VARIABLE)
    with Running(display, tmp_path, "--size", "320x180", "--quality", "low") as app:
        shown, drawn = bare_picture(app), app("viewer.pictures.scene.picture()")
    assert np.abs(shown - drawn).mean(axis=(0, 1)).max() < 4
