"""Any integer or any text names a world, and names the same one on every machine."""

import hashlib
import re
import unicodedata
from numbers import Integral

from noisescape.errors import InputError
from noisescape.settings.limits import MAX_SEED_CHARACTERS

Seed = int | str

_JOINERS = "\N{ZERO WIDTH JOINER}\N{ZERO WIDTH NON-JOINER}"  # part of emoji, and of Persian words
_WHOLE_NUMBER = re.compile(r"\s*([+-]?[0-9]+)(\.0+)?\s*")


def parse_seed(raw: object) -> Seed:
    """The one spelling of a seed: 7, 7.0 and "7" are the same, as are both Unicode forms of é."""
    if isinstance(raw, bool) or not isinstance(raw, Integral | float | str):
        raise InputError("must be a whole number, or text in quotes")
    if isinstance(raw, float) and raw.is_integer():
        raw = int(raw)
    too_large = isinstance(raw, int) and abs(raw) >= 10**MAX_SEED_CHARACTERS
    if too_large or not 0 < len(str(raw)) <= MAX_SEED_CHARACTERS:
        raise InputError(f"must have 1 to {MAX_SEED_CHARACTERS} characters")
    text = unicodedata.normalize("NFC", str(raw))
    if any(unicodedata.category(letter) == "Cs" for letter in text):
        raise InputError("holds bytes that are not text; use UTF-8")
    whole = _WHOLE_NUMBER.fullmatch(text)
    return int(whole[1]) if whole else text


def seed_bits(seed: Seed) -> int:
    """The 32 bits that the noise is given: the number itself if it fits, or else its SHA-256."""
    seed = parse_seed(seed)
    if isinstance(seed, int) and 0 <= seed < 2**32:
        return seed
    return int.from_bytes(hashlib.sha256(str(seed).encode()).digest()[:4], "big")


def hidden_characters_note(seed: Seed) -> str:
    """A warning if the seed holds something that cannot be seen, and so names another world."""
    text = str(seed)
    hidden = next((each for each in text if not each.isprintable() and each not in _JOINERS), "")
    if hidden:
        what = f"U+{ord(hidden):04X} ({unicodedata.name(hidden, 'control character').lower()})"
    elif text != text.strip():
        what = "a space at its start or end"
    else:
        return ""
    return (
        f"the seed '{show_seed(text[:40])}' has {what}, which counts: "
        "typed without it, it names another world."
    )


def show_seed(seed: Seed) -> str:
    """The seed on one line, with control characters spelled out."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in str(seed))
