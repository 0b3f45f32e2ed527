"""A picture of the world from above: biomes, hill-shaded, surveyed a slice at a time."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from noisescape.settings import Settings
from noisescape.world.biomes import BIOMES, classify
from noisescape.world.ground import Ground

SLICE_POINTS = 1500  # about a frame's worth of surveying
SKETCH_STRIDE = 4  # the first pass takes every fourth point each way
RELIEF = 1.1  # brightness gained by a slope of 1 that faces north-west
SHADE_RANGE = (0.45, 1.35)
DEEP_M = 600.0  # the sea darkens down to this depth
DEEP_SHADE = 0.6

_COLOURS = np.array([biome.colour for biome in BIOMES], dtype=np.float64)


@dataclass(frozen=True)
class Region:
    """A rectangle of the world, north up, and the number of pixels across and down it."""

    west: float
    north: float
    metres_per_pixel: float
    size: tuple[int, int]

    @property
    def east(self) -> float:
        return self.west + self.size[0] * self.metres_per_pixel

    @property
    def south(self) -> float:
        return self.north + self.size[1] * self.metres_per_pixel


class Chart:
    """Call `survey` once a frame. It is `sketched` within a few, and sharpens until `finished`."""

    def __init__(self, settings: Settings, region: Region) -> None:
        self.settings, self.region = settings, region
        self.pixels = np.full((region.size[1], region.size[0], 4), 255, dtype=np.uint8)
        self.sketched = self.finished = False
        self._slices = self._both_passes()

    def survey(self) -> None:
        next(self._slices, None)

    def _both_passes(self) -> Iterator[None]:
        yield from self._paint(SKETCH_STRIDE)
        self.sketched = True
        yield from self._paint(1)
        self.finished = True

    def _paint(self, stride: int) -> Iterator[None]:
        """Fill the pixels from north to south, with one point for each `stride` squared."""
        region, ground, sea = self.region, Ground.of(self.settings), self.settings.water.level
        spacing = region.metres_per_pixel * stride
        columns, rows = (-(-pixels // stride) for pixels in region.size)
        eastings = region.west + (np.arange(columns) + 0.5) * spacing
        northings = region.north + (np.arange(rows) + 0.5) * spacing
        band = max(1, SLICE_POINTS // columns)
        above = None
        for first in range(0, rows, band):
            x, z = np.meshgrid(eastings, northings[first : first + band])
            survey = ground.survey(x, z, spacing)  # finer octaves would only alias
            surface = np.maximum(survey.height, sea)
            shade = _hill_shade(surface, surface[:1] if above is None else above, spacing)
            depth = np.minimum((surface - survey.height) / DEEP_M, 1.0)
            shade *= 1.0 - (1.0 - DEEP_SHADE) * depth
            above = surface[-1:]

            colours = np.minimum(_COLOURS[classify(self.settings, survey)] * shade[..., None], 255)
            target = self.pixels[first * stride : (first + band) * stride, :, :3]
            enlarged = colours.repeat(stride, axis=0).repeat(stride, axis=1)
            target[:] = enlarged[: len(target), : region.size[0]]
            yield


def _hill_shade(
    heights: NDArray[np.float64], row_above: NDArray[np.float64], spacing: float
) -> NDArray[np.float64]:
    """Light from the north-west. Slopes are taken between pixels: finer ones would be speckle."""
    rise_east = np.diff(heights, axis=1, prepend=heights[:, :1])
    rise_south = np.diff(heights, axis=0, prepend=row_above)
    facing = (rise_east + rise_south) / (spacing * np.sqrt(2.0))
    shade: NDArray[np.float64] = np.clip(1.0 + RELIEF * facing, *SHADE_RANGE)
    return shade
