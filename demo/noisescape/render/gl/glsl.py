"""Joins a shader and its includes into one source, and traces errors back to real files."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from noisescape import paths
from noisescape.errors import ShaderError

Defines = Mapping[str, int | float | str]

_INCLUDE = re.compile(r'\s*#include\s+"([^"]+)"')
# How drivers point at line 12: "0:12(5):" Mesa, "0(12) :" NVIDIA, "ERROR: 0:12:" the others.
_LOCATION = re.compile(r"^(?:ERROR: )?0[:(](\d+)\)?(?:\(\d+\))? ?:", re.MULTILINE)


@dataclass(frozen=True)
class Source:
    """A whole shader, and the "file:line" that each of its lines came from.

    `#line` would be the usual way, but Mesa drops its file number from most messages.
    """

    text: str
    origins: tuple[str, ...]

    def explain(self, log: str) -> str:
        """The complaints in a driver's log, each beginning with its real file and line."""
        complaints = []
        for line in log.splitlines():
            if found := _LOCATION.match(line):
                origin = self.origins[min(int(found[1]), len(self.origins)) - 1]
                complaints.append(f"{origin}:{line[found.end() :]}")
        return "\n".join(complaints) or log.strip()


def assemble(path: str, defines: Defines) -> Source:
    """The shader at `path`, under a version line and `defines`."""
    header = ["#version 330 core"]
    for name, value in defines.items():
        header.append(f"#define {name} {int(value) if isinstance(value, bool) else value}")
    lines = [(line, path) for line in header] + _lines(path, set(), path)
    return Source("".join(f"{line}\n" for line, _ in lines), tuple(origin for _, origin in lines))


def expand(path: str) -> str:
    """The file at `path` with its includes in place, each once, and no version line."""
    return "".join(f"{line}\n" for line, _ in _lines(path, set(), path))


def files_of(*entries: str) -> list[str]:
    """These files and all that they include, each once and after its own includes."""
    ordered: dict[str, None] = {}
    for path in entries:
        includes = [found[1] for found in map(_INCLUDE.match, read(path).splitlines()) if found]
        ordered |= dict.fromkeys([*files_of(*includes), path])
    return list(ordered)


def read(path: str, wanted_by: str = "") -> str:
    """One file as it is, by its path under shaders/."""
    try:
        return (paths.SHADERS / path).read_text(encoding="utf-8-sig", errors="replace")
    except OSError as error:
        raise ShaderError(f"{wanted_by or path}: cannot read {path}: {error.strerror}") from error


def _lines(path: str, seen: set[str], wanted_by: str) -> list[tuple[str, str]]:
    if path in seen:
        return []
    seen.add(path)
    text = read(path, wanted_by)
    lines = []
    for number, line in enumerate(text.splitlines(), 1):
        origin = f"shaders/{path}:{number}"
        if include := _INCLUDE.match(line):
            lines += _lines(include[1], seen, origin)
        else:
            lines.append((line, origin))
    return lines
