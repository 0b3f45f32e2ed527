"""From what a person typed to a value that a `Spec` allows, or to the reason it does not."""

import difflib
import math
import numbers
import re
import reprlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from noisescape.errors import InputError
from noisescape.settings.spec import Spec, Value

DECIMAL_COMMA = re.compile(r"[+-]?\d+,\d+")
_COLOUR = re.compile(r"#?([0-9a-f]{6})")
_DECIMALS = 9  # or 0.1 + 0.2 would be saved as 0.30000000000000004
_TRUE_WORDS = ("true", "on", "yes", "1")
_FALSE_WORDS = ("false", "off", "no", "0")


@contextmanager
def blaming(culprit: object) -> Iterator[None]:
    """Start the message of any InputError with the file, flag or key that it is about."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{culprit}: {error}") from None


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence naming the closest known word, or nothing when none is close."""
    close = difflib.get_close_matches(word[:100], list(known), n=1)
    return f" Did you mean {close[0]}?" if close else ""


def allowed(spec: Spec) -> str:
    """What a setting takes, in words."""
    if spec.choices:
        return "one of " + ", ".join(spec.choices)
    if isinstance(spec.default, bool):
        return "true or false"
    if isinstance(spec.default, str):
        return 'a colour like "#80a040", or ""' if spec.colour else "text"
    kind = "a whole number" if isinstance(spec.default, int) else "a number"
    return f"{kind} from {spec.low:g} to {spec.high:g} {spec.unit}".rstrip()


def parse_value(spec: Spec, raw: object) -> Value:
    """Accept any letter case, 6.0 for 6 and numbers in quotes; refuse everything doubtful."""
    if isinstance(spec.default, bool):
        if _word(raw) not in _TRUE_WORDS + _FALSE_WORDS:
            raise _refusal(spec, raw)
        return _word(raw) in _TRUE_WORDS
    if spec.choices:
        if _word(raw) not in spec.choices:
            raise _refusal(spec, raw, did_you_mean(_word(raw), spec.choices))
        return _word(raw)
    if spec.colour and _word(raw):
        if not (digits := _COLOUR.fullmatch(_word(raw))):
            raise _refusal(spec, raw)
        return f"#{digits[1]}"
    if isinstance(spec.default, str):
        if isinstance(raw, bool) or not isinstance(raw, str | int):
            raise _refusal(spec, raw)
        return "" if spec.colour else str(raw)
    number = parse_number(spec, raw)
    return int(number) if isinstance(spec.default, int) else number


def parse_number(spec: Spec, raw: object) -> float:
    """A finite number in the range of `spec`, and whole if its default is."""
    if isinstance(raw, bool) or not isinstance(raw, str | numbers.Real):
        raise _refusal(spec, raw)
    if isinstance(raw, str):
        raw = raw.strip().strip("\"'").replace("\N{MINUS SIGN}", "-")
        if DECIMAL_COMMA.fullmatch(raw):
            raise _refusal(spec, raw, " Write a decimal point, and no commas.")
    try:
        number = float(raw)
    except (ValueError, OverflowError):
        number = math.nan
    fractional = isinstance(spec.default, int) and not number.is_integer()
    if fractional or not spec.low <= number <= spec.high:
        raise _refusal(spec, raw)
    return number


def step_value(spec: Spec, value: Value, steps: int) -> Value:
    """The value some key presses away. Choices and the clock go round; other numbers stop."""
    if isinstance(value, bool):
        return value != bool(steps % 2)
    if isinstance(value, str):
        if not spec.choices:
            return value
        return spec.choices[(spec.choices.index(value) + steps) % len(spec.choices)]
    moved = round(value + steps * spec.step, _DECIMALS)
    if spec.unit == "h":
        moved = round(moved % spec.high, _DECIMALS)
    return min(max(moved, spec.low), spec.high)


def _word(raw: object) -> str:
    return str(raw).strip().strip("\"'").lower()


def _refusal(spec: Spec, raw: object, hint: str = "") -> InputError:
    return InputError(f"{reprlib.repr(raw)} is not allowed; it must be {allowed(spec)}.{hint}")
