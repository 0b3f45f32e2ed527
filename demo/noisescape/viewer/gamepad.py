"""Flying with a game controller, plugged in before or after the start."""

import logging
import math
from collections.abc import Callable
from contextlib import suppress
from traceback import walk_tb
from typing import Any

import pyglet

from noisescape.settings.preferences import Controls
from noisescape.world.flight.steering import Steering

BOOST_BUTTONS = {"a", "leftstick"}
BUTTONS = {
    "b": "cancel",
    "x": "volcano",
    "y": "tour",
    "leftshoulder": "next_world",
    "rightshoulder": "new_seed",
    "back": "help",
    "start": "pause",
    "rightstick": "glide",
}
IN_A_GLIDER = {"volcano": "race", "tour": "pilot_view"}  # what those buttons do there instead
DPAD = {(-1, 0): "lower", (1, 0): "higher", (0, 1): "previous_setting", (0, -1): "next_setting"}

log = logging.getLogger("noisescape")


def beyond_dead_zone(x: float, y: float, dead_zone: float) -> tuple[float, float]:
    """A tilt that rises from 0 at the edge of a round dead zone to 1. pyglet applies none."""
    tilt = math.hypot(x, y)
    if tilt <= dead_zone:
        return 0.0, 0.0
    gain = (min(tilt, 1.0) - dead_zone) / (1.0 - dead_zone) / tilt
    return x * gain, y * gain


class Gamepad:
    """Handles pyglet's controller events. The left stick flies and the right one looks."""

    def __init__(self, perform: Callable[[str], None], notify: Callable[[str], None]) -> None:
        self._perform, self._notify = perform, notify
        self._opened: list[Any] = []
        self._centre()

    def listen(self) -> None:
        """Open every controller, now and as they arrive."""
        try:
            self._manager = pyglet.input.ControllerManager()
            self._manager.push_handlers(
                on_connect=self.on_connect, on_disconnect=self.on_disconnect
            )
            controllers = self._manager.get_controllers()
        except FileNotFoundError:  # a container or a remote session may have no input devices
            return
        except Exception as error:  # pyglet's controller code raises whatever the system does
            self._note("game controllers are", error)
            return
        for controller in controllers:
            self.on_connect(controller)

    def takes_blame(self, error: Exception) -> bool:
        """Whether an error came from reading a controller. If so, all that are open are closed."""
        modules = [frame.f_globals.get("__name__", "") for frame, _ in walk_tb(error.__traceback__)]
        ours_or_input = [
            name for name in modules if name.startswith(("noisescape", "pyglet.input"))
        ]
        if not ours_or_input or not ours_or_input[-1].startswith("pyglet.input"):
            return False
        for controller in self._opened:
            with suppress(Exception):
                controller.close()
        self._opened = []
        self._centre()
        self._note("a game controller is", error)
        return True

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
        except Exception as error:  # such as that another program has it
            self._note("a game controller is", error)
            return
        controller.push_handlers(self)
        self._opened.append(controller)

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

    def _note(self, subject: str, error: Exception) -> None:
        message = f"{subject} ignored: {type(error).__name__}: {error}"
        log.warning("%s", message)
        self._notify(message[0].upper() + message[1:])

    def _centre(self) -> None:
        self._sticks = {"leftstick": (0.0, 0.0), "rightstick": (0.0, 0.0)}
        self._triggers = {"lefttrigger": 0.0, "righttrigger": 0.0}
        self._boosting: set[str] = set()
