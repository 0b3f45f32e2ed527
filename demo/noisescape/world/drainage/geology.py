"""What the settings say about the land, before any water has run on it."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.settings.schema import Drainage, Rivers, Terrain
from noisescape.world.drainage.grid import Raster, ramp
from noisescape.world.terrain.dual import ONE, Array
from noisescape.world.terrain.layers import Fractal, Layers

USUAL_HEIGHT_M = 2400.0  # the terrain.height at which the slopes below hold
STEEPNESS = 0.29  # the slope of a stream that drains 1 km², at full uplift
HILLSLOPE = 0.38  # and of ground with too little water to cut a channel
CLIFF = 0.9
CEILING = 2.3  # times terrain.height: no summit is higher
SEA_FLOOR_M = 520.0
SPRING_KM2 = 2.2  # a stream that drains this much holds water, at a rainfall of 1
LARGE_RIVER_KM2 = 900.0  # rivers.width and drainage.valleys are those of a river this large
WIDEST_RIVER_M = 700.0

FIELD_OCTAVES = 4  # finer ones would fall between the nodes of the root level
RANGE_WAVELENGTHS = 7.0  # the distance between ranges, in units of terrain.wavelength
CONTINENT_WAVELENGTHS = 2.5  # the same for land masses, in units of terrain.continents


@dataclass(frozen=True)
class Geology:
    """Every setting that the network depends on, and no other."""

    seed: int
    terrain: Terrain
    drainage: Drainage
    rivers: Rivers

    @staticmethod
    @lru_cache(maxsize=4)
    def of(seed: int, terrain: Terrain, drainage: Drainage, rivers: Rivers) -> "Geology":
        """Leaves out what the shader adds, so that changing that keeps the network."""
        octaves = min(terrain.octaves, FIELD_OCTAVES)
        terrain = replace(terrain, octaves=octaves, erosion=0.0, terraces=0.0, emphasis=0.0)
        return Geology(seed, terrain, replace(drainage, strata=0.0, plains=0.0), rivers)

    def salt(self, level: int, purpose: int) -> int:
        """A seed for one use at one level."""
        return self.seed + 7919 * (16 * level + purpose + 1)

    def fields(self, x: Array, z: Array) -> tuple[Raster, Raster]:
        """The continent field, which is positive on land, and the uplift, from 0 to about 1."""
        terrain, shape = self.terrain, np.broadcast(x, z).shape
        x, z = (np.broadcast_to(axis, shape).ravel() for axis in (x, z))
        bends, continents, ranges = self._noises
        bend = 0.6 * terrain.warp * bends.wavelengths[0] * bends.sample(x, z, [0, 1])[:, 0]
        x, z = x + bend[0], z + bend[1]
        swell = _sum(ranges, terrain.octaves, x, z)
        continent = _sum(continents, min(terrain.octaves, 2), x, z) + 0.25 * swell
        continent += 2.2 * (terrain.land - 0.45)
        uplift = ramp(-0.75, 0.85, swell + 2.0 * (terrain.mountains - 0.55))
        uplift = 0.05 + uplift * (0.7 + 0.3 * uplift + 0.2 * swell.clip(0.0, 1.0))
        coast = 0.36 * (1.0 - self.drainage.glaciation) + 0.04  # ice brings ranges to the shore
        uplift *= 0.25 + 0.75 * ramp(-0.05, coast, continent)
        # Rounded, so that the last bits of a sine cannot matter.
        rounded = (np.rint(np.stack([continent, uplift]) * 4096.0) / 4096.0).astype(np.float32)
        return rounded[0].reshape(shape), rounded[1].reshape(shape)

    @property
    def scale(self) -> float:
        """What all slopes are multiplied by."""
        return max(self.terrain.height, 20.0) / USUAL_HEIGHT_M

    @property
    def ceiling(self) -> float:
        """No land is higher, volcanoes apart."""
        return CEILING * USUAL_HEIGHT_M * self.scale

    @property
    def cliff(self) -> float:
        """A steeper slope slides."""
        ice = self.drainage.glaciation
        return (CLIFF + ice * ice * ice) * max(self.scale, 0.9)

    def drowning(self, uplift: Raster) -> Raster:
        """Rivers are graded to this far below the sea, which floods their mouths."""
        ice = self.drainage.glaciation
        metres = 12.0 + (130.0 + 900.0 * ice * ice * ice) * uplift.clip(0.0, 1.0)
        return np.asarray(np.minimum(2.0 + self.scale * metres, 1.5 * SEA_FLOOR_M))

    def sea_bed(self, continent: Raster, uplift: Raster) -> Raster:
        offshore = SEA_FLOOR_M * ramp(0.0, -0.9, continent)
        return np.asarray(-np.minimum(self.drowning(uplift) + offshore, 2.0 * SEA_FLOOR_M))

    def steepness(self, uplift: Raster) -> Raster:
        """The slope of a stream that drains 1 km². Rain wears it down."""
        return STEEPNESS * self.scale / float(np.sqrt(np.sqrt(self.drainage.rainfall))) * uplift

    def hillslope(self, uplift: Raster) -> Raster:
        root = np.sqrt(uplift)
        return np.asarray(HILLSLOPE * self.scale * np.minimum(root, 0.8 + 0.2 * root))

    def unplaned(self, heights: Raster) -> Raster:
        """The share of its slope that land keeps. It falls toward the ceiling, or the plateau."""
        plateau = self.drainage.plateau
        top = self.ceiling * (1.0 - 0.72 * plateau)
        planed = ramp(top * (0.75 - 0.13 * plateau), top * (1.0 - 0.3 * plateau), heights)
        return np.asarray(1.0 - 0.97 * planed)

    def half_widths(self, area: NDArray[Any]) -> Array:
        """Of the water, in metres; zero where the bed is dry. Width goes as the root of flow."""
        flow = np.sqrt(area * self.drainage.rainfall)
        width = self.rivers.width * flow / np.sqrt(LARGE_RIVER_KM2)
        wet = (flow * flow >= SPRING_KM2) & self.rivers.enabled
        return np.asarray(0.5 * np.minimum(width, WIDEST_RIVER_M) * wet, np.float64)

    def floors(self, area: NDArray[Any]) -> Array:
        """The half-width of a valley's flat floor, in metres."""
        size = np.minimum(np.sqrt(area / LARGE_RIVER_KM2), 1.6)
        iced = 1.0 + self.drainage.glaciation * (1.0 / np.sqrt(size + 0.02) - 1.0)
        return np.asarray(0.5 * self.drainage.valleys * size * iced + 1.0, np.float64)

    def envelope(self, x: Array, z: Array) -> tuple[Raster, Raster]:
        """A quick guess, with no routing, at the relief and the height that it rises from."""
        continent, uplift = self.fields(x, z)
        relief = np.sqrt(self.steepness(uplift + 0.1) * self.hillslope(uplift + 0.1))
        relief *= (1.0 - 0.5 * self.drainage.plateau) * (1.0 - self.drainage.valleys / 8000.0)
        return relief * (0.2 + 0.8 * ramp(-0.15, 0.25, continent)), self.sea_bed(continent, uplift)

    @cached_property
    def _noises(self) -> tuple[Layers, Fractal, Fractal]:
        terrain = self.terrain
        ranges_m = RANGE_WAVELENGTHS * terrain.wavelength
        continents_m = CONTINENT_WAVELENGTHS * terrain.continents
        return (
            Layers.of("perlin", np.full(2, 0.8 * ranges_m), self.seed + 64),
            Fractal.of(replace(terrain, wavelength=continents_m), self.seed + 96),
            Fractal.of(replace(terrain, wavelength=ranges_m), self.seed + 128),
        )


def stream_power(area: Raster) -> Raster:
    """area ** (-3/8): how the slope of a stream in balance with uplift falls with its area."""
    root = np.sqrt(area)
    return np.asarray(np.sqrt(np.sqrt(root)) / root)


def _sum(fractal: Fractal, octaves: int, x: Array, z: Array) -> Array:
    total, carry = np.zeros_like(x), np.broadcast_to(ONE, (3, len(x)))
    for index, n in enumerate(fractal.sample(x, z, slice(octaves))):
        term, carry = fractal.term(index, n, carry)
        total += term[0]
    return total
