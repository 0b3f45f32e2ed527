"""`Settings`: one immutable value that holds the seed and every group of the schema."""

import logging
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from operator import attrgetter
from pathlib import Path
from typing import Any

from noisescape.errors import InputError
from noisescape.settings import preferences, schema, sizing
from noisescape.settings.heightmap.location import FILE, full_path, relative_path
from noisescape.settings.keys import Keys
from noisescape.settings.lab import LabOptions
from noisescape.settings.seeds import Seed, parse_seed, seed_bits
from noisescape.settings.spec import Spec, Value
from noisescape.settings.values import blaming, did_you_mean, parse_value, step_value

PREFERENCE_GROUPS = ("camera", "display", "controls", "keys", "lab")

log = logging.getLogger("noisescape")


@dataclass(frozen=True)
class Settings:
    """A world and the preferences of whoever looks at it. `Settings()` is the default world."""

    seed: Seed = 232
    terrain: schema.Terrain = field(default_factory=schema.Terrain)
    rivers: schema.Rivers = field(default_factory=schema.Rivers)
    climate: schema.Climate = field(default_factory=schema.Climate)
    clouds: schema.Clouds = field(default_factory=schema.Clouds)
    weather: schema.Weather = field(default_factory=schema.Weather)
    lava: schema.Lava = field(default_factory=schema.Lava)
    plume: schema.Plume = field(default_factory=schema.Plume)
    forest: schema.Forest = field(default_factory=schema.Forest)
    caves: schema.Caves = field(default_factory=schema.Caves)
    water: schema.Water = field(default_factory=schema.Water)
    sky: schema.Sky = field(default_factory=schema.Sky)

    camera: preferences.Lens = field(default_factory=preferences.Lens)
    display: preferences.Display = field(default_factory=preferences.Display)
    controls: preferences.Controls = field(default_factory=preferences.Controls)
    keys: Keys = field(default_factory=Keys)
    lab: LabOptions = field(default_factory=LabOptions)

    # Last, so that the fields above keep their places as arguments.
    drainage: schema.Drainage = field(default_factory=schema.Drainage)
    heightmap: schema.Heightmap = field(default_factory=schema.Heightmap)
    palette: schema.Palette = field(default_factory=schema.Palette)

    @property
    def streamed(self) -> bool:
        """Whether the land's large shape is made on the CPU, and reaches the shader as tiles."""
        return self.terrain.base == "drainage" or self.heightmap.elevation is not None

    @cached_property
    def seed32(self) -> int:
        """The seed as the noise takes it."""
        return seed_bits(self.seed)

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Caches look settings up in every frame, and there are many to hash."""
        return hash(tuple(getattr(self, group.name) for group in fields(self)))

    def get(self, name: str) -> Any:
        """The value of a dotted name such as "terrain.octaves", or of "seed"."""
        return attrgetter(known_name(name))(self)

    def items(self) -> Iterator[tuple[str, Any]]:
        """Every dotted name with its value, in the order of the schema. The seed is not one."""
        return ((name, attrgetter(name)(self)) for name in SPECS)

    def stored_in(self, folder: Path) -> dict[str, Any]:
        """The same, as a file in some folder holds them."""
        return dict(self.items()) | {FILE: relative_path(self.heightmap.file, folder)}

    def changed(self, changes: Mapping[str, object]) -> "Settings":
        """A copy with some values replaced. Raises InputError for a bad name or value.

        Naming heightmap.file reads it, if it has changed since it was last read.
        """
        replaced: dict[str, Any] = {}
        by_group: dict[str, dict[str, Value]] = {}
        for spelling, raw in changes.items():
            name = known_name(spelling)
            with blaming(name):
                if name == "seed":
                    replaced[name] = parse_seed(raw)
                else:
                    group, key = name.split(".")
                    by_group.setdefault(group, {})[key] = parse_value(SPECS[name], raw)
        for group, values in by_group.items():
            replaced[group] = replace(getattr(self, group), **values)
        if "heightmap" in by_group:
            replaced["heightmap"] = _loaded(replaced["heightmap"], by_group["heightmap"])
        if "island" in by_group.get("terrain", {}):
            for note in sizing.island_notes(replaced["terrain"]):
                log.warning("%s.", note)
        return replace(self, **replaced)

    def stepped(self, name: str, steps: int) -> "Settings":
        """A copy with one setting raised or lowered by some key presses."""
        return self.changed({name: step_value(SPECS[name], self.get(name), steps)})

    def differences(self, old: "Settings") -> dict[str, Any]:
        """The changes, seed included, that turn `old` into these settings."""
        return {name: self.get(name) for name in NAMES if self.get(name) != old.get(name)}


def _loaded(heightmap: schema.Heightmap, named: Mapping[str, Value]) -> schema.Heightmap:
    if "file" in named:
        file, elevation = full_path(heightmap.file), None
        if file:
            from noisescape.settings.heightmap.loading import load_elevation  # slow to import

            elevation = load_elevation(Path(file))
        heightmap = replace(heightmap, file=file, elevation=elevation)
    if heightmap.elevation:
        for note in sizing.heightmap_notes(heightmap, heightmap.elevation):
            log.warning("%s: %s.", Path(heightmap.file).name, note)
    return heightmap


_DEFAULT_GROUPS = {
    group.name: getattr(Settings(), group.name)
    for group in sorted(fields(Settings), key=lambda group: group.name in PREFERENCE_GROUPS)
    if group.name != "seed"
}
GROUPS: dict[str, str] = {
    name: group.__doc__.splitlines()[0] for name, group in _DEFAULT_GROUPS.items()
}
SPECS: dict[str, Spec] = {
    f"{name}.{setting.name}": setting.metadata["spec"]
    for name, group in _DEFAULT_GROUPS.items()
    for setting in fields(group)
    if "spec" in setting.metadata
}
NAMES = ("seed", *SPECS)


def is_preference(name: str) -> bool:
    """Whether a setting, or a group, belongs to the user rather than to the world."""
    return name.partition(".")[0] in PREFERENCE_GROUPS


def tidy_name(spelling: str) -> str:
    """A name as the schema would spell it."""
    return spelling.strip().lower().replace("-", "_")


def known_name(spelling: str, known: tuple[str, ...] = NAMES) -> str:
    """The setting that `spelling` means, or an InputError that suggests one."""
    name = tidy_name(spelling)
    if name in known:
        return name
    key = name.rpartition(".")[2]
    relatives = [other for other in known if other.startswith(f"{name}.")]
    namesakes = [other for other in known if other.rpartition(".")[2] == key]
    if relatives or namesakes:
        hint = f" Did you mean {' or '.join((relatives or namesakes)[:4])}?"
    else:
        hint = did_you_mean(name, known) or " `noisescape config` lists them all."
    raise InputError(f"there is no setting {spelling[:80]!r}.{hint}")


def show_value(name: str, value: Value) -> str:
    """A value with its unit, for people to read."""
    if isinstance(value, bool):
        return "on" if value else "off"
    if value == 0 and SPECS[name].zero:
        return SPECS[name].zero
    return value if isinstance(value, str) else f"{value:g} {SPECS[name].unit}".rstrip()
