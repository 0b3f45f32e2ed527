"""Which settings the keys and the panel reach. All but the digit keys follow from the schema."""

from noisescape.settings import GROUPS, SPECS, Settings, Spec
from noisescape.settings.lab import PAGE_OPTIONS

IN_WORLD = tuple(name for name, spec in SPECS.items() if spec.step and not name.startswith("lab."))
ON_PAGE = {page: tuple(f"lab.{key}" for key in keys) for page, keys in PAGE_OPTIONS.items()}
ON_DIGITS = (  # chosen by the keys 1 to 9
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
_CLOCKS = [group for group in GROUPS if {f"{group}.speed", f"{group}.phase"} <= SPECS.keys()]


def share_of_range(spec: Spec, value: float) -> float:
    """0 at the least that a number may be, and 1 at the most."""
    return (value - spec.low) / (spec.high - spec.low)


def keeping_clocks(new: Settings, old: Settings, time: float) -> Settings:
    """`new`, with clouds and lava left where they are although their speeds have changed.

    Each clock reads phase + speed x time, so the phase takes up the difference.
    """
    phases = {}
    for group in _CLOCKS:
        speed, phase = f"{group}.speed", f"{group}.phase"
        if new.get(speed) != old.get(speed):
            phases[phase] = old.get(phase) + (old.get(speed) - new.get(speed)) * time
    return new.changed(phases)
