"""Reads GLSL as a list of declarations, keeps those that are needed, and writes them out again."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from noisescape.render.gl.blocks import MEMBER

PRECISION = """\
#ifdef GL_ES
precision highp float;
precision highp int;
#endif
"""

# The files' layout is their grammar: a declaration starts in the first column, under its comment.
_DECLARATION = re.compile(
    r"""^(?P<comment>(?://[^\n]*\n)*)
    (?P<code>
        \#ifndef[ ](?P<macro>\w+)\n.*?^\#endif
      | struct[ ](?P<struct>\w+)[ ]\{.*?^\};
      | layout\(std140\)[ ]uniform[ ](?P<block>\w+)[ ]\{.*?^\};
      | (?:uniform|layout\([^)]*\)[ ]out)[ ]\w+[ ](?P<variable>\w+);[^\n]*
      | const[ ](?://[^\n]*|[^;])*;[^\n]*
      | \w+[ ](?P<function>\w+)\(.*?^\}
    )\n""",
    re.MULTILINE | re.DOTALL | re.VERBOSE,
)
_HEADER = re.compile(r"(?://.*\n)*")
_COMMENT = re.compile(r"//.*")
_KINDS = "function", "struct", "macro", "block", "variable"
_CONSTANT = re.compile(r"(\w+)(?:\[[^\]]*\])? = ")


@dataclass(frozen=True)
class Declaration:
    """One function, struct, macro, uniform block, variable or statement of constants."""

    path: str
    header: str  # of its file: what the technique is, and whose
    kind: str
    text: str
    names: tuple[str, ...]
    mentions: frozenset[str]


def header_of(source: str) -> str:
    """The comment that a file opens with."""
    return str(_HEADER.findall(source)[0])


def parse(path: str, source: str) -> Iterator[Declaration]:
    header = header_of(source)
    for found in _DECLARATION.finditer(source, len(header)):
        code = _COMMENT.sub("", found["code"])
        kind = next((kind for kind in _KINDS if found[kind]), "const")
        names = _CONSTANT.findall(code) if kind == "const" else [found[kind]]
        names += [name for _, name, _ in MEMBER.findall(code)] if kind == "block" else []
        mentions = frozenset(re.findall(r"\w+", code))
        yield Declaration(path, header, kind, found[0], tuple(names), mentions)


def needed_by(names: Iterable[str], declarations: Sequence[Declaration]) -> list[Declaration]:
    """Those that are named and all that they use. Each must come after those that it uses."""
    needed = set(names)
    kept: list[Declaration] = []
    for declaration in reversed(declarations):
        if needed.intersection(declaration.names):
            needed |= declaration.mentions
            kept.insert(0, declaration)
    return kept


def as_text(
    declarations: Iterable[Declaration], guard: Callable[[Declaration], bool] = lambda _: True
) -> str:
    """Under their files' headers. An include guard lets two pastes hold the same declaration."""
    parts = []
    for header, group in groupby(declarations, lambda declaration: declaration.header):
        parts += [header, *(_guarded(each) if guard(each) else each.text for each in group)]
    return "\n".join(parts)


def _guarded(declaration: Declaration) -> str:
    if "\n#ifndef" in f"\n{declaration.text}":
        return declaration.text
    guard = f"ns_has_{declaration.names[0].removeprefix('ns_')}"
    return f"#ifndef {guard}\n#define {guard}\n{declaration.text}#endif\n"
