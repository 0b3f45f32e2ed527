"""The files behind the open world: where it is saved, and what has been edited in them."""

from pathlib import Path
from typing import Any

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
    """Remembers what each file said when last read, so that an edit changes only what it names.

    config.toml and the world are read apart, so that neither hides an edit to the other.
    """

    def __init__(self, sources: Sources, original: Settings, config: Setup | None = None) -> None:
        self.sources = sources
        self.original = original  # as the world was opened; a reset returns to it
        self.opened_as = sources.world  # a save moves `sources` to the new file, but not this
        self._config = config or self._read_config()
        self._world = self._read_world()

    def of_another(self, world: str, original: Settings) -> "WorldFiles":
        """The files of a named world, a saved one or a screenshot, with the same config.toml."""
        return WorldFiles(Sources(self.sources.config, world), original, self._config)

    def save(self, settings: Settings, vantage: Vantage) -> Path:
        """Save into the world's own file. Another seed is another world, and gets a new file."""
        path = self.sources.world_file
        if path is None or settings.seed != self._world.settings.seed:
            path = unused_path(Path(), ".toml")
        save_world(path, settings, vantage)
        self.sources = Sources(self.sources.config, str(path))
        self._world = self._read_world()
        return path

    def edits(self) -> tuple[dict[str, Any], Vantage | None]:
        """The settings edited since the last reading, and the view if that was."""
        config, world = self._read_config(), self._read_world()
        changes: dict[str, Any] = {}
        vantage = None
        for old, new in ((self._config, config), (self._world, world)):
            changes |= new.settings.differences(old.settings)
            if new.vantage != old.vantage and new.vantage.at is not None:
                vantage = new.vantage
        self._config, self._world = config, world
        return changes, vantage

    def _read_config(self) -> Setup:
        return Sources(self.sources.config).load()

    def _read_world(self) -> Setup:
        world = self.sources.world
        return Setup() if world is None else open_world(world, Settings())
