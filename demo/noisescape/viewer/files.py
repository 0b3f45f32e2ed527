"""The files behind the open world: where it is saved, and what has been edited in them."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from noisescape.errors import InputError
from noisescape.settings import (
    Settings,
    Setup,
    Sources,
    Vantage,
    open_world,
    save_world,
    unused_path,
)


class WorldFiles:
    """Remembers what each file said when last read, so that an edit changes only what it names."""

    def __init__(self, sources: Sources) -> None:
        self.sources = sources
        # What a reset returns to: the world as it opened, without config.toml or flags.
        self.original = Settings()
        if sources.world is not None:
            self.original = open_world(sources.world, self.original).settings
        self._layers = [Setup(), Setup()]
        self._read()

    def of_another(self, world: str) -> "WorldFiles":
        """The files of a named world, a saved one or a screenshot, with the same config.toml."""
        return WorldFiles(Sources(self.sources.config, world))

    def save(self, settings: Settings, vantage: Vantage) -> Path:
        """Save into the world's own file. Another seed is another world, and gets a new file."""
        path = self.sources.world_file
        if path is None or settings.seed != self._layers[-1].settings.seed:
            path = unused_path(Path(), ".toml")
        save_world(path, settings, vantage)
        self.sources = Sources(self.sources.config, str(path))
        self._read()
        return path

    def edits(self) -> tuple[dict[str, Any], Vantage | None]:
        """The settings edited since the last reading, and the view if that was."""
        before, self._layers = self._layers, self._load_layers()
        changes: dict[str, Any] = {}
        vantage = None
        for old, new in zip(before, self._layers, strict=True):
            changes |= new.settings.differences(old.settings)
            if new.vantage != old.vantage and new.vantage.at is not None:
                vantage = new.vantage
        return changes, vantage

    def _load_layers(self) -> list[Setup]:
        """config.toml alone, then under the world: neither the world nor a flag hides an edit."""
        files = replace(self.sources, overrides={})
        return [replace(files, world=None).load(), files.load()]

    def _read(self) -> None:
        with suppress(InputError):  # a mistake in config.toml is on screen already
            self._layers = self._load_layers()
