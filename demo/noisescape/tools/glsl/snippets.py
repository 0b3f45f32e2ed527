"""Cuts noises and the lab's materials out of their GLSL, with all they need and nothing else."""

import difflib
import re
import textwrap
from collections.abc import Iterable
from functools import cache
from itertools import groupby

from noisescape import paths
from noisescape.errors import InputError
from noisescape.printing.declarations import PRECISION, Declaration, as_text, needed_by, parse
from noisescape.render.gl.glsl import expand, read
from noisescape.settings.lab import MATERIALS

FOLDERS = ("noise", "passes/lab/materials")
PREAMBLE = """\
// {names}, from the Noisescape noise library (MIT licence).
// For GLSL 330 or GLSL ES 300 and later. The guards let several of these pastes share helpers.
"""


@cache
def _library() -> list[Declaration]:
    """Every declaration, each after those that it needs."""
    files = sorted(file for folder in FOLDERS for file in (paths.SHADERS / folder).glob("*.glsl"))
    names = [file.relative_to(paths.SHADERS).as_posix() for file in files]
    # A file expands to more text than any that it includes, so this puts includes first.
    names.sort(key=lambda name: len(expand(name)))
    return [found for name in names for found in parse(name, read(name))]


def function_names() -> list[str]:
    """The functions that can be asked for."""
    names = (found.names[0] for found in _library() if found.kind == "function")
    return sorted(name for name in names if not name.startswith("ns_"))


def families() -> dict[str, list[str]]:
    """The functions by the name that stands for them all."""

    def family(name: str) -> str:
        if name in MATERIALS:
            return "materials"
        return "octaves" if name.endswith("Octave") else re.split(r"[^a-z]", name)[0]

    ordered = sorted(function_names(), key=family)
    return {label: list(names) for label, names in groupby(ordered, family)}


def listing() -> str:
    """The names of the functions, a family to a paragraph."""
    lines = []
    for label, names in families().items():
        lines += textwrap.wrap(
            " ".join(names), 100, initial_indent=f"{label:15}", subsequent_indent=" " * 15
        )
    return "\n".join(lines) + "\n"


def extract(names: Iterable[str], also_known: Iterable[str] = ()) -> str:
    """The named functions or families as GLSL, ready to paste under a `#version` line."""
    known, by_family = function_names(), families()
    members = ([name] if name in known else by_family.get(name, [name]) for name in names)
    asked = list(dict.fromkeys(each for some in members for each in some))
    if not asked:
        raise InputError("name at least one noise function; `noisescape glsl` lists them")
    for name in asked:
        if name not in known:
            close = difflib.get_close_matches(name.lower(), [*known, *by_family, *also_known])
            hint = f" (did you mean {' or '.join(close)}?)" if close else ""
            raise InputError(
                f"no noise function or library {name!r}{hint}; `noisescape glsl` lists them"
            )

    title = "\n// ".join(textwrap.wrap(", ".join(asked), 50))
    return f"{PREAMBLE.format(names=title)}{PRECISION}\n{as_text(needed_by(asked, _library()))}"
