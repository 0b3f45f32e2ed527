"""Reads a TOML file, or the TOML inside a screenshot, into dotted names and raw values."""

import logging
import re
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path

from noisescape.errors import InputError
from noisescape.settings.decoding import CODE_PAGE, decode, encoding_of, read_start
from noisescape.settings.heightmap.location import HEIGHTMAP_SUFFIXES
from noisescape.settings.limits import FORMAT
from noisescape.settings.model import SPECS, tidy_name
from noisescape.settings.png_text import PNG_SIGNATURE, text_in_png
from noisescape.settings.spec import Spec
from noisescape.settings.structure import check_structure
from noisescape.settings.values import DECIMAL_COMMA, allowed, blaming, parse_number

_LONGEST_NAME = 200  # characters; the rest of a longer one cannot make it one of ours
_ANY_FORMAT = Spec(FORMAT, "", 1, 1e9)
_HEADER = re.compile(r"\[++([\w.-]+)")
_KEY = re.compile(r"([\w.-]+)(?:=\{([\w-]+))?")
_CURLY_QUOTES = re.compile("[\u2018-\u201e]")

log = logging.getLogger("noisescape")


def read_entries(path: Path) -> dict[str, object]:
    """What a file says. Names and values are checked later, by `Setup.changed`."""
    data = read_start(path)
    if data.startswith(PNG_SIGNATURE):
        return parse_entries(text_in_png(path))
    entries = parse_entries(decode(data))
    seed = str(entries.get("seed", ""))
    if encoding_of(data) == CODE_PAGE and not seed.isascii():
        log.warning(
            "%s is not UTF-8. Read as Windows-1252 its seed is %r; if that is wrong, "
            "save the file as UTF-8.",
            path,
            seed,
        )
    return entries


def holds_world(path: Path) -> bool:
    """Whether a file is one to open as a world: not a heightmap, nor a PNG without settings."""
    if path.suffix.lower() != ".png":
        return path.suffix.lower() not in HEIGHTMAP_SUFFIXES
    try:
        return bool(text_in_png(path))
    except InputError:
        return False


def parse_entries(text: str) -> dict[str, object]:
    """The entries of TOML text, once its format version is known to be one we read."""
    check_structure(text)
    try:
        pairs = list(_flatten(tomllib.loads(text)))
    except ValueError as error:
        raise InputError(_explain_syntax(text, str(error))) from None
    entries: dict[str, object] = {}
    for name, raw in pairs:
        if name in entries:
            raise InputError(f"{name[:80]} is set twice; keep one")
        entries[name] = raw
    with blaming("format"):
        version = parse_number(_ANY_FORMAT, entries.pop("format", FORMAT))
    if version > FORMAT:
        raise InputError(
            f"is in format {version:.0f}, and this Noisescape reads up to format {FORMAT}. "
            "Install a newer release to open it."
        )
    return entries


def lines_of_names(text: str) -> dict[str, int]:
    """The line on which each name is set. It needs no valid TOML, so it suits a broken file too."""
    table = ""
    lines: dict[str, int] = {}
    for number, line in enumerate(re.sub("[\"' \t]", "", text).split("\n"), start=1):
        if header := _HEADER.match(line, 0, _LONGEST_NAME):
            table = f"{header[1]}."
        elif key := _KEY.match(line, 0, _LONGEST_NAME):
            lines.setdefault(tidy_name(table + ".".join(filter(None, key.groups()))), number)
    return lines


def _flatten(table: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    for key, value in table.items():
        name = prefix + tidy_name(key)[:_LONGEST_NAME]
        if isinstance(value, dict):
            yield from _flatten(value, f"{name}.")
        else:
            yield name, value


def _explain_syntax(text: str, complaint: str) -> str:
    """The line that the parser stopped at, and the likeliest way to mend it."""
    lines = text.rstrip("\n").split("\n")
    found = re.search(r"at line (\d+)", complaint)
    number = min(int(found[1]), len(lines)) if found else len(lines)
    line = lines[number - 1].strip()
    key, _, value = (part.strip() for part in line.partition("#")[0].partition("="))

    hint = "Write `name = value`, with text in straight quotes."
    if DECIMAL_COMMA.fullmatch(value):
        hint = "Write a decimal point, and no commas."
    elif "overwrite" in complaint or "twice" in complaint:
        hint = "It is set twice; keep one."
    elif value[:1].isalpha() and not _CURLY_QUOTES.search(value):
        hint = "Put text in quotes; true and false are lower case."
    tables = re.findall(r"^[ \t]*+\[[ \t]*+(\w+)", "\n".join(lines[:number]), re.MULTILINE)
    name = tidy_name(".".join([*tables[-1:], key]))
    if name in SPECS:
        hint += f" {name} must be {allowed(SPECS[name])}."
    reason = complaint.partition(" (at ")[0][:100]
    return f"line {number}: cannot read {line[:80]!r} ({reason}). {hint}"
