"""Where and when a world is seen from, and `Setup`, which joins that to the settings."""

import reprlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from noisescape.errors import InputError
from noisescape.settings.limits import MAX_COORDINATE_M, MAX_TIME_S, MAX_VIEWPOINTS
from noisescape.settings.model import NAMES, SPECS, Settings, known_name
from noisescape.settings.sizing import floor_and_gain
from noisescape.settings.spec import Spec
from noisescape.settings.values import blaming, parse_number

VIEWPOINTS = "flight.viewpoints"
ALL_NAMES = (*NAMES, "view.at", "view.look", "view.time", "view.fov", VIEWPOINTS)
CLOUDS_OVER_LAND = 1.25  # times the height of a heightmap that would reach them

_COORDINATE = Spec(0.0, "", -MAX_COORDINATE_M, MAX_COORDINATE_M, unit="m")
_YAW = Spec(0.0, "", -1e9, 1e9, unit="degrees")
_PITCH = Spec(0.0, "", -90, 90, unit="degrees")
_TIME = Spec(0.0, "", -MAX_TIME_S, MAX_TIME_S, unit="s")
_POSITION = {"X": _COORDINATE, "Y": _COORDINATE, "Z": _COORDINATE}
_DIRECTION = {"YAW": _YAW, "PITCH": _PITCH}


@dataclass(frozen=True)
class Vantage:
    """The [view] table of a file. What is None is left to the world's opening view."""

    at: tuple[float, float, float] | None = None
    look: tuple[float, ...] | None = None  # yaw and pitch, and roll if there is any
    time: float = 0.0


@dataclass(frozen=True)
class Setup:
    """All that files and flags can say."""

    settings: Settings = field(default_factory=Settings)
    vantage: Vantage = field(default_factory=Vantage)
    viewpoints: tuple[Vantage, ...] = ()  # that a flight passes through

    def changed(self, changes: Mapping[str, object]) -> "Setup":
        """Lay one file, or the flags, on top. New land forgets the place chosen for the old.

        A heightmap comes in as it is, unless terrain.base is named with it; and under the clouds,
        unless clouds.altitude is.
        """
        named = {known_name(name, ALL_NAMES): raw for name, raw in changes.items()}
        if "view.fov" in named:
            named["camera.fov"] = named.pop("view.fov")
        settings = self.settings.changed({name: named[name] for name in named if name in NAMES})
        imported = bool(settings.heightmap.file) and not self.settings.heightmap.file
        if imported and "terrain.base" not in named:
            settings = settings.changed({"terrain.base": "noise"})
        resized = not {"heightmap.scale", "heightmap.high"}.isdisjoint(named)
        if (imported or resized) and "clouds.altitude" not in named:
            settings = _with_clouds_overhead(settings)

        vantage, viewpoints = self.vantage, self.viewpoints
        if VIEWPOINTS in named:
            with blaming(VIEWPOINTS):
                viewpoints = _parse_viewpoints(named[VIEWPOINTS])
        if (imported or _is_other_land(settings, self.settings)) and "view.at" not in named:
            vantage = Vantage(time=vantage.time)
        parsed: dict[str, Any] = {}
        for key, parse in _PARSERS.items():
            if f"view.{key}" in named:
                with blaming(f"view.{key}"):
                    parsed[key] = parse(named[f"view.{key}"])
        return Setup(settings, replace(vantage, **parsed), viewpoints)


def _with_clouds_overhead(settings: Settings) -> Settings:
    if not (elevation := settings.heightmap.elevation):
        return settings
    floor, gain = floor_and_gain(settings.heightmap, elevation)
    top = floor + max(gain * elevation.lowest, gain * elevation.highest)
    if top < settings.clouds.altitude:
        return settings
    altitude = min(round(CLOUDS_OVER_LAND * top, -2), SPECS["clouds.altitude"].high)
    return settings.changed({"clouds.altitude": altitude})


def _is_other_land(new: Settings, old: Settings) -> bool:
    return new.seed32 != old.seed32 or bool(new.terrain.island) > bool(old.terrain.island)


def _parse_viewpoints(raw: object) -> tuple[Vantage, ...]:
    if not isinstance(raw, list | tuple) or len(raw) > MAX_VIEWPOINTS:
        raise InputError(f"must be a list of at most {MAX_VIEWPOINTS} [X, Y, Z, YAW, PITCH].")
    rows = (_parse_numbers(_POSITION | _DIRECTION, row) for row in raw)
    return tuple(Vantage((x, y, z), (yaw, pitch)) for x, y, z, yaw, pitch in rows)


def parse_position(raw: object) -> tuple[float, float, float]:
    x, y, z = _parse_numbers(_POSITION, raw)
    return x, y, z


def parse_look(raw: object) -> tuple[float, ...]:
    """Yaw and pitch, and then roll if it is given and is not 0."""
    parts = _parts(raw)
    if len(parts) not in (2, 3):
        raise InputError(
            f"{reprlib.repr(raw)} is not YAW,PITCH: 2 numbers with commas, or 3 with ROLL."
        )
    angles = _parse_numbers(_DIRECTION | ({"ROLL": _YAW} if parts[2:] else {}), parts)
    return angles if angles[-1] else angles[:2]


def parse_time(raw: object) -> float:
    return parse_number(_TIME, raw)


def _parts(raw: object) -> list[object]:
    """Of a list, or of text with commas."""
    items = raw.strip().strip("[]()").split(",") if isinstance(raw, str) else raw
    try:
        return list(items) if isinstance(items, Iterable) else []
    except TypeError:  # an array with no axes
        return []


def _parse_numbers(specs: Mapping[str, Spec], raw: object) -> tuple[float, ...]:
    parts = _parts(raw)
    if len(parts) != len(specs):
        form = ",".join(specs)
        raise InputError(f"{reprlib.repr(raw)} is not {form}: {len(specs)} numbers with commas.")
    numbers = []
    for (label, spec), part in zip(specs.items(), parts, strict=True):
        with blaming(label):
            numbers.append(parse_number(spec, part))
    return tuple(numbers)


_PARSERS: dict[str, Callable[[object], object]] = {
    "at": parse_position,
    "look": parse_look,
    "time": parse_time,
}
