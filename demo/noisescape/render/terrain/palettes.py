"""The colours of a world, and the climate and sea level that lay them out."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, make_dataclass
from functools import lru_cache
from operator import sub
from typing import NamedTuple

from noisescape.render.gl.uniforms import Block, Vec3
from noisescape.settings import Settings
from noisescape.world.colour import linear_of
from noisescape.world.materials import TABLE
from noisescape.world.sky.seasons import season_of

LAVA_ORANGE = (1.0, 0.16, 0.02)  # of the light that the lava library gives with no tint
SPRING_GAINS = {"grass": (1.2, 1.3, 0.9), "forest": (1.4, 1.45, 1.0)}  # young leaves are lighter
SOAKING = 0.25  # the precipitation, times the coverage, that keeps the ground wet through
SHALLOWS_M = 4.0
WHITE_AIR = 40e-6  # the scattering, per metre, of a channel of palette.air that is full
DARKEST = 1e-3  # air that scatters nothing, or water that passes nothing, has no finite numbers


class _Fluids(NamedTuple):
    """The colours of a palette that are not the ground's. All are linear."""

    deep_water: Vec3
    water_absorption: Vec3  # per metre
    air_scattering: Vec3  # per metre


_FLUIDS = {
    "earth": _Fluids((0.003, 0.022, 0.05), (0.42, 0.07, 0.06), (5.8e-6, 13.5e-6, 33.1e-6)),
    "alien": _Fluids((0.002, 0.07, 0.055), (0.3, 0.02, 0.07), (5.0e-6, 24.0e-6, 21.0e-6)),
}
_GROUND_COLOURS = list(TABLE.colours("earth"))
Palette = make_dataclass(
    "Palette", [f"{name}Colour" for name in _GROUND_COLOURS], bases=(Block,), frozen=True
)


@dataclass(frozen=True)
class Environment(Block):
    """What shaders/passes/common/environment.glsl reads, and the materials' colours."""

    palette: Block
    deepWaterColour: Vec3
    waterAbsorption: Vec3
    rayleighScattering: Vec3
    lavaTint: Vec3
    climateTemperature: float
    climateHumidity: float
    waterLevel: float
    skyHaze: float
    seasonChill: float
    seasonTurning: float
    seasonBaring: float
    groundWetness: float


def colours_of(settings: Settings) -> dict[str, Vec3]:
    """The linear colour in force for each setting of the palette group."""
    fluids = _FLUIDS[settings.climate.palette]
    own = {name: linear_of(text) for name, text in vars(settings.palette).items() if text}
    return {
        **TABLE.colours(settings.climate.palette),
        "water": fluids.deep_water,
        "shallows": _vec3(math.exp(-SHALLOWS_M * each) for each in fluids.water_absorption),
        "air": _vec3(each / WHITE_AIR for each in fluids.air_scattering),
        "lava": LAVA_ORANGE,
    } | own


@lru_cache(maxsize=1)
def environment_of(settings: Settings) -> Environment:
    colours, season = colours_of(settings), season_of(settings.climate)
    for name, gains in SPRING_GAINS.items():
        colours[name] = _vec3(
            c * g**season.sprouting for c, g in zip(colours[name], gains, strict=True)
        )
    passed, scattered = ([max(c, DARKEST) for c in colours[name]] for name in ("shallows", "air"))
    return Environment(
        palette=Palette(*(colours[name] for name in _GROUND_COLOURS)),
        deepWaterColour=colours["water"],
        waterAbsorption=_vec3(-math.log(each) / SHALLOWS_M for each in passed),
        rayleighScattering=_vec3(WHITE_AIR * each for each in scattered),
        lavaTint=_vec3(map(sub, colours["lava"], LAVA_ORANGE)),
        climateTemperature=settings.climate.temperature,
        climateHumidity=settings.climate.humidity,
        waterLevel=settings.water.level,
        skyHaze=settings.sky.haze,
        seasonChill=season.chill,
        seasonTurning=season.turning,
        seasonBaring=season.baring,
        groundWetness=min(settings.weather.precipitation * settings.clouds.coverage / SOAKING, 1.0),
    )


def _vec3(channels: Iterable[float]) -> Vec3:
    red, green, blue = channels
    return red, green, blue
