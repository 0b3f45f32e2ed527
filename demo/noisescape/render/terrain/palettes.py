"""The colours of a world, and the climate and sea level that lay them out."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from operator import sub

from noisescape.render.gl.uniforms import Uniforms, Vec3
from noisescape.settings import Settings
from noisescape.world.colour import linear_of

LAVA_ORANGE = (1.0, 0.16, 0.02)  # of the light that the lava library gives with no tint
SHALLOWS_M = 4.0
WHITE_AIR = 40e-6  # the scattering, per metre, of a channel of palette.air that is full
DARKEST = 1e-3  # air that scatters nothing, or water that passes nothing, has no finite numbers

# The settings that are a uniform just as they stand.
_ALBEDOS = {
    "water": "deepWaterColour",
    **{name: f"{name}Colour" for name in ("grass", "straw", "forest", "tundra", "desert", "sand")},
    **{name: f"{name}Colour" for name in ("rock", "sandstone", "ash", "cinder", "snow")},
}


@dataclass(frozen=True)
class Palette(Uniforms):
    """What shaders/passes/common/palette.glsl reads, and the air's colour. All are linear."""

    grassColour: Vec3
    strawColour: Vec3
    forestColour: Vec3
    tundraColour: Vec3
    desertColour: Vec3
    sandColour: Vec3
    rockColour: Vec3
    sandstoneColour: Vec3
    ashColour: Vec3
    cinderColour: Vec3
    snowColour: Vec3
    deepWaterColour: Vec3
    waterAbsorption: Vec3
    rayleighScattering: Vec3
    lavaTint: Vec3 = (0.0, 0.0, 0.0)


@dataclass(frozen=True)
class Environment(Uniforms):
    """What decides the colour of a place, besides its shape."""

    palette: Palette
    climateTemperature: float
    climateHumidity: float
    waterLevel: float


PALETTES = {
    "earth": Palette(
        grassColour=(0.062, 0.11, 0.028),
        strawColour=(0.19, 0.165, 0.055),
        forestColour=(0.02, 0.04, 0.016),
        tundraColour=(0.125, 0.115, 0.06),
        desertColour=(0.42, 0.22, 0.09),
        sandColour=(0.5, 0.42, 0.28),
        rockColour=(0.14, 0.138, 0.142),
        sandstoneColour=(0.3, 0.105, 0.048),
        ashColour=(0.052, 0.05, 0.053),
        cinderColour=(0.095, 0.058, 0.046),
        snowColour=(0.72, 0.76, 0.83),
        deepWaterColour=(0.003, 0.022, 0.05),
        waterAbsorption=(0.42, 0.07, 0.06),
        rayleighScattering=(5.8e-6, 13.5e-6, 33.1e-6),
    ),
    "alien": Palette(
        grassColour=(0.16, 0.04, 0.075),
        strawColour=(0.3, 0.115, 0.05),
        forestColour=(0.042, 0.02, 0.07),
        tundraColour=(0.15, 0.07, 0.17),
        desertColour=(0.4, 0.2, 0.26),
        sandColour=(0.5, 0.5, 0.42),
        rockColour=(0.11, 0.115, 0.165),
        sandstoneColour=(0.1, 0.19, 0.22),
        ashColour=(0.025, 0.025, 0.04),
        cinderColour=(0.06, 0.04, 0.1),
        snowColour=(0.72, 0.85, 0.8),
        deepWaterColour=(0.002, 0.07, 0.055),
        waterAbsorption=(0.3, 0.02, 0.07),
        rayleighScattering=(5.0e-6, 24.0e-6, 21.0e-6),
    ),
}


def colours_of(settings: Settings) -> dict[str, Vec3]:
    """The linear colour in force for each setting of the palette group."""
    start = PALETTES[settings.climate.palette]
    own = {name: linear_of(text) for name, text in vars(settings.palette).items() if text}
    return {
        **{name: getattr(start, uniform) for name, uniform in _ALBEDOS.items()},
        "shallows": _vec3(math.exp(-SHALLOWS_M * each) for each in start.waterAbsorption),
        "air": _vec3(each / WHITE_AIR for each in start.rayleighScattering),
        "lava": LAVA_ORANGE,
    } | own


def palette_of(settings: Settings) -> Palette:
    own, colours = settings.palette, colours_of(settings)
    changes = {uniform: colours[name] for name, uniform in _ALBEDOS.items()}
    changes["lavaTint"] = _vec3(map(sub, colours["lava"], LAVA_ORANGE))
    if own.shallows:
        passed = (max(each, DARKEST) for each in colours["shallows"])
        changes["waterAbsorption"] = _vec3(-math.log(each) / SHALLOWS_M for each in passed)
    if own.air:
        scattered = (max(each, DARKEST) for each in colours["air"])
        changes["rayleighScattering"] = _vec3(WHITE_AIR * each for each in scattered)
    return replace(PALETTES[settings.climate.palette], **changes)


def _vec3(channels: Iterable[float]) -> Vec3:
    red, green, blue = channels
    return red, green, blue


@lru_cache(maxsize=1)
def environment_of(settings: Settings) -> Environment:
    climate, palette = settings.climate, palette_of(settings)
    return Environment(palette, climate.temperature, climate.humidity, settings.water.level)
