"""What Windows, macOS and second monitors do differently, acted out with stand-ins."""

import sys
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from noisescape.settings import Settings, Sources
from noisescape.settings.keys import Chord, Keys
from noisescape.viewer import events, gamepad, native
from noisescape.viewer.pacing import Monitor
from noisescape.viewer.session import Session
from noisescape.world.flight.camera import Camera


def screen(x, hertz):
    return SimpleNamespace(x=x, y=0, width=1920, height=1080, get_mode=lambda: Mock(rate=hertz))


def window_at(x, fullscreen=False):
    screens = [screen(0, 60), screen(1920, 144)]
    window = Mock(vsync=True, fullscreen=fullscreen, screen=screens[0], scale=1.0)
    window.display.get_screens.return_value = screens
    window.get_location.return_value = x, 100
    window.get_size.return_value = window.get_framebuffer_size.return_value = 1280, 720
    return window


@pytest.mark.parametrize(("x", "index", "hertz"), [(0, 0, 60), (1500, 1, 144), (9000, 0, 60)])
def test_pacing_and_full_screen_follow_the_window_to_another_monitor(x, index, hertz, monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    window = window_at(x)
    assert native.monitor_of(window) == Monitor(hertz, swap_waits=True)
    native.enter_fullscreen(window)
    window.set_fullscreen.assert_called_once_with(True, screen=window.display.get_screens()[index])


def test_on_windows_a_swap_waits_only_in_full_screen(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    assert [native.monitor_of(window_at(0, full)).swap_waits for full in (False, True)] == [0, 1]


def test_on_retina_moving_and_dragging_turn_the_camera_as_far_as_elsewhere(monkeypatch):
    monkeypatch.setattr(events, "imgui", Mock())
    session = Session(Settings(), Camera((0.0, 9000.0, 0.0)), Sources())
    session.switches.mouse_captured = True
    handlers = events.Events(Mock(scale=2.0), session, Mock())
    monkeypatch.setattr(sys, "platform", "darwin")
    handlers.on_mouse_motion(0, 0, 200, 0)  # 100 points
    handlers.on_mouse_drag(0, 0, 100, 0, 1, 0)
    assert session.camera.yaw == pytest.approx(200 * events.DEGREES_PER_PIXEL)


def test_on_macos_command_f_fills_the_screen_unless_it_is_taken(monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    assert Keys().chords("fullscreen") == [Chord("F", ctrl=True), Chord("F11")]
    assert Keys(tour="Ctrl+F").actions()[Chord("F", ctrl=True)] == "tour"


@pytest.mark.parametrize("failing", ["manager", "open"])
def test_a_controller_that_fails_is_ignored_with_a_note(failing, monkeypatch):
    broken, sound, notes = Mock(), Mock(), []
    manager = Mock(return_value=Mock(get_controllers=lambda: [broken, sound]))
    (manager if failing == "manager" else broken.open).side_effect = ValueError("NULL pointer")
    monkeypatch.setattr(gamepad, "pyglet", Mock(input=Mock(ControllerManager=manager)))
    gamepad.Gamepad(print, notes.append).listen()
    assert len(notes) == 1
    assert "ignored: ValueError: NULL pointer" in notes[0]
    assert sound.push_handlers.called == (failing == "open")
