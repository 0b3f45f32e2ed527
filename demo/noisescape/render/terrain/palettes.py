"""The colours of a world, and the climate and sea level that lay them out."""

from dataclasses import dataclass
from functools import lru_cache

from noisescape.render.gl.uniforms import Uniforms, Vec3
from noisescape.settings import Settings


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


@lru_cache(maxsize=1)
def environment_of(settings: Settings) -> Environment:
    climate = settings.climate
    palette = PALETTES[climate.palette]
    return Environment(palette, climate.temperature, climate.humidity, settings.water.level)
