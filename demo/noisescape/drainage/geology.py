"""What is known about the land before any water has run on it, and the rules that follow."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.drainage import checks
from noisescape.drainage.grid import Array, Raster, ramp
from noisescape.drainage.uplift import Uplift, fields_of
from noisescape.errors import InputError

USUAL_HEIGHT_M = 2400.0  # the height at which the slopes below hold
STEEPNESS = 0.29  # the slope of a stream that drains 1 km², at full uplift
HILLSLOPE = 0.38  # and of ground with too little water to cut a channel
CLIFF = 0.9
CEILING = 2.3  # times the height: no summit is higher
SEA_FLOOR_M = 520.0
SPRING_KM2 = 2.2  # a stream that drains this much holds water, at a rainfall of 1
LARGE_RIVER_KM2 = 900.0  # river_width and valleys are those of a river this large
WIDEST_RIVER_M = 700.0

_LIMITS = {
    "height": (0.0, 6000.0),
    "rainfall": (0.1, 3.0),
    "glaciation": (0.0, 1.0),
    "plateau": (0.0, 1.0),
    "plains": (0.0, 0.8),
    "valleys": (0.0, 2000.0),
    "river_width": (1.0, 600.0),
    "volcanoes": (0.0, 4000.0),
}


@dataclass(frozen=True)
class Geology:
    """All that eroded land depends on. Lengths are in metres."""

    seed: int = 0
    height: float = USUAL_HEIGHT_M  # of the tallest ordinary mountains
    rainfall: float = 1.0  # more gives more rivers, wider and deeper cut
    glaciation: float = 0.3  # ice carves troughs, horns, lakes and fjords
    plateau: float = 0.0  # planes the summits off
    plains: float = 0.0  # the share of a carved sketch that is lowland
    valleys: float = 900.0  # the width of a large river's flat floor
    river_width: float = 130.0  # and of its water
    wet: bool = True  # whether the valleys hold water at all
    volcanoes: float = 0.0  # their height
    uplift: Uplift | None = None  # where the ranges and the seas are; noise if it is not given

    def __post_init__(self) -> None:
        if not isinstance(self.seed, int | np.integer):
            raise InputError(f"seed must be a whole number, not {self.seed!r:.40}")
        object.__setattr__(self, "seed", int(self.seed))
        for name, limits in _LIMITS.items():
            object.__setattr__(self, name, checks.number(name, getattr(self, name), *limits))
        if not (self.uplift is None or callable(self.uplift)):
            raise InputError("uplift must be a function of x and z")

    def salt(self, level: int, purpose: int) -> int:
        """A seed for one use at one level."""
        return self.seed + 7919 * (16 * level + purpose + 1)

    def fields(self, x: Array, z: Array) -> tuple[Raster, Raster]:
        """The continent field, which is positive on land, and the uplift, from 0 to about 1."""
        shape = np.broadcast(x, z).shape
        x, z = (np.broadcast_to(axis, shape).ravel() for axis in (x, z))
        continent, uplift = fields_of(self.uplift, self.seed, x, z)
        # Rounded, so that the last bits of a sine cannot matter.
        rounded = (np.rint(np.stack([continent, uplift]) * 4096.0) / 4096.0).astype(np.float32)
        return rounded[0].reshape(shape), rounded[1].reshape(shape)

    @property
    def scale(self) -> float:
        """What all slopes are multiplied by."""
        return max(self.height, 20.0) / USUAL_HEIGHT_M

    @property
    def ceiling(self) -> float:
        """No land is higher, volcanoes apart."""
        return CEILING * USUAL_HEIGHT_M * self.scale

    @property
    def cliff(self) -> float:
        """A steeper slope slides."""
        ice = self.glaciation
        return (CLIFF + ice * ice * ice) * max(self.scale, 0.9)

    def drowning(self, uplift: Raster) -> Raster:
        """Rivers are graded to this far below the sea, which floods their mouths."""
        ice = self.glaciation
        metres = 12.0 + (130.0 + 900.0 * ice * ice * ice) * uplift.clip(0.0, 1.0)
        return np.asarray(np.minimum(2.0 + self.scale * metres, 1.5 * SEA_FLOOR_M))

    def sea_bed(self, continent: Raster, uplift: Raster) -> Raster:
        offshore = SEA_FLOOR_M * ramp(0.0, -0.9, continent)
        return np.asarray(-np.minimum(self.drowning(uplift) + offshore, 2.0 * SEA_FLOOR_M))

    def steepness(self, uplift: Raster) -> Raster:
        """The slope of a stream that drains 1 km². Rain wears it down."""
        return STEEPNESS * self.scale / float(np.sqrt(np.sqrt(self.rainfall))) * uplift

    def hillslope(self, uplift: Raster) -> Raster:
        root = np.sqrt(uplift)
        return np.asarray(HILLSLOPE * self.scale * np.minimum(root, 0.8 + 0.2 * root))

    def unplaned(self, heights: Raster) -> Raster:
        """The share of its slope that land keeps. It falls toward the ceiling, or the plateau."""
        plateau = self.plateau
        top = self.ceiling * (1.0 - 0.72 * plateau)
        planed = ramp(top * (0.75 - 0.13 * plateau), top * (1.0 - 0.3 * plateau), heights)
        return np.asarray(1.0 - 0.97 * planed)

    def widths(self, area: NDArray[Any]) -> Array:
        """Of the river that drains so many km², in metres. Width goes as the root of flow."""
        width = self.river_width * np.sqrt(area * self.rainfall) / np.sqrt(LARGE_RIVER_KM2)
        return np.asarray(np.minimum(width, WIDEST_RIVER_M))

    def half_widths(self, area: NDArray[Any]) -> Array:
        """Of the water, in metres; zero where the bed is dry."""
        flow = np.sqrt(area * self.rainfall)
        wet = (flow * flow >= SPRING_KM2) & self.wet
        return np.asarray(0.5 * self.widths(area) * wet, np.float64)

    def floors(self, area: NDArray[Any]) -> Array:
        """The half-width of a valley's flat floor, in metres."""
        size = np.minimum(np.sqrt(area / LARGE_RIVER_KM2), 1.6)
        iced = 1.0 + self.glaciation * (1.0 / np.sqrt(size + 0.02) - 1.0)
        return np.asarray(0.5 * self.valleys * size * iced + 1.0, np.float64)

    def envelope(self, x: Array, z: Array) -> tuple[Raster, Raster]:
        """A quick guess, with no routing, at the relief and the height that it rises from."""
        continent, uplift = self.fields(x, z)
        relief = np.sqrt(self.steepness(uplift + 0.1) * self.hillslope(uplift + 0.1))
        relief *= (1.0 - 0.5 * self.plateau) * (1.0 - self.valleys / 8000.0)
        return relief * (0.2 + 0.8 * ramp(-0.15, 0.25, continent)), self.sea_bed(continent, uplift)
