"""Cuts noises and the lab's materials out of their GLSL, with all they need and nothing else."""

import difflib
import re
import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import groupby

from noisescape import paths
from noisescape.errors import InputError
from noisescape.render.gl.glsl import expand
from noisescape.settings.lab import MATERIALS

FOLDERS = ("noise", "passes/lab/materials")
PREAMBLE = """\
// {names}, from the Noisescape noise library (MIT licence).
// For GLSL 330 or GLSL ES 300 and later. The guards let several of these pastes share helpers.
#ifdef GL_ES
precision highp float;
precision highp int;
#endif
"""

# The library's layout is its grammar: a declaration starts in the first column, under its comment.
_DECLARATION = re.compile(
    r"""^(?P<comment>(?://[^\n]*\n)*)
    (?P<code>
        \#ifndef[ ](?P<macro>\w+)\n.*?^\#endif
      | struct[ ](?P<struct>\w+)[ ]\{.*?^\};
      | const[ ](?://[^\n]*|[^;])*;[^\n]*
      | \w+[ ](?P<function>\w+)\(.*?^\}
    )\n""",
    re.MULTILINE | re.DOTALL | re.VERBOSE,
)
_HEADER = re.compile(r"(?://.*\n)*")
_COMMENT = re.compile(r"//.*")
_CONSTANT = re.compile(r"(\w+)(?:\[[^\]]*\])? = ")


@dataclass(frozen=True)
class Declaration:
    """One function, struct, macro or statement of constants."""

    header: str  # of its file: what the technique is, and whose
    text: str
    names: tuple[str, ...]
    mentions: frozenset[str]
    is_public_function: bool


def _parse(source: str) -> Iterator[Declaration]:
    header = _HEADER.findall(source)[0]
    for found in _DECLARATION.finditer(source, len(header)):
        code = _COMMENT.sub("", found["code"])
        name = found["function"] or found["struct"] or found["macro"]
        yield Declaration(
            header=header,
            text=found[0],
            names=(name,) if name else tuple(_CONSTANT.findall(code)),
            mentions=frozenset(re.findall(r"\w+", code)),
            is_public_function=bool(found["function"]) and not name.startswith("ns_"),
        )


@cache
def _library() -> list[Declaration]:
    """Every declaration, each after those that it needs."""
    files = sorted(file for folder in FOLDERS for file in (paths.SHADERS / folder).glob("*.glsl"))
    # A file expands to more text than any that it includes, so this puts includes first.
    files.sort(key=lambda file: len(expand(file.relative_to(paths.SHADERS).as_posix())))
    return [found for file in files for found in _parse(file.read_text(encoding="utf-8"))]


def function_names() -> list[str]:
    """The functions that can be asked for."""
    return sorted(found.names[0] for found in _library() if found.is_public_function)


def listing() -> str:
    """The names of the functions, a family to a paragraph."""

    def family(name: str) -> str:
        if name in MATERIALS:
            return "materials"
        return "octaves" if name.endswith("Octave") else re.split(r"[^a-z]", name)[0]

    lines = []
    for label, names in groupby(sorted(function_names(), key=family), family):
        lines += textwrap.wrap(
            " ".join(names), 100, initial_indent=f"{label:15}", subsequent_indent=" " * 15
        )
    return "\n".join(lines) + "\n"


def extract(names: Iterable[str]) -> str:
    """GLSL that declares the named functions, ready to paste under a `#version` line."""
    asked = list(dict.fromkeys(names))
    known = function_names()
    if not asked:
        raise InputError("name at least one noise function; `noisescape glsl` lists them")
    for name in asked:
        if name not in known:
            close = difflib.get_close_matches(name.lower(), known)
            hint = f" (did you mean {' or '.join(close)}?)" if close else ""
            raise InputError(f"no noise function {name!r}{hint}; `noisescape glsl` lists them")

    needed = set(asked)
    kept: list[Declaration] = []
    for declaration in reversed(_library()):
        if needed.intersection(declaration.names):
            needed |= declaration.mentions
            kept.insert(0, declaration)

    title = "\n// ".join(textwrap.wrap(", ".join(asked), 50))
    parts = [PREAMBLE.format(names=title)]
    for header, declarations in groupby(kept, lambda declaration: declaration.header):
        parts += [header, *map(_guarded, declarations)]
    return "\n".join(parts)


def _guarded(declaration: Declaration) -> str:
    if "\n#ifndef" in f"\n{declaration.text}":
        return declaration.text
    guard = f"ns_has_{declaration.names[0].removeprefix('ns_')}"
    return f"#ifndef {guard}\n#define {guard}\n{declaration.text}#endif\n"
