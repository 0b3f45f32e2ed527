"""pyglet's events, passed on to the keyboard, the session and Dear ImGui."""

import time

from imgui_bundle import imgui
from pyglet.window import key, mouse

from noisescape.game.soaring import Soaring
from noisescape.settings.keys import Chord
from noisescape.viewer import actions
from noisescape.viewer.gamepad import IN_A_GLIDER, Gamepad
from noisescape.viewer.gui import Gui
from noisescape.viewer.keyboard import Keyboard, digit_typed
from noisescape.viewer.native import NativeWindow, pixels_per_unit
from noisescape.viewer.session import Session
from noisescape.viewer.symbols import NAMES, SYMBOLS
from noisescape.world.flight.steering import Steering

DEGREES_PER_PIXEL = 0.12
MOVE_SETTLES_S = 0.3  # listing the monitors is slow on X11, so it waits for a drag to end

_EDITING_KEYS = {  # what a text field needs, beside the text itself
    "Left": imgui.Key.left_arrow,
    "Right": imgui.Key.right_arrow,
    **{
        name: getattr(imgui.Key, name.lower())
        for name in ("Home", "End", "Delete", "Backspace", "Enter", "Escape", *"ACVXYZ")
    },
}
_MODIFIERS = {"Ctrl": imgui.Key.mod_ctrl, "Shift": imgui.Key.mod_shift}
_BUTTONS = {mouse.LEFT: 0, mouse.RIGHT: 1, mouse.MIDDLE: 2}


class Events:
    """The window's handlers. While a text field is in use it has the keys to itself."""

    def __init__(self, window: NativeWindow, session: Session, gui: Gui) -> None:
        self._window, self._session, self._gui = window, session, gui
        self._keyboard = Keyboard()
        self.gamepad = Gamepad(self._on_button, session.notify)
        self.hidden = False
        self._regained_focus = False
        self._moved_at: float | None = None
        clipboard = imgui.get_platform_io()
        clipboard.platform_get_clipboard_text_fn = lambda _: window.get_clipboard_text()
        clipboard.platform_set_clipboard_text_fn = lambda _, text: window.set_clipboard_text(text)

    def poll(self, now: float) -> Steering:
        """Repeat the keys that are held, and say how the pilot is steering."""
        if self._gui.io.want_text_input:
            self._keyboard.release_all()
        for action in self._keyboard.repeats(now):
            actions.perform(self._session, action)
        self._session.switches.compare = self._keyboard.holds("compare")
        sticks = self.gamepad.steering(self._session.settings.controls)
        return sticks if sticks.active else self._keyboard.steering()

    def has_regained_focus(self) -> bool:
        """Since this was last asked."""
        regained, self._regained_focus = self._regained_focus, False
        return regained

    def has_moved(self, now: float) -> bool:
        """True once after the window has been moved and let go, perhaps onto another monitor."""
        if self._moved_at is None or now - self._moved_at < MOVE_SETTLES_S:
            return False
        self._moved_at = None
        return True

    def forget_keys(self) -> None:
        """For when key-ups will be lost: the window loses focus, or is made anew."""
        self._keyboard.release_all()
        self._gui.io.clear_input_keys()
        self._x11_held().clear()

    def on_key_press(self, symbol: int, modifiers: int) -> bool:
        name = NAMES.get(symbol, "")
        typing = self._gui.io.want_text_input
        if name in _MODIFIERS:
            self._gui.io.add_key_event(_MODIFIERS[name], True)
        elif typing and name in _EDITING_KEYS:
            self._gui.io.add_key_event(_EDITING_KEYS[name], True)
        if not typing:
            ctrl = bool(modifiers & (key.MOD_CTRL | key.MOD_COMMAND))
            chord = Chord(name, ctrl, bool(modifiers & key.MOD_SHIFT))
            keys = self._session.settings.keys
            if action := self._keyboard.press(keys, chord, time.perf_counter()):
                self._session.history.end_gesture()
                actions.perform(self._session, action)
        return True  # or pyglet would close the window on Escape

    def on_key_release(self, symbol: int, modifiers: int) -> None:
        name = NAMES.get(symbol, "")
        self._keyboard.release(name)
        self._x11_held().difference_update(SYMBOLS.get(name, ()))
        if imgui_key := _MODIFIERS.get(name) or _EDITING_KEYS.get(name):
            self._gui.io.add_key_event(imgui_key, False)

    def on_text(self, text: str) -> None:
        if self._gui.io.want_text_input:
            self._gui.io.add_input_characters_utf8("".join(filter(str.isprintable, text)))
        elif digit := digit_typed(self._session.settings.keys, text):
            actions.press_digit(self._session, digit)

    def on_mouse_motion(self, x: float, y: float, dx: float, dy: float) -> None:
        pixels = pixels_per_unit(self._window)  # on Retina pyglet doubles motion, but not drags
        self.on_mouse_drag(x, y, dx / pixels, dy / pixels)

    def on_mouse_drag(self, x: float, y: float, dx: float, dy: float, *_: int) -> None:
        if not self._session.switches.mouse_captured:
            self._point_at(x, y)
        elif dx or dy:
            controls = self._session.settings.controls
            degrees = DEGREES_PER_PIXEL * controls.sensitivity
            self._session.look(dx * degrees, (-dy if controls.invert else dy) * degrees)

    def on_mouse_press(self, x: float, y: float, button: int, modifiers: int) -> None:
        if button in _BUTTONS and not self._session.switches.mouse_captured:
            self._session.history.end_gesture()
            self._point_at(x, y)
            self._gui.io.add_mouse_button_event(_BUTTONS[button], True)

    def on_mouse_release(self, x: float, y: float, button: int, modifiers: int) -> None:
        if button in _BUTTONS:
            self._gui.io.add_mouse_button_event(_BUTTONS[button], False)

    def on_mouse_scroll(self, x: float, y: float, sideways: float, notches: float) -> None:
        self._gui.io.add_mouse_wheel_event(0.0, notches or sideways)  # macOS turns Shift+wheel

    def on_file_drop(self, x: float, y: float, paths: list[str]) -> None:
        if paths:
            self._session.show("world")
            actions.open_file(self._session, paths[0])

    def on_move(self, x: int, y: int) -> None:
        self._moved_at = time.perf_counter()

    def on_activate(self) -> None:
        self._regained_focus = True

    def on_deactivate(self) -> None:
        self._session.switches.mouse_captured = False
        self.forget_keys()

    def on_hide(self) -> None:
        self.hidden = True

    def on_show(self) -> None:
        self.hidden = False

    def on_close(self) -> bool:
        self._session.switches.quit = True
        return True

    def _on_button(self, action: str) -> None:
        gliding = isinstance(self._session.play.game, Soaring)
        actions.perform(self._session, IN_A_GLIDER.get(action, action) if gliding else action)

    def _point_at(self, x: float, y: float) -> None:
        height, scale = self._window.get_framebuffer_size()[1], self._gui.scale
        self._gui.io.add_mouse_pos_event(x / scale, (height - 1 - y) / scale)

    def _x11_held(self) -> set[int]:
        """The symbols that pyglet takes to be held. It swallows the next press of each."""
        return getattr(self._window, "pressed_keys", set())
