"""Joins a shader and its includes into one source, and traces errors back to real files."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from noisescape import paths
from noisescape.errors import ShaderError
from noisescape.render.material_code import GENERATED

Defines = Mapping[str, int | float | str]

_INCLUDE = re.compile(r'^[ \t]*#include\s+"([^"]+)".*\n', re.MULTILINE)
# How drivers point at line 12: "0:12(5):" Mesa, "0(12) :" NVIDIA, "ERROR: 0:12:" the others.
_LOCATION = re.compile(r"^(?:ERROR: )?0[:(](\d+)\)?(?:\(\d+\))? ?:", re.MULTILINE)


class _Piece(NamedTuple):
    """Some lines of a file, or one line that includes another file."""

    path: str
    line: int
    text: str
    included: str = ""


@dataclass(frozen=True)
class Source:
    """A whole shader, and the "file:line" that each of its lines came from.

    `#line` would be the usual way, but Mesa drops its file number from most messages.
    """

    pieces: tuple[_Piece, ...]

    @property
    def text(self) -> str:
        return "".join(piece.text for piece in self.pieces)

    def explain(self, log: str) -> str:
        """The complaints in a driver's log, each beginning with its real file and line."""
        origins = [
            f"shaders/{piece.path}:{piece.line + index}"
            for piece in self.pieces
            for index in range(piece.text.count("\n"))
        ]
        complaints = []
        for line in log.splitlines():
            if found := _LOCATION.match(line):
                origin = origins[min(int(found[1]), len(origins)) - 1]
                complaints.append(f"{origin}:{line[found.end() :]}")
        return "\n".join(complaints) or log.strip()


class Files:
    """Reads each file once, however many shaders include it."""

    def __init__(self) -> None:
        self._pieces: dict[str, list[_Piece]] = {}

    def assemble(self, path: str, defines: Defines) -> Source:
        """The shader at `path`, under a version line and `defines`."""
        header = "#version 330 core\n" + "".join(
            f"#define {name} {int(value) if isinstance(value, bool) else value}\n"
            for name, value in defines.items()
        )
        return Source((_Piece(path, 1, header), *self.expand(path, set(), path)))

    def expand(self, path: str, seen: set[str], wanted_by: str) -> Iterator[_Piece]:
        if path in seen:
            return
        seen.add(path)
        if path not in self._pieces:
            self._pieces[path] = list(_cut_at_includes(path, read(path, wanted_by)))
        for piece in self._pieces[path]:
            if piece.included:
                yield from self.expand(piece.included, seen, f"shaders/{path}:{piece.line}")
            else:
                yield piece


def assemble(path: str, defines: Defines) -> Source:
    return Files().assemble(path, defines)


def expand(path: str) -> str:
    """The file at `path` with its includes in place, each once, and no version line."""
    return Source(tuple(Files().expand(path, set(), path))).text


def files_of(*entries: str) -> list[str]:
    """These files and all that they include, each once and after its own includes."""
    ordered: dict[str, None] = {}

    def visit(path: str) -> None:
        if path not in ordered:
            for included in _INCLUDE.findall(read(path)):
                visit(included)
            ordered[path] = None

    for path in entries:
        visit(path)
    return list(ordered)


def read(path: str, wanted_by: str = "") -> str:
    """One file by its path under shaders/. A few are written from the table of materials."""
    if path in GENERATED:
        return GENERATED[path]()
    try:
        return (paths.SHADERS / path).read_text(encoding="utf-8-sig", errors="replace")
    except OSError as error:
        raise ShaderError(f"{wanted_by or path}: cannot read {path}: {error.strerror}") from error


def _cut_at_includes(path: str, text: str) -> Iterator[_Piece]:
    line = 1
    for index, part in enumerate(_INCLUDE.split(text.removesuffix("\n") + "\n")):
        is_include = index % 2 == 1
        yield _Piece(path, line, "", part) if is_include else _Piece(path, line, part)
        line += 1 if is_include else part.count("\n")
