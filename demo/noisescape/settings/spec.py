"""How one setting is declared. Validation, keys, sliders and the docs all read these records."""

from dataclasses import dataclass, field
from typing import Any, TypeVar

Number = TypeVar("Number", int, float)
Value = bool | int | float | str


@dataclass(frozen=True)
class Spec:
    """What a setting may hold, and how to present it. Its type is that of its default."""

    default: Value
    help: str
    low: float = 0.0
    high: float = 0.0
    step: float = 0.0  # one key press; 0 keeps the setting off the keys and the panel
    unit: str = ""
    choices: tuple[str, ...] = ()
    colour: bool = False
    zero: str = ""  # a word for 0, where that means something other than none


def number(
    default: Number, low: float, high: float, step: float, unit: str, help: str, zero: str = ""
) -> Number:
    """A whole or real number, whichever `default` is."""
    spec = Spec(default, help, low, high, step, unit, zero=zero)
    declared: Any = field(default=default, metadata={"spec": spec})
    return declared  # type: ignore[no-any-return]


def choice(default: str, choices: tuple[str, ...], help: str) -> str:
    """One of a few names."""
    return field(default=default, metadata={"spec": Spec(default, help, step=1, choices=choices)})


def switch(default: bool, help: str) -> bool:
    """On or off."""
    return field(default=default, metadata={"spec": Spec(default, help, step=1)})


def text(default: str, help: str) -> str:
    """Any text."""
    return field(default=default, metadata={"spec": Spec(default, help)})


def colour(help: str) -> str:
    """An sRGB colour such as "#80a040", or "" for none."""
    return field(default="", metadata={"spec": Spec("", help, colour=True)})
