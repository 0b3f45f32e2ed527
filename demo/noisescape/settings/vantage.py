"""Where and when a world is seen from, and `Setup`, which joins that to the settings."""

import reprlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from noisescape.errors import InputError
from noisescape.settings.limits import MAX_COORDINATE_M, MAX_TIME_S
from noisescape.settings.model import NAMES, Settings, known_name
from noisescape.settings.spec import Spec
from noisescape.settings.values import blaming, parse_number

ALL_NAMES = (*NAMES, "view.at", "view.look", "view.time", "view.fov")

_COORDINATE = Spec(0.0, "", -MAX_COORDINATE_M, MAX_COORDINATE_M, unit="m")
_YAW = Spec(0.0, "", -1e9, 1e9, unit="degrees")
_PITCH = Spec(0.0, "", -90, 90, unit="degrees")
_TIME = Spec(0.0, "", -MAX_TIME_S, MAX_TIME_S, unit="s")


@dataclass(frozen=True)
class Vantage:
    """The [view] table of a file. What is None is left to the world's opening view."""

    at: tuple[float, float, float] | None = None
    look: tuple[float, float] | None = None
    time: float = 0.0


@dataclass(frozen=True)
class Setup:
    """All that files and flags can say."""

    settings: Settings = field(default_factory=Settings)
    vantage: Vantage = field(default_factory=Vantage)

    def changed(self, changes: Mapping[str, object]) -> "Setup":
        """Lay one file, or the flags, on top. A new seed forgets the place chosen for the old."""
        named = {known_name(name, ALL_NAMES): raw for name, raw in changes.items()}
        if "view.fov" in named:
            named["camera.fov"] = named.pop("view.fov")
        settings = self.settings.changed({name: named[name] for name in named if name in NAMES})

        vantage = self.vantage
        if settings.seed32 != self.settings.seed32 and "view.at" not in named:
            vantage = Vantage(time=vantage.time)
        parsed: dict[str, Any] = {}
        for key, parse in _PARSERS.items():
            if f"view.{key}" in named:
                with blaming(f"view.{key}"):
                    parsed[key] = parse(named[f"view.{key}"])
        return Setup(settings, replace(vantage, **parsed))


def _parse_numbers(specs: Mapping[str, Spec], raw: object) -> tuple[float, ...]:
    """From a list, or from text with commas."""
    items = raw.strip().strip("[]()").split(",") if isinstance(raw, str) else raw
    parts = list(items) if isinstance(items, Iterable) else []
    if len(parts) != len(specs):
        form = ",".join(specs)
        raise InputError(f"{reprlib.repr(raw)} is not {form}: {len(specs)} numbers with commas.")
    numbers = []
    for (label, spec), part in zip(specs.items(), parts, strict=True):
        with blaming(label):
            numbers.append(parse_number(spec, part))
    return tuple(numbers)


_PARSERS: dict[str, Callable[[object], object]] = {
    "at": partial(_parse_numbers, {"X": _COORDINATE, "Y": _COORDINATE, "Z": _COORDINATE}),
    "look": partial(_parse_numbers, {"YAW": _YAW, "PITCH": _PITCH}),
    "time": partial(parse_number, _TIME),
}
