"""The settings files behind the window: opening, saving, and noticing that one has changed."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from noisescape import paths
from noisescape.errors import InputError
from noisescape.settings import (
    Settings,
    Setup,
    Sources,
    Vantage,
    open_world,
    save_world,
    unused_path,
    world_names,
)

LOOK_INTERVAL_S = 0.25
SHADER_SUFFIXES = (".glsl", ".vert", ".frag")

File = Path | os.DirEntry[str]
Stamp = tuple[int, int] | None  # a file's time of change and its size, if it exists


class WorldFiles:
    """Remembers what the files said when last read, so that an edit changes only what it names."""

    def __init__(self, sources: Sources) -> None:
        self.sources = sources
        self._loaded = Setup()
        self._read()

    def open(self, world: str, settings: Settings) -> Setup:
        """A named world, a TOML file or a screenshot, which is followed from now on."""
        setup = open_world(world, settings)
        self._follow(world)
        return setup

    def next_name(self) -> str:
        names = world_names()
        if not names:
            raise InputError("there are no named worlds")
        current = (self.sources.world or "").lower()
        return names[(names.index(current) + 1) % len(names)] if current in names else names[0]

    def save(self, settings: Settings, vantage: Vantage) -> Path:
        """Save into the world's own file. Another seed is another world, and gets a new file."""
        path = self.sources.world_file
        if path is None or settings.seed != self._loaded.settings.seed:
            path = unused_path(Path(), ".toml")
        save_world(path, settings, vantage)
        self._follow(str(path))
        return path

    def edits(self) -> tuple[dict[str, Any], Vantage | None]:
        """The settings edited since the last reading, and the view if that was."""
        before, self._loaded = self._loaded, self.sources.load()
        moved = self._loaded.vantage != before.vantage and self._loaded.vantage.at is not None
        changes = self._loaded.settings.differences(before.settings)
        return changes, self._loaded.vantage if moved else None

    def _follow(self, world: str) -> None:
        self.sources = replace(self.sources, world=world, overrides={})
        self._read()

    def _read(self) -> None:
        with suppress(InputError):  # a mistake in config.toml is on screen already
            self._loaded = self.sources.load()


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
