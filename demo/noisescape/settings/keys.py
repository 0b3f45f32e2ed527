"""Which key does what: the `[keys]` table of a settings file.

A binding is one or more chords, such as `"Ctrl+Y, Ctrl+Shift+Z"`. An empty one unbinds the action.
"""

import difflib
import string
import sys
from dataclasses import dataclass, fields
from typing import NamedTuple

from noisescape.errors import InputError
from noisescape.settings.spec import choice, text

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
# Actions that a stored file may not know of. Their default key gives way to a binding in the file.
YIELDING_ACTIONS = (
    *("save_glsl", "compare", "export", "mark", "river", "summit", "cloud"),
    *("glide", "race", "restart", "walk", "pilot_view", "mute", "run_day"),
)


class Chord(NamedTuple):
    """A key, and the modifiers held with it. Ctrl stands for Command too, on a Mac."""

    key: str
    ctrl: bool = False
    shift: bool = False

    def __str__(self) -> str:
        return "Ctrl+" * self.ctrl + "Shift+" * self.shift + self.key


MAC_FULLSCREEN = Chord("F", ctrl=True)  # macOS keeps F11 for itself


@dataclass(frozen=True)
class Keys:
    """The key of each action: a letter, a digit, F1 to F12 or a name, after Ctrl+ or Shift+."""

    layout: str = choice("qwerty", ("qwerty", "azerty"), "azerty moves W, A and Q to Z, Q and A")

    forward: str = text("W", "Fly forward")
    left: str = text("A", "Fly left")
    back: str = text("S", "Fly back")
    right: str = text("D", "Fly right")
    up: str = text("Space", "Climb")
    down: str = text("C", "Descend")
    boost: str = text("Shift", "Fly faster while held")
    look_left: str = text("Left", "Look left")
    look_right: str = text("Right", "Look right")
    look_up: str = text("Up", "Look up")
    look_down: str = text("Down", "Look down")
    tour: str = text("T", "Automatic tour")
    volcano: str = text("O", "Nearest volcano")

    next_setting: str = text("Tab", "Next setting")
    previous_setting: str = text("Shift+Tab", "Previous setting")
    lower: str = text("Q", "Lower the setting")
    higher: str = text("E", "Raise the setting")
    reset: str = text("Backspace", "Reset the setting")
    basis: str = text("B", "Next noise basis")
    fractal: str = text("F", "Next fractal")
    new_seed: str = text("N", "New seed")
    next_world: str = text("G", "Next named world")
    undo: str = text("Ctrl+Z", "Undo")
    redo: str = text("Ctrl+Y, Ctrl+Shift+Z", "Redo")

    help: str = text("F1", "Help")
    panel: str = text("F2", "Settings panel")
    hud: str = text("H", "Hide or show the HUD")
    map: str = text("M", "World map")
    lab: str = text("L", "Noise lab")
    view: str = text("V", "Next debug view")
    quality: str = text("F3", "Next quality tier")
    save: str = text("F5", "Save the world")
    save_glsl: str = text("F6", "Save the terrain as GLSL")
    screenshot: str = text("P", "Screenshot")
    fullscreen: str = text("F11", "Full screen")
    pause: str = text("K, Pause", "Pause time")
    cancel: str = text("Escape", "Free the mouse, or close")
    quit: str = text("Ctrl+Q", "Quit")
    compare: str = text("X", "Hold to see before the change")
    export: str = text("F7", "Export the land ahead")
    mark: str = text("F8", "Mark a viewpoint for a film")

    glide: str = text("Enter", "Glide, or stop")
    race: str = text("R", "Race, or back to the last ring")
    restart: str = text("Shift+R", "Race from the start")
    walk: str = text("J", "Walk, or stop")
    pilot_view: str = text("F4", "Pilot's or chase view")
    mute: str = text("F9", "Mute")
    river: str = text("Y", "Nearest river")
    summit: str = text("U", "Nearest summit")
    cloud: str = text("I", "Nearest cloud")
    run_day: str = text("0", "Let the day run, or stop it")

    def __post_init__(self) -> None:
        self.actions()

    def chords(self, action: str) -> list[Chord]:
        """The chords in force for an action. The layout moves only keys left at their default."""
        binding = getattr(self, action)
        if self.layout == "azerty" and binding == getattr(Keys, action):
            binding = AZERTY.get(action, binding)
        chords = [_parse(action, part) for part in binding.split(",") if part.strip()]
        if binding != getattr(Keys, action):
            return chords
        if action in YIELDING_ACTIONS:
            return [chord for chord in chords if not self._taken(chord, action)]
        if action == "fullscreen" and sys.platform == "darwin":
            return [MAC_FULLSCREEN] * (not self._taken(MAC_FULLSCREEN, action)) + chords
        return chords

    def _taken(self, chord: Chord, by_other_than: str) -> bool:
        bindings = ((other, getattr(self, other)) for other in ACTIONS if other != by_other_than)
        parts = ((other, part) for other, binding in bindings for part in binding.split(","))
        # Shift is held to fly faster, so whoever has bound a key uses it with Shift too.
        own = {chord, chord._replace(shift=False)}
        return any(
            part.strip()
            and _parse(other, part) in own
            and getattr(self, other) != getattr(Keys, other)
            for other, part in parts
        )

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


def _parse(action: str, chord: str) -> Chord:
    *modifiers, key = (part.strip().lower() for part in chord.split("+"))
    if key in _BY_LOWER_CASE and set(modifiers) <= {"ctrl", "shift"}:
        return Chord(_BY_LOWER_CASE[key], "ctrl" in modifiers, "shift" in modifiers)
    close = [] if key in _BY_LOWER_CASE else difflib.get_close_matches(key, _BY_LOWER_CASE, n=1)
    hint = f" (did you mean {_BY_LOWER_CASE[close[0]]}?)" if close else ""
    words = ", ".join(name for name in KEY_NAMES if len(name) > 1 and name.isalpha())
    raise InputError(
        f"keys.{action}: {chord.strip()[:40]!r} is not a key{hint}. Allowed, alone or "
        f"after Ctrl+ or Shift+: a letter, a digit, F1 to F12, {words}"
    )
