"""A picture of the world from above, surveyed a slice at a time so that no frame waits for it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from threading import Thread

import numpy as np

from noisescape.settings import Settings
from noisescape.viewer import map_colours
from noisescape.world.terrain.ground import Ground

SLICE_POINTS = 1500  # about a frame's worth of surveying
THREAD_TURN_S = 0.015  # a frame waits this long, or the thread would seldom get the GIL
SKETCH_STRIDE = 4  # the first pass takes every fourth point each way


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


class MapImage:
    """Call `survey` once a frame. It is `sketched` within a few, and sharpens until `finished`."""

    def __init__(self, settings: Settings, region: Region) -> None:
        self.settings, self.region = settings, region
        self.pixels = np.full((region.size[1], region.size[0], 4), 255, dtype=np.uint8)
        self.sketched = self.finished = False
        self._shortest_m = map_colours.shortest_wave_m(settings, region.metres_per_pixel)
        self._slices = self._both_passes()

    def survey(self) -> None:
        next(self._slices, None)

    def _both_passes(self) -> Iterator[None]:
        if self.settings.streamed and not self.settings.caves.enabled:
            yield from self._route_rivers()
        yield from self._paint(SKETCH_STRIDE)
        self.sketched = True
        yield from self._paint(1)
        self.finished = True

    def _route_rivers(self) -> Iterator[None]:
        """It takes a second and cannot be sliced, so a thread does it."""
        region = self.region
        x, z = (
            np.linspace(region.west, region.east, 99),
            np.linspace(region.north, region.south, 99),
        )
        prepare = Ground.of(self.settings).prepare
        thread = Thread(target=prepare, args=(x, z[:, None], self._shortest_m), daemon=True)
        thread.start()
        while thread.is_alive():
            thread.join(THREAD_TURN_S)
            yield

    def _paint(self, stride: int) -> Iterator[None]:
        """Fill the pixels from north to south, with one point for each `stride` squared."""
        region = self.region
        spacing = region.metres_per_pixel * stride
        columns, rows = (math.ceil(pixels / stride) for pixels in region.size)
        eastings = region.west + (np.arange(columns) + 0.5) * spacing
        northings = region.north + (np.arange(rows) + 0.5) * spacing
        band = max(1, SLICE_POINTS // columns)
        firsts = range(0, rows, band)
        grids = (np.meshgrid(eastings, northings[first : first + band]) for first in firsts)
        bands = map_colours.coloured(
            self.settings, ((x, z) for x, z in grids), spacing, self._shortest_m
        )
        for first, colours in zip(firsts, bands, strict=True):
            target = self.pixels[first * stride : (first + band) * stride, :, :3]
            enlarged = colours.repeat(stride, axis=0).repeat(stride, axis=1)
            target[:] = enlarged[: len(target), : region.size[0]]
            yield
