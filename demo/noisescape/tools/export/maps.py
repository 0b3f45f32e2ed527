"""What each kind of map holds, as exact numbers and as the integers of an image."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.settings import Settings
from noisescape.world.biomes import classify
from noisescape.world.ground import Ground, Survey

MAX_8_BIT = 255
MAX_16_BIT = 65535


@dataclass(frozen=True)
class HeightScale:
    """Metres as 16-bit levels. The range comes from the settings, so all tiles share it."""

    low: float
    high: float

    @classmethod
    def of(cls, settings: Settings) -> "HeightScale":
        """Whole metres, which are easy to type into an engine, and never an empty range."""
        low, high = Ground.of(settings).bounds
        return cls(float(np.floor(low)), float(np.floor(high) + 1))

    @property
    def step(self) -> float:
        """Metres from one level to the next."""
        return (self.high - self.low) / MAX_16_BIT

    def levels(self, heights: NDArray[Any]) -> NDArray[np.uint16]:
        """The nearest level to each height."""
        nearest = np.rint((heights - self.low) / self.step)
        return np.asarray(nearest.clip(0, MAX_16_BIT), np.uint16)


def exact_values(
    kind: str, settings: Settings, x: NDArray[np.float64], z: NDArray[np.float64]
) -> NDArray[Any]:
    """Metres, unit normals as (east, north, up), biome numbers, or lava from 0 to 1."""
    ground = Ground.of(settings)
    if kind == "height":
        return ground.heights(x, z).astype(np.float32)
    survey = ground.survey(x, z)
    if kind == "biome":
        return classify(settings, survey)
    if kind == "lava":
        return survey.lava.astype(np.float32)
    east, up, south = np.moveaxis(normals(survey), -1, 0)
    return np.stack([east, -south, up], axis=-1)


def image_values(
    kind: str, settings: Settings, x: NDArray[np.float64], z: NDArray[np.float64]
) -> NDArray[Any]:
    """The same, as the 16 bits of a heightmap or the 8 bits of any other image."""
    values = exact_values(kind, settings, x, z)
    if kind == "height":
        return HeightScale.of(settings).levels(values.astype(np.float64))
    if kind == "biome":
        return values
    fractions = (values + 1) / 2 if kind == "normal" else values
    return np.asarray(np.rint(fractions * MAX_8_BIT), np.uint8)


def normals(survey: Survey) -> NDArray[np.float32]:
    """Unit normals in world axes. That of y = h(x, z) points along (-dh/dx, 1, -dh/dz)."""
    upward = np.insert(-survey.slope, 1, 1.0, axis=-1)
    unit: NDArray[np.float32] = upward / np.linalg.norm(upward, axis=-1, keepdims=True)
    return unit.astype(np.float32)
