"""Turns named keys into actions: pressed once, repeated while held, or steering while held."""

from noisescape.settings.keys import Chord, Keys
from noisescape.world.flight.steering import Steering

AXES = {  # each axis of steering, and the actions that push it down and up
    "right": ("left", "right"),
    "up": ("down", "up"),
    "forward": ("back", "forward"),
    "yaw": ("look_left", "look_right"),
    "pitch": ("look_down", "look_up"),
}
STEERING = {"boost", *(action for pair in AXES.values() for action in pair)}
# Not undo: macOS sends no key-up while Command is down, so a tap would look like a hold.
REPEATING = {"lower", "higher", "next_setting", "previous_setting"}
REPEAT_DELAY_S = 0.35
REPEAT_INTERVAL_S = 0.06

# What the keys 1 to 9 type, with and without Shift. Their key symbols are of no use: they change
# with Shift on X11, and differ from one system to the next on a French keyboard.
DIGIT_ROWS = {"qwerty": ("123456789", "!@#$%^&*("), "azerty": ("123456789", "&é\"'(-è_ç")}


class Keyboard:
    """Which actions are held. Keys are named as in `settings.keys`."""

    def __init__(self) -> None:
        self._held: dict[str, str] = {}  # key: action
        self._pressed: set[str] = set()  # actions since the last frame, however briefly held
        self._repeats: dict[str, float] = {}  # key: when its action is next due

    def press(self, keys: Keys, chord: Chord, now: float) -> str | None:
        """Note a key going down. Returns the action to perform at once, if there is one."""
        action = _action_of(keys.actions(), chord)
        if action is None:
            return None
        self._held[chord.key] = action
        self._pressed.add(action)
        if action in REPEATING:
            self._repeats[chord.key] = now + REPEAT_DELAY_S
        return None if action in STEERING else action

    def release(self, key: str) -> None:
        self._held.pop(key, None)
        self._repeats.pop(key, None)

    def release_all(self) -> None:
        self._held.clear()
        self._pressed.clear()
        self._repeats.clear()

    def holds(self, action: str) -> bool:
        return action in self._held.values()

    def repeats(self, now: float) -> list[str]:
        """The held actions that are due again: once a frame at most, so each step is seen."""
        due = [key for key, time in self._repeats.items() if time <= now]
        for key in due:
            self._repeats[key] = max(self._repeats[key] + REPEAT_INTERVAL_S, now)
        return [self._held[key] for key in due]

    def steering(self) -> Steering:
        """For one frame. A tap that fell between two frames counts as held for this one."""
        held, self._pressed = {*self._held.values(), *self._pressed}, set()
        axes = {axis: float((more in held) - (less in held)) for axis, (less, more) in AXES.items()}
        return Steering(**axes, boost="boost" in held)


def digit_typed(keys: Keys, text: str) -> int | None:
    """Which of the keys 1 to 9 typed this text, unless that key is bound to an action."""
    for row in DIGIT_ROWS[keys.layout]:
        if len(text) == 1 and text in row:
            digit = row.index(text) + 1
            return None if Chord(str(digit)) in keys.actions() else digit
    return None


def _action_of(bound: dict[Chord, str], chord: Chord) -> str | None:
    """A modifier that is held to fly, as Shift is to boost, does not disable the other keys."""
    plain = Chord(chord.key, ctrl=chord.ctrl and Chord("Ctrl") not in bound)
    return bound.get(chord) or bound.get(plain)
