"""Holds TOML text to its limits before it is parsed, in one pass whose time grows with its length.

TOML parsers take time and memory that grow with the square of a dotted key's depth, and recurse
into arrays and inline tables. This needs no valid TOML: what it cannot follow, the parser refuses.
"""

import re

from noisescape.errors import InputError
from noisescape.settings.limits import (
    MAX_LINES,
    MAX_NESTING,
    MAX_TEXT_CHARACTERS,
    MAX_VALUES,
    MAX_WORD_CHARACTERS,
)

# Possessive, and content with the end of the line or file for a closing quote: nothing backtracks.
STRING = "|".join(
    (
        r'"""(?:[^"\\]++|\\[\s\S]?|"(?!""))*+"{0,5}',
        r"'''(?:[^']++|'(?!''))*+'{0,5}",
        r'"(?:[^"\\\n]++|\\.?)*+"?',
        r"'[^'\n]*+'?",
    )
)
_WORD = r"""[^\s"'#.,=\[\]{}]++"""
_PART = re.compile(f"{STRING}|{_WORD}")
_TOKEN = re.compile(
    rf"""(?:\s++|\#.*+)*+  # space and comments, which may be any length
    (?: (?P<dotted> (?:{STRING}|{_WORD}) (?:[ \t]*+\.[ \t]*+(?:{STRING}|{_WORD}))*+ )
      | (?P<mark>.)
      | \Z )""",
    re.VERBOSE,
)


def check_structure(text: str) -> None:
    """Raises InputError, naming the line and the limit, if `text` is too deep or holds too much."""
    if text.count("\n") > MAX_LINES:
        raise InputError(f"has more than the {MAX_LINES:,} lines that settings may have")
    depth = values = 0
    for count, token in enumerate(_TOKEN.finditer(text)):
        mark = token["mark"] or ""
        depth += (mark in ("[", "{")) - (mark in ("]", "}"))
        values += mark not in ("=", ",", "]", "}") and token.lastgroup is not None
        if values > MAX_VALUES:
            excess = f"a file may hold {MAX_VALUES:,} names, values and tables at most"
        elif depth > MAX_NESTING:
            excess = f"arrays and tables may be nested {MAX_NESTING} deep at most"
        elif depth < 0 or count > 3 * values:
            return  # stray punctuation, at which the parser stops
        else:
            excess = _excess_in(token["dotted"] or "")
        if excess:
            line = text.count("\n", 0, token.start(token.lastgroup or 0)) + 1
            raise InputError(f"line {line}: {excess}")


def _excess_in(dotted: str) -> str:
    """The limit that a key, a number or a string is past, if any."""
    for count, part in enumerate(_PART.finditer(dotted), start=1):
        if count > MAX_NESTING:
            return f"a dotted name may be nested {MAX_NESTING} deep at most"
        if len(part[0]) > MAX_TEXT_CHARACTERS:
            return f"text may have {MAX_TEXT_CHARACTERS:,} characters at most"
        if len(part[0]) > MAX_WORD_CHARACTERS and part[0][0] not in "\"'":
            return f"a name or a number may have {MAX_WORD_CHARACTERS:,} characters at most"
    return ""
