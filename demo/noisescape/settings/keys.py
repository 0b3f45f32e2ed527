"""Which key does what: the `[keys]` table of a settings file.

A binding is one or more chords, such as `"Ctrl+Y, Ctrl+Shift+Z"`. An empty one unbinds the action.
"""

import difflib
import string
from dataclasses import dataclass, field, fields
from typing import NamedTuple

from noisescape.errors import InputError
from noisescape.settings.spec import Spec, choice

KEY_NAMES = (
    *string.ascii_uppercase,
    *string.digits,
    *(f"F{number}" for number in range(1, 13)),
    *("Left", "Right", "Up", "Down", "Home", "End", "PageUp", "PageDown", "Insert", "Delete"),
    *("Space", "Tab", "Enter", "Backspace", "Escape", "Pause", "Shift", "Ctrl", "Alt"),
    *("Minus", "Equal", "Comma", "Period", "Slash", "Backslash", "Semicolon", "Apostrophe"),
    *("Grave", "BracketLeft", "BracketRight"),
)
_BY_LOWER_CASE = {name.lower(): name for name in KEY_NAMES} | {"esc": "Escape"}

# The keys that lie, on a French keyboard, where W, A and Q lie on an English one.
AZERTY = {"forward": "Z", "left": "Q", "lower": "A"}


class Chord(NamedTuple):
    """A key, and the modifiers held with it. Ctrl stands for Command too, on a Mac."""

    key: str
    ctrl: bool = False
    shift: bool = False

    def __str__(self) -> str:
        return "Ctrl+" * self.ctrl + "Shift+" * self.shift + self.key


def _key(default: str, help: str) -> str:
    return field(default=default, metadata={"spec": Spec(help)})


@dataclass(frozen=True)
class Keys:
    """The key of each action: a letter, a digit, F1 to F12 or a name, after Ctrl+ or Shift+."""

    layout: str = choice("qwerty", ("qwerty", "azerty"), "azerty moves W, A and Q to Z, Q and A")

    forward: str = _key("W", "Fly forward")
    left: str = _key("A", "Fly left")
    back: str = _key("S", "Fly back")
    right: str = _key("D", "Fly right")
    up: str = _key("Space", "Climb")
    down: str = _key("C", "Descend")
    boost: str = _key("Shift", "Fly faster while held")
    look_left: str = _key("Left", "Look left")
    look_right: str = _key("Right", "Look right")
    look_up: str = _key("Up", "Look up")
    look_down: str = _key("Down", "Look down")
    tour: str = _key("T", "Automatic tour")
    volcano: str = _key("O", "Nearest volcano")

    next_setting: str = _key("Tab", "Next setting")
    previous_setting: str = _key("Shift+Tab", "Previous setting")
    lower: str = _key("Q", "Lower the setting")
    higher: str = _key("E", "Raise the setting")
    reset: str = _key("Backspace", "Reset the setting")
    basis: str = _key("B", "Next noise basis")
    fractal: str = _key("F", "Next fractal")
    new_seed: str = _key("N", "New seed")
    next_world: str = _key("G", "Next named world")
    undo: str = _key("Ctrl+Z", "Undo")
    redo: str = _key("Ctrl+Y, Ctrl+Shift+Z", "Redo")

    help: str = _key("F1", "Help")
    panel: str = _key("F2", "Settings panel")
    hud: str = _key("H", "Hide or show the HUD")
    map: str = _key("M", "World map")
    lab: str = _key("L", "Noise lab")
    view: str = _key("V", "Next debug view")
    quality: str = _key("F3", "Next quality tier")
    save: str = _key("F5", "Save the world")
    screenshot: str = _key("P", "Screenshot")
    fullscreen: str = _key("F11", "Full screen")
    pause: str = _key("K, Pause", "Pause time")
    cancel: str = _key("Escape", "Free the mouse, or close")
    quit: str = _key("Ctrl+Q", "Quit")

    def __post_init__(self) -> None:
        self.actions()

    def chords(self, action: str) -> list[Chord]:
        """The chords in force for an action. The layout moves only keys left at their default."""
        text = getattr(self, action)
        if self.layout == "azerty" and text == getattr(Keys, action):
            text = AZERTY.get(action, text)
        return [_parse(action, part) for part in text.split(",") if part.strip()]

    def label(self, action: str) -> str:
        """The first chord of an action, for a hint on screen."""
        return next(map(str, self.chords(action)), "(no key)")

    def actions(self) -> dict[Chord, str]:
        """The action of every bound chord."""
        bound: dict[Chord, str] = {}
        for action in ACTIONS:
            for chord in self.chords(action):
                if bound.setdefault(chord, action) != action:
                    raise InputError(
                        f"keys.{bound[chord]} and keys.{action} are both {chord}: "
                        'give one of them another key, or "" for none'
                    )
        return bound


ACTIONS: dict[str, str] = {
    each.name: each.metadata["spec"].help for each in fields(Keys) if each.name != "layout"
}


def _parse(action: str, text: str) -> Chord:
    *modifiers, key = (part.strip().lower() for part in text.split("+"))
    if key in _BY_LOWER_CASE and set(modifiers) <= {"ctrl", "shift"}:
        return Chord(_BY_LOWER_CASE[key], "ctrl" in modifiers, "shift" in modifiers)
    close = [] if key in _BY_LOWER_CASE else difflib.get_close_matches(key, _BY_LOWER_CASE, n=1)
    hint = f" (did you mean {_BY_LOWER_CASE[close[0]]}?)" if close else ""
    words = ", ".join(name for name in KEY_NAMES if len(name) > 1 and name.isalpha())
    raise InputError(
        f"keys.{action}: {text.strip()!r} is not a key{hint}. Allowed, alone or after Ctrl+ or "
        f"Shift+: a letter, a digit, F1 to F12, {words}"
    )
