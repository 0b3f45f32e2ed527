"""pyglet's symbols for the keys that `settings.keys` names."""

import string
import sys

from pyglet.window import key

from noisescape.settings.keys import KEY_NAMES

# Each key has the symbol of its own name, but for these. On X11, Shift gives a key the symbol of
# what it would type, and a key that goes down as one symbol may come up as the other.
_SYMBOLS = {
    "Shift": (key.LSHIFT, key.RSHIFT),
    "Ctrl": (key.LCTRL, key.RCTRL, key.LCOMMAND, key.RCOMMAND),
    "Alt": (key.LALT, key.RALT, key.LOPTION, key.ROPTION, key.LMETA),
    "Enter": (key.ENTER, key.NUM_ENTER),
    "Minus": (key.MINUS, key.UNDERSCORE),
    "Equal": (key.EQUAL, key.PLUS),
    "Comma": (key.COMMA, key.LESS),
    "Period": (key.PERIOD, key.GREATER),
    "Slash": (key.SLASH, key.QUESTION),
    "Backslash": (key.BACKSLASH, key.BAR),
    "Semicolon": (key.SEMICOLON, key.COLON),
    "Apostrophe": (key.APOSTROPHE, key.DOUBLEQUOTE),
    "Grave": (key.GRAVE, key.ASCIITILDE),
    "BracketLeft": (key.BRACKETLEFT, key.BRACELEFT),
    "BracketRight": (key.BRACKETRIGHT, key.BRACERIGHT),
} | {
    digit: (ord(digit), ord(mark)) for digit, mark in zip(string.digits, ")!@#$%^&*(", strict=True)
}

# Where X11 gives a symbol that pyglet does not know, as for Shift+Tab or a Cyrillic letter, pyglet
# passes on the key's keycode instead. These are the keycodes of the first key in three rows.
_X11_ROWS = {23: ("Tab", *"QWERTYUIOP"), 38: (*"ASDFGHJKL",), 52: (*"ZXCVBNM",)}
_KEYCODES = {
    name: (key.user_key(keycode),)
    for first, row in _X11_ROWS.items()
    for keycode, name in enumerate(row, first)
    if sys.platform == "linux"
}

SYMBOLS: dict[str, tuple[int, ...]] = {
    name: (_SYMBOLS.get(name) or (getattr(key, name.upper()),)) + _KEYCODES.get(name, ())
    for name in KEY_NAMES
}
NAMES = {symbol: name for name, symbols in SYMBOLS.items() for symbol in symbols}
