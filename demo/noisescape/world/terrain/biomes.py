"""Names for kinds of ground, for the map and for exports.

The climate is the twin of shaders/passes/terrain/climate.glsl. The shaders blend between
kinds of ground, where this picks one.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from noisescape.settings import Settings
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground, Survey
from noisescape.world.terrain.layers import Field

# The materials that shaders/passes/export/surface.frag weighs, and their groups in a picture.
LAYERS = ("meadow", "forest", "sand", "rock", "scree", "ash", "snow", "lava")
LAYER_GROUPS = {
    "plants": ("meadow", "forest"),
    "rock": ("rock", "scree", "ash", "lava"),
    "sand": ("sand",),
    "snow": ("snow",),
}
LAPSE_C_PER_M = 0.0095  # steeper than the real 0.0065, as these mountains are small


class Biome(NamedTuple):
    """A kind of ground and its colour on a map, in sRGB."""

    name: str
    colour: tuple[int, int, int]


BIOMES = (
    Biome("ocean", (28, 66, 112)),
    Biome("river", (70, 140, 190)),
    Biome("coast", (214, 200, 150)),
    Biome("plains", (132, 166, 86)),
    Biome("forest", (52, 104, 58)),
    Biome("desert", (212, 168, 104)),
    Biome("tundra", (150, 148, 120)),
    Biome("hills", (112, 128, 72)),
    Biome("mountains", (128, 116, 106)),
    Biome("peaks", (240, 242, 246)),
    Biome("volcanoes", (66, 54, 54)),
    Biome("lava", (255, 96, 20)),
)
_NUMBERS = {biome.name: number for number, biome in enumerate(BIOMES)}


def climate(settings: Settings, survey: Survey) -> tuple[Array, Array]:
    """Temperature in degrees Celsius, and moisture from about 0 to 1."""
    rows: list[int] = [Field.WARMTH, Field.DAMP, Field.WOODS]
    fields = Ground.of(settings).fields.sample(survey.x.ravel(), survey.z.ravel(), rows)
    warmth, damp, woods = fields[:, 0].reshape(3, *survey.x.shape)
    altitude = np.maximum(survey.height - settings.water.level, 0.0)
    temperature = settings.climate.temperature + 8.0 * warmth - LAPSE_C_PER_M * altitude
    return temperature, settings.climate.humidity + 0.35 * damp + 0.3 * woods


def classify(settings: Settings, survey: Survey) -> NDArray[np.uint8]:
    """Indices into BIOMES."""
    temperature, moisture = climate(settings, survey)
    altitude = survey.height - settings.water.level
    steepness = np.linalg.norm(survey.slope, axis=-1)
    if settings.streamed:
        river = (survey.to_water < 0) & (survey.surface > settings.water.level)
    else:
        river = (altitude < 0) & (survey.to_river < settings.rivers.width) & (altitude > -12)
    first_that_holds = {
        "river": river,
        "ocean": altitude < 0,
        "lava": survey.to_lava < 0,
        "volcanoes": survey.from_volcano < 0.45,
        "peaks": temperature < -1,
        "coast": altitude < 5,
        "mountains": (steepness > 0.8) | (altitude > 1000),
        "tundra": temperature < 5,
        "desert": moisture < 0.25,
        "forest": moisture > 0.62,
        "hills": altitude > 250,
    }
    numbers = [_NUMBERS[name] for name in first_that_holds]
    return np.select(list(first_that_holds.values()), numbers, _NUMBERS["plains"]).astype(np.uint8)
