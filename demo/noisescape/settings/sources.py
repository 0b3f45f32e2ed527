"""Where settings come from. Later wins: the defaults, config.toml, a world, then flags."""

import difflib
import logging
import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from noisescape.errors import InputError
from noisescape.paths import ASSETS
from noisescape.settings.decoding import decode, read_start
from noisescape.settings.heightmap.location import FILE, full_path, lies_within
from noisescape.settings.model import Settings, is_preference, tidy_name
from noisescape.settings.png_text import PNG_SIGNATURE
from noisescape.settings.reading import lines_of_names, read_entries
from noisescape.settings.seeds import hidden_characters_note
from noisescape.settings.values import blaming, did_you_mean
from noisescape.settings.vantage import ALL_NAMES, Setup

LOCAL_CONFIG = Path("config.toml")
WORLDS = ASSETS / "worlds"

_TYPO_SIMILARITY = 0.85  # terrain.octavs is a slip of ours; display.theme is another tool's
_NAMES_SEARCHED_FOR_TYPOS = 200

log = logging.getLogger("noisescape")


@dataclass(frozen=True)
class Sources:
    """What the command line named. The window keeps it, to load again when a file changes."""

    config: Path | None = None
    world: str | None = None
    overrides: Mapping[str, object] = field(default_factory=dict)

    def load(self) -> Setup:
        """Read and check everything. An InputError names the file and the key or line."""
        setup = Setup()
        config = self.config or LOCAL_CONFIG
        if self.config or _is_ours(LOCAL_CONFIG):
            setup = setup.changed(_checked_entries(config, self.heightmap))
        if self.world is not None:
            setup = _with_world(Setup(setup.settings), self.world, self.heightmap)
        return noting_odd_seed(setup.changed(self.overrides))

    def files(self) -> list[Path]:
        """The files that `load` reads, or would if they existed."""
        worlds = [] if self.world is None else [_world_path(self.world)]
        return [self.config or LOCAL_CONFIG, *worlds]

    @property
    def heightmap(self) -> object:
        """The file that the flags name, if they do. It stands in for any that a file names."""
        return next((raw for name, raw in self.overrides.items() if tidy_name(name) == FILE), None)

    @property
    def world_file(self) -> Path | None:
        """The user's own TOML file, if that is what the world came from."""
        if self.world is None or Path(self.world).suffix.lower() != ".toml":
            return None
        return _world_path(self.world)


def world_names() -> list[str]:
    """The worlds that come with Noisescape."""
    return sorted(path.stem for path in WORLDS.glob("*.toml"))


def open_world(world: str | Path, settings: Settings, heightmap: object = None) -> Setup:
    """A world by name, file or screenshot. Of `settings`, only the preferences carry over."""
    preferences = {name: value for name, value in settings.items() if is_preference(name)}
    blank = Setup(Settings().changed(preferences))
    return noting_odd_seed(_with_world(blank, str(world), heightmap))


def noting_odd_seed(setup: Setup) -> Setup:
    """The same setup. A note is logged if its seed is not the text that it looks like."""
    if note := hidden_characters_note(setup.settings.seed):
        log.warning("%s", note)
    return setup


def _world_path(world: str) -> Path:
    name = world.strip().lower()
    return WORLDS / f"{name}.toml" if name in world_names() else Path(world)


def _with_world(setup: Setup, world: str, heightmap: object) -> Setup:
    path = _world_path(world)
    if not os.path.lexists(path) or not world:
        names = world_names()
        hint = did_you_mean(world, [*names, *map(str, Path().glob("*.toml"))])
        raise InputError(
            f"there is no world or file {world!r}.{hint} The named worlds: {', '.join(names)}."
        )
    entries = _checked_entries(path, heightmap)
    if not entries and path.parent != WORLDS:
        log.warning("%s sets nothing, so this is the default world.", path)
    # A field of view is part of the picture. Somebody else's keys and quality are not.
    foreign = [name for name in entries if is_preference(name) and name != "camera.fov"]
    theirs, own = Settings().changed({name: entries[name] for name in foreign}), setup.settings
    if theirs.differences(Settings()).keys() & theirs.differences(own).keys():
        log.warning("%s: a world sets no preferences; use --config for those.", path)
    return setup.changed({name: entries[name] for name in entries if name not in foreign})


def _checked_entries(path: Path, heightmap: object) -> dict[str, object]:
    """What a file sets. A bad name or value is reported with its line."""
    with blaming(path):
        entries = read_entries(path)
        for key, raw in entries.items():
            if tidy_name(key) == FILE and raw != "" and type(raw) in (str, int):
                entries[key] = _heightmap_in(path, str(raw)) if heightmap is None else heightmap
        try:
            Setup().changed(entries)
        except InputError as error:
            raise InputError(_place_of(error, path, entries) + str(error)) from None
    return entries


def _heightmap_in(path: Path, name: str) -> str:
    """A picture does not look as if it could open other files, so it may open only its fellows."""
    file = full_path(name, path.parent)
    if read_start(path).startswith(PNG_SIGNATURE) and not lies_within(file, path.parent):
        raise InputError(
            f"its heightmap, {name[:200]!r}, is outside the screenshot's folder, and has not been "
            "read. To allow it, name the file with --heightmap."
        )
    return file


def _place_of(error: InputError, path: Path, entries: Mapping[str, object]) -> str:
    """The line of the entry that makes this error on its own, or nothing if none does."""
    with suppress(InputError):  # a screenshot has no lines
        lines = lines_of_names(decode(read_start(path)))
        for name in filter(lines.__contains__, entries):
            try:
                Setup().changed({name: entries[name]})
            except InputError as alone:
                if str(alone) == str(error):
                    return f"line {lines[name]}: "
    return ""


def _is_ours(path: Path) -> bool:
    """Many tools keep a config.toml. One that has none of our keys is not ours to judge."""
    if not path.is_file():
        return False
    with blaming(path):
        names = list(lines_of_names(decode(read_start(path))))
    if set(names) & set(ALL_NAMES) or names == ["format"]:  # alone, since many tools have a format
        return True
    dotted = [name for name in names if "." in name][:_NAMES_SEARCHED_FOR_TYPOS]
    if any(difflib.get_close_matches(name, ALL_NAMES, cutoff=_TYPO_SIMILARITY) for name in dotted):
        return True
    if names:
        log.warning("%s has none of Noisescape's settings, so it is passed over.", path)
    return False
