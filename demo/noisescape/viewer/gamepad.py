"""Flying with a game controller, plugged in before or after the start."""

import math
from collections.abc import Callable
from typing import Any

import pyglet

from noisescape.settings.preferences import Controls
from noisescape.world.flight import Steering

BOOST_BUTTONS = {"a", "leftstick"}
BUTTONS = {
    "b": "cancel",
    "x": "volcano",
    "y": "tour",
    "leftshoulder": "next_world",
    "rightshoulder": "new_seed",
    "back": "help",
    "start": "pause",
}
DPAD = {(-1, 0): "lower", (1, 0): "higher", (0, 1): "previous_setting", (0, -1): "next_setting"}


def beyond_dead_zone(x: float, y: float, dead_zone: float) -> tuple[float, float]:
    """A tilt that rises from 0 at the edge of a round dead zone to 1. pyglet applies none."""
    tilt = math.hypot(x, y)
    if tilt <= dead_zone:
        return 0.0, 0.0
    gain = (min(tilt, 1.0) - dead_zone) / (1.0 - dead_zone) / tilt
    return x * gain, y * gain


class Gamepad:
    """Handles pyglet's controller events. The left stick flies and the right one looks."""

    def __init__(self, perform: Callable[[str], None]) -> None:
        self._perform = perform
        self._centre()

    def listen(self) -> None:
        """Open every controller, now and as they arrive."""
        try:
            self._manager = pyglet.input.ControllerManager()
        except OSError:  # a container or a remote session may have no input devices at all
            return
        self._manager.push_handlers(on_connect=self.on_connect, on_disconnect=self.on_disconnect)
        for controller in self._manager.get_controllers():
            self.on_connect(controller)

    def steering(self, controls: Controls) -> Steering:
        right, forward = beyond_dead_zone(*self._sticks["leftstick"], controls.dead_zone)
        yaw, pitch = beyond_dead_zone(*self._sticks["rightstick"], controls.dead_zone)
        pull = self._triggers["righttrigger"] - self._triggers["lefttrigger"]
        up, _ = beyond_dead_zone(pull, 0.0, controls.dead_zone)
        pitch = -pitch if controls.invert else pitch
        return Steering(right, up, forward, yaw, pitch, bool(self._boosting))

    def on_connect(self, controller: Any) -> None:
        try:
            controller.open()
        except (OSError, pyglet.input.DeviceException):  # another program has it
            return
        controller.push_handlers(self)

    def on_disconnect(self, controller: Any) -> None:
        self._centre()

    def on_stick_motion(self, controller: Any, stick: str, tilt: tuple[float, float]) -> None:
        # Up is positive here on every system, which is not so of the controller's attributes.
        self._sticks[stick] = tilt

    def on_trigger_motion(self, controller: Any, trigger: str, pull: float) -> None:
        self._triggers[trigger] = pull

    def on_dpad_motion(self, controller: Any, way: tuple[float, float]) -> None:
        if action := DPAD.get((round(way[0]), round(way[1]))):
            self._perform(action)

    def on_button_press(self, controller: Any, button: str) -> None:
        self._boosting |= {button} & BOOST_BUTTONS
        if button in BUTTONS:
            self._perform(BUTTONS[button])

    def on_button_release(self, controller: Any, button: str) -> None:
        self._boosting.discard(button)

    def _centre(self) -> None:
        self._sticks = {"leftstick": (0.0, 0.0), "rightstick": (0.0, 0.0)}
        self._triggers = {"lefttrigger": 0.0, "righttrigger": 0.0}
        self._boosting: set[str] = set()
