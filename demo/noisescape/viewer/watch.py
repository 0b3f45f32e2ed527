"""Notices that a shader or a settings file has been edited."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from noisescape import paths

LOOK_INTERVAL_S = 0.25
SHADER_SUFFIXES = (".glsl", ".vert", ".frag")

File = Path | os.DirEntry[str]
Stamp = tuple[int, int] | None  # a file's time of change and its size, if it exists


class Watch:
    """Tells when any of some files has changed and then been left alone for a moment.

    The moment keeps a half-written file from being read. Looking four times a second works on
    every file system, including the shared folders that send no notifications.
    """

    def __init__(self, list_files: Callable[[], Iterable[File]]) -> None:
        self._list_files = list_files
        self._seen = self._reported = self._stamps()
        self._next_look = 0.0

    def changed(self, now: float) -> bool:
        if now < self._next_look:
            return False
        self._next_look = now + LOOK_INTERVAL_S
        before, self._seen = self._seen, self._stamps()
        if self._seen != before or self._seen == self._reported:
            return False
        self._reported = self._seen
        return True

    def _stamps(self) -> dict[str, Stamp]:
        return {os.fspath(file): _stamp(file) for file in self._list_files()}


def shader_files(folder: File | None = None) -> Iterator[File]:
    """Every shader. `Path.rglob` would take a tenth of a frame over it."""
    with suppress(OSError), os.scandir(folder or paths.SHADERS) as entries:
        for entry in entries:
            if entry.is_dir():
                yield from shader_files(entry)
            elif entry.name.endswith(SHADER_SUFFIXES):
                yield entry


def _stamp(file: File) -> Stamp:
    try:
        status = file.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
