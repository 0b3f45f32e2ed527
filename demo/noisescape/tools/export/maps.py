"""What each kind of map holds, as exact numbers and as the integers of an image."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.settings import Settings
from noisescape.world.terrain.biomes import classify
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground, Survey

MAX_8_BIT = 255
MAX_16_BIT = 65535
SHORE_DEPTH_M = 0.5  # a picture of the water fades in over this
NORMALS_APRON = 1  # samples past each edge, so that neighbouring exports share their normals too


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

    @classmethod
    def fitting(cls, heights: NDArray[Any]) -> "HeightScale":
        """To the centimetre, and never an empty range."""
        low, high = (100.0 * float(each) for each in (heights.min(), heights.max()))
        return cls(math.floor(low) / 100.0, (math.floor(high) + 1) / 100.0)

    @property
    def step(self) -> float:
        """Metres from one level to the next."""
        return (self.high - self.low) / MAX_16_BIT

    def metres(self, levels: NDArray[np.uint16]) -> NDArray[np.float32]:
        return np.asarray(np.float32(self.low) + levels * np.float32(self.step), np.float32)

    def levels(self, heights: NDArray[Any]) -> NDArray[np.uint16]:
        """The nearest level to each height."""
        nearest = np.rint((heights - self.low) / self.step)
        return np.asarray(nearest.clip(0, MAX_16_BIT), np.uint16)


def exact_values(
    kind: str, settings: Settings, shortest_m: float, x: Array, z: Array
) -> NDArray[Any]:
    return values_of(kind, settings, Ground.of(settings).survey(x, z, shortest_m))


def values_of(kind: str, settings: Settings, survey: Survey) -> NDArray[Any]:
    """Metres, unit normals as (east, north, up), biome numbers, lava from 0 to 1, or depths."""
    if kind == "height":
        return survey.height.astype(np.float32)
    if kind == "normal":
        east, up, south = np.moveaxis(normals(survey.x, survey.z, survey.height), -1, 0)
        return np.stack([east, -south, up], axis=-1)
    if kind == "water":
        return np.maximum(survey.depth, settings.water.level - survey.height).astype(np.float32)
    return classify(settings, survey) if kind == "biome" else survey.lava.astype(np.float32)


def image_values(
    kind: str, settings: Settings, shortest_m: float, x: Array, z: Array
) -> NDArray[Any]:
    return as_image(kind, settings, exact_values(kind, settings, shortest_m, x, z))


def as_image(kind: str, settings: Settings, values: NDArray[Any]) -> NDArray[Any]:
    """The 16 bits of a heightmap, or the 8 bits of any other image."""
    if kind == "height":
        return HeightScale.of(settings).levels(values.astype(np.float64))
    if kind == "biome":
        return values
    if kind == "water":
        return as_bytes(values / SHORE_DEPTH_M)
    return as_bytes((values + 1) / 2 if kind == "normal" else values)


def as_bytes(fractions: NDArray[Any]) -> NDArray[np.uint8]:
    return np.asarray(np.rint(fractions.clip(0.0, 1.0) * MAX_8_BIT), np.uint8)


def weights_as_bytes(weights: NDArray[Any]) -> NDArray[np.uint8]:
    """Running sums are rounded, and not the weights, so that these add up to exactly 255."""
    running = np.rint(MAX_8_BIT * np.cumsum(weights, axis=-1))
    return np.asarray(np.diff(running, prepend=0.0), np.uint8)


def normals(x: Array, z: Array, heights: Array) -> NDArray[np.float32]:
    """Unit normals in world axes, of a grid that has an apron, for the points inside the apron.

    The slope is the central difference of the heights, so it suits the grid at any cell size: the
    ground's own gradient would be that of bumps between the samples.
    """
    east = (heights[1:-1, 2:] - heights[1:-1, :-2]) / (x[1:-1, 2:] - x[1:-1, :-2])
    south = (heights[2:, 1:-1] - heights[:-2, 1:-1]) / (z[2:, 1:-1] - z[:-2, 1:-1])
    upward = np.stack([-east, np.ones_like(east), -south], axis=-1)
    return np.asarray(upward / np.linalg.norm(upward, axis=-1, keepdims=True), np.float32)
