"""Writes settings as commented TOML: on their own, into an existing file, or inside a PNG."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import tomlkit
from numpy.typing import NDArray
from tomlkit.items import InlineTable, String

from noisescape.settings.atomic import atomic_file
from noisescape.settings.decoding import CODE_PAGE, decode, encoding_of, read_start
from noisescape.settings.heightmap.location import FILE
from noisescape.settings.limits import FORMAT
from noisescape.settings.model import GROUPS, SPECS, Settings, is_preference, tidy_name
from noisescape.settings.png_text import PNG_KEYWORD
from noisescape.settings.reading import parse_entries
from noisescape.settings.values import allowed, blaming
from noisescape.settings.vantage import VIEWPOINTS, Setup, Vantage

_TOML_INTEGERS = range(-(2**63), 2**63)
_HELP = {
    "format": "The version of this file's layout",
    "seed": "Any whole number, or any text in quotes",
    "view": "Where and when the world is seen from.",
    "view.at": "X, Y, Z in metres; Y is up and north is -Z",
    "view.look": "Yaw, pitch and any roll in degrees; yaw 0 is north, pitch -90 is down",
    "view.time": "Seconds on the world's clock",
    "view.fov": SPECS["camera.fov"].help,
    "flight": "What `noisescape record --flight` flies through.",
    VIEWPOINTS: "X, Y, Z, yaw and pitch of each",
    **GROUPS,
    **{
        name: spec.help if allowed(spec) == "text" else f"{spec.help} ({allowed(spec)})"
        for name, spec in SPECS.items()
    },
}


def config_text(setup: Setup) -> str:
    """Every setting, preferences included, as TOML that `--config` loads again."""
    view = {} if setup.vantage == Vantage() else _view_entries(setup.vantage)
    entries = _header(setup.settings) | setup.settings.stored_in(Path()) | view
    return _merged("", entries | _flight_entries(setup.viewpoints))


def world_text(settings: Settings, vantage: Vantage, folder: Path = Path()) -> str:
    """A world and its view, as TOML that `--world` loads again from a file in `folder`."""
    return _merged("", _world_entries(settings, vantage, folder))


def save_world(
    path: Path, settings: Settings, vantage: Vantage, viewpoints: Sequence[Vantage] = ()
) -> None:
    """Write a world. A file that is already there keeps its comments, order and encoding."""
    with blaming(f"{path} is left as it was"):
        old = read_start(path) if path.is_file() else b""
        old_text = decode(old)
        # This refuses a newer format, and others' files. The old heightmap need not be there.
        Setup().changed(parse_entries(old_text) | {FILE: ""})

    encoding = encoding_of(old)
    entries = _world_entries(settings, vantage, path.parent) | _flight_entries(viewpoints)
    if encoding == CODE_PAGE and not entries[FILE].isascii():
        entries[FILE] = _ascii_string(entries[FILE])
    if encoding == CODE_PAGE and isinstance(settings.seed, str):
        entries["seed"] = _ascii_string(settings.seed)
    text = _merged(old_text, entries)
    if "\r\n" in old.decode(encoding, errors="replace"):
        text = text.replace("\n", "\r\n")
    with atomic_file(path) as file:
        file.write(text.encode(encoding, errors="surrogateescape"))


def save_picture(
    path: Path, pixels: NDArray[np.uint8], settings: Settings, vantage: Vantage
) -> None:
    """Write a PNG that carries its world, so that `--world` returns to the scene."""
    from PIL import Image, PngImagePlugin

    chunks = PngImagePlugin.PngInfo()
    chunks.add_itxt(PNG_KEYWORD, world_text(settings, vantage, path.parent), zip=True)
    with atomic_file(path) as file:
        Image.fromarray(pixels).save(file, "PNG", pnginfo=chunks)


def _header(settings: Settings) -> dict[str, Any]:
    seed = settings.seed
    if not (isinstance(seed, int) and seed in _TOML_INTEGERS):
        seed = str(seed) if str(seed).isprintable() else _ascii_string(str(seed))
    return {"format": FORMAT, "seed": seed}


def _world_entries(settings: Settings, vantage: Vantage, folder: Path) -> dict[str, Any]:
    stored = settings.stored_in(folder)
    world = {name: value for name, value in stored.items() if not is_preference(name)}
    return _header(settings) | world | _view_entries(vantage) | {"view.fov": settings.camera.fov}


def _view_entries(vantage: Vantage) -> dict[str, Any]:
    return {
        "view.at": vantage.at and [float(metres) for metres in vantage.at],
        "view.look": vantage.look and [float(degrees) for degrees in vantage.look],
        "view.time": float(vantage.time),
    }


def _flight_entries(viewpoints: Sequence[Vantage]) -> dict[str, Any]:
    rows = tomlkit.array().multiline(True)
    for each in viewpoints:
        numbers = (each.at or ()) + (each.look or ())[:2]  # a flight does not roll
        rows.append([round(float(number), 2) for number in numbers])
    return {VIEWPOINTS: rows} if viewpoints else {}


def _ascii_string(text: str) -> String:
    """A TOML string in which all but plain ASCII is escaped, so that any encoding can hold it."""
    escaped = (
        letter if " " <= letter <= "~" and letter not in '"\\' else f"\\U{ord(letter):08X}"
        for letter in text
    )
    return tomlkit.string("".join(escaped), escape=False)


def _merged(old_text: str, entries: dict[str, Any]) -> str:
    """`old_text` with the entries set in place, and those that are None taken out."""
    document = tomlkit.parse(old_text)
    places = {name: (table, key) for name, table, key in _places(document)}
    for name, value in entries.items():
        if name in places:
            table, key = places[name]
            if value is None:
                del table[key]
            elif table[key] != value:
                table[key] = value
        elif value is not None:
            _add(document, name, value)
    return tomlkit.dumps(document)


def _places(table: Any, prefix: str = "") -> Iterator[tuple[str, Any, str]]:
    """Each value's name, its table, and its key as this file spells it."""
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _places(value, f"{prefix}{tidy_name(key)}.")
        else:
            yield prefix + tidy_name(key), table, key


def _add(document: tomlkit.TOMLDocument, name: str, value: Any) -> None:
    group, _, key = name.rpartition(".")
    table: Any = document
    if group:
        spelling = next((old for old in document if tidy_name(old) == group), group)
        if spelling not in document:
            document[spelling] = tomlkit.table().comment(_HELP[group])
        table = document[spelling]
    item = tomlkit.item(value)
    table[key] = item if isinstance(table, InlineTable) else item.comment(_HELP[name])
