"""Which settings the keys and the panel reach. All but the digit keys follow from the schema."""

from functools import cache

from noisescape.settings import GROUPS, SPECS, Settings, Spec, is_preference
from noisescape.settings.lab import PAGE_OPTIONS
from noisescape.world.heightmap.sketch import Sketch
from noisescape.world.sky.daylight import hour_at
from noisescape.world.terrain.ground import Ground

_STEPPED = [name for name, spec in SPECS.items() if spec.step and not name.startswith("lab.")]
_CAVES_OWN = [name for name in _STEPPED if name.startswith("caves.")]
_SEEN_IN_CAVES = ("lava.", "sky.exposure")

ABOVE_GROUND = tuple(name for name in _STEPPED if name not in _CAVES_OWN or name == "caves.enabled")
COLOURS = tuple(name for name, spec in SPECS.items() if spec.colour)
IN_CAVES = (
    *_CAVES_OWN,
    *(name for name in _STEPPED if name.startswith(_SEEN_IN_CAVES) or is_preference(name)),
)
ON_PAGE = {page: tuple(f"lab.{key}" for key in keys) for page, keys in PAGE_OPTIONS.items()}
LAND_DIGITS = (
    "terrain.octaves",
    "terrain.persistence",
    "terrain.lacunarity",
    "terrain.wavelength",
    "terrain.height",
    "terrain.warp",
    "clouds.coverage",
    "lava.amount",
    "sky.hour",
)
FIRST_CHOICE = "terrain.persistence"  # of all, it reshapes the land most plainly
CAVE_DIGITS = (
    "caves.octaves",
    "caves.threshold",
    "caves.scale",
    "caves.stalactites",
    "caves.lamp",
    "lava.warp",
    "lava.speed",
    "lava.amount",
    "sky.exposure",
)
NOISE_SETTINGS = tuple(
    f"terrain.{key}"
    for key in (
        *("basis", "fractal", "octaves", "persistence", "lacunarity"),
        *("wavelength", "height", "warp", "erosion", "emphasis"),
    )
)
_CLOCKS = [group for group in GROUPS if {f"{group}.speed", f"{group}.phase"} <= SPECS.keys()]


def in_world(settings: Settings) -> tuple[str, ...]:
    """The settings that can be seen to work in this kind of world."""
    if settings.caves.enabled:
        return IN_CAVES
    idle = () if settings.terrain.base == "drainage" else ("drainage.",)
    if not (elevation := settings.heightmap.elevation):
        return _without(*idle, "heightmap.")
    return _without(*idle, *("heightmap.low", "heightmap.high") * elevation.in_metres)


@cache
def _without(*starts: str) -> tuple[str, ...]:
    """A heightmap's own settings come first."""
    names = (name for name in ABOVE_GROUND if not name.startswith(starts))
    return tuple(sorted(names, key=lambda name: not name.startswith("heightmap.")))


def on_digits(settings: Settings) -> tuple[str, ...]:
    """The main ones, which the keys 1 to 9 choose."""
    return CAVE_DIGITS if settings.caves.enabled else LAND_DIGITS


def share_of_range(spec: Spec, value: float) -> float:
    """0 at the least that a number may be, and 1 at the most."""
    return (value - spec.low) / (spec.high - spec.low)


def with_emphasis(new: Settings, old: Settings, original: Settings) -> Settings:
    """`new`, marked boldly by its noise if that is no longer the one the world was opened with.

    The noise base's peaks and cones stand where they do under any basis or fractal, and would hide
    the difference. The drainage base makes a new network of each.
    """
    was, now, own = ((each.terrain.basis, each.terrain.fractal) for each in (old, new, original))
    if was == now or own not in (was, now) or new.terrain.base != "noise":
        return new
    return new.changed({"terrain.emphasis": original.terrain.emphasis if now == own else 1.0})


def stepped(settings: Settings, name: str, steps: int) -> Settings:
    """A heightmap's width of 0 means its own, so that is what a step starts from."""
    if name == "heightmap.width" and not settings.heightmap.width:
        own = Sketch.of(Ground.of(settings).recipe).size_m[0]
        settings = settings.changed({name: min(own, SPECS[name].high)})
    return settings.stepped(name, steps)


def keeping_clocks(new: Settings, old: Settings, time: float) -> Settings:
    """`new`, with clouds, lava and sun left where they are although their speeds have changed.

    Each clock reads phase + speed x time, so the phase takes up the difference.
    """
    phases = {}
    for group in _CLOCKS:
        speed, phase = f"{group}.speed", f"{group}.phase"
        if new.get(speed) != old.get(speed):
            phases[phase] = old.get(phase) + (old.get(speed) - new.get(speed)) * time
    if new.sky.speed != old.sky.speed and new.sky.hour == old.sky.hour:
        behind = hour_at(old.sky, time) - hour_at(new.sky, time)
        phases["sky.hour"] = (new.sky.hour + behind) % 24.0
    return new.changed(phases)
