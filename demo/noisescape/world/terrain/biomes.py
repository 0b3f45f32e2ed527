"""Names for kinds of ground, for the map and for exports.

The climate is the twin of shaders/materials/climate.glsl. The shaders blend between
kinds of ground, where this picks one.
"""

import numpy as np
from numpy.typing import NDArray

from noisescape.settings import Settings
from noisescape.world.materials import TABLE
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground, Survey
from noisescape.world.terrain.layers import Field

LAPSE_C_PER_M = 0.0095  # steeper than the real 0.0065, as these mountains are small
_COMPARISONS = {"<": np.less, ">": np.greater}


def climate(settings: Settings, survey: Survey) -> tuple[Array, Array]:
    """Temperature in degrees Celsius, and moisture from about 0 to 1."""
    rows: list[int] = [Field.WARMTH, Field.DAMP, Field.WOODS]
    fields = Ground.of(settings).fields.sample(survey.x.ravel(), survey.z.ravel(), rows)
    warmth, damp, woods = fields[:, 0].reshape(3, *survey.x.shape)
    altitude = np.maximum(survey.height - settings.water.level, 0.0)
    temperature = settings.climate.temperature + 8.0 * warmth - LAPSE_C_PER_M * altitude
    return temperature, settings.climate.humidity + 0.35 * damp + 0.3 * woods


def classify(settings: Settings, survey: Survey) -> NDArray[np.uint8]:
    """The numbers of biomes, by the tests in the table of materials."""
    temperature, moisture = climate(settings, survey)
    altitude = survey.height - settings.water.level
    if settings.streamed:
        river = (survey.to_water < 0) & (survey.surface > settings.water.level)
    else:
        river = (altitude < 0) & (survey.to_river < settings.rivers.width) & (altitude > -12)
    measures = {
        "anywhere": np.ones_like(altitude),
        "altitude": altitude,
        "steepness": np.linalg.norm(survey.slope, axis=-1),
        "temperature": temperature,
        "moisture": moisture,
        "river": river,
        "to_lava": survey.to_lava,
        "from_volcano": survey.from_volcano,
    }
    numbers = np.zeros(altitude.shape, np.uint8)
    for biome in sorted(TABLE.biomes, key=lambda each: -each.rank):
        for measure, sign, limit in map(str.split, biome.where):
            numbers[_COMPARISONS[sign](measures[measure], float(limit))] = biome.number
    return numbers
