"""The files behind the open world: where it is saved, and what has been edited in them."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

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
from noisescape.settings.limits import MAX_VIEWPOINTS
from noisescape.settings.model import PREFERENCE_GROUPS
from noisescape.settings.seeds import Seed


class _Marks(NamedTuple):
    path: Path
    seed: Seed
    viewpoints: tuple[Vantage, ...]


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
        self._marks: _Marks | None = None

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
        self._world = self._read_back(settings, vantage)
        return path

    def mark(self, settings: Settings, vantage: Vantage) -> tuple[Path, int]:
        """Add a viewpoint to this world's flight, and save that. Returns its file and its count."""
        marks = self._marks
        if marks is None or marks.seed != settings.seed:
            own = self.sources.world_file if settings.seed == self._world.settings.seed else None
            kept = self._world.viewpoints if own else ()
            path = own if own and kept else unused_path(Path(), "-flight.toml")
            marks = _Marks(path, settings.seed, kept)
        if len(marks.viewpoints) >= MAX_VIEWPOINTS:
            raise InputError(f"a flight may have {MAX_VIEWPOINTS} viewpoints at most")
        viewpoints = (*marks.viewpoints, vantage)
        save_world(marks.path, settings, viewpoints[0], viewpoints)
        self._marks = marks._replace(viewpoints=viewpoints)
        with suppress(InputError):  # as while its heightmap is away
            self._world = self._read_world()
        return marks.path, len(viewpoints)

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

    def _read_back(self, settings: Settings, vantage: Vantage) -> Setup:
        """What a world that has just been saved says, even while its heightmap is away."""
        try:
            return self._read_world()
        except InputError:
            blank = Settings().changed({"camera.fov": settings.camera.fov})
            preferences = {group: getattr(blank, group) for group in PREFERENCE_GROUPS}
            return Setup(replace(settings, **preferences), vantage)

    def _read_config(self) -> Setup:
        return Sources(self.sources.config).load()

    def _read_world(self) -> Setup:
        world = self.sources.world
        return Setup() if world is None else open_world(world, Settings(), self.sources.heightmap)
