"""Checks of the options that are not settings: sizes, counts and names."""

import re
from collections.abc import Iterable

from noisescape.errors import InputError
from noisescape.settings import Spec
from noisescape.settings.limits import (
    MAX_FRAMES,
    MAX_MAP_SIDE,
    MAX_PICTURE_PIXELS,
    MAX_PICTURE_SIDE,
    MAX_TILES,
)
from noisescape.settings.values import blaming, parse_number, parse_value
from noisescape.world.quality import Size

DEFAULT_SIZE = (1280, 720)

_SIDE = Spec(1, "", 1, MAX_PICTURE_SIDE, unit="pixels")


def picture_size(raw: str | Iterable[object] | None) -> Size:
    """Width and height, from "1280x720" or from a pair."""
    if raw is None:
        return DEFAULT_SIZE
    sides = _pair(raw)
    with blaming("size"):
        if len(sides) != 2:
            raise InputError(f"{raw!r} is not WIDTHxHEIGHT, such as 1280x720.")
        width, height = (int(parse_number(_SIDE, side)) for side in sides)
        if width * height > MAX_PICTURE_PIXELS:
            raise InputError(f"{width}x{height} is over the {MAX_PICTURE_PIXELS:,} pixels allowed.")
    return width, height


def tile_counts(raw: str | Iterable[object] | None, resolution: int) -> tuple[int, int]:
    """East and south, from "2x2" or from a pair."""
    if raw is None:
        return 1, 1
    counts = _pair(raw) if isinstance(raw, Iterable) else []
    if len(counts) != 2:
        raise InputError(f"tiles: {raw!r} is not COLUMNSxROWS, such as 2x2.")
    across, down = (int(bounded("tiles", count, 1, MAX_TILES)) for count in counts)
    if across * down * (resolution - 1) ** 2 > MAX_MAP_SIDE**2:
        raise InputError(
            f"{across}x{down} tiles of resolution {resolution} hold more samples than one map of "
            f"{MAX_MAP_SIDE}, which is the limit. Lower --resolution, or export them in parts."
        )
    return across, down


def frame_count(raw: object) -> int:
    """How many frames to draw."""
    return int(bounded("frames", raw, 1, MAX_FRAMES))


def bounded(name: str, raw: object, low: float, high: float) -> float:
    """A number in a range. It has to be whole if `low` is an int."""
    with blaming(name):
        return parse_number(Spec(low, "", low, high), raw)


def one_of(name: str, raw: object, choices: Iterable[str]) -> str:
    """One of the choices, in any letter case."""
    with blaming(name):
        return str(parse_value(Spec("", "", choices=tuple(choices)), raw))


def _pair(raw: str | Iterable[object]) -> list[object]:
    return list(re.split("[xX,*\N{MULTIPLICATION SIGN}]", raw) if isinstance(raw, str) else raw)
