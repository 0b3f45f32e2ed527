"""How a plot meets what lies round it: a band in which one becomes the other, and open sea."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from noisescape.drainage.grid import ROOT
from noisescape.world.drainage.texels import Channel
from noisescape.world.heightmap.sketch import Sketch
from noisescape.world.heightmap.surroundings import Surroundings
from noisescape.world.terrain.dual import ONE, Array, ramp

BAND = 0.3  # of the plot's longer side: the land takes this long to become its surroundings,
BAND_PER_HEIGHT = 8.0  # or longer, if its edge is high or they would stand round it as a wall
WALL_SLOPES = 0.35, 0.6  # up to them: the band starts to widen at the first, and has by the last
SURVEY_LEVEL = ROOT - 2
SURVEY_RINGS = 0.5, 1.0, 2.0, 4.0  # bands out from the plot
SURVEY_BEARINGS = 24
LEAST_COAST = 0.1  # of the plot's edge must be under water for its sea to go on


@dataclass(frozen=True)
class Border:
    """Its results are duals, at points in world metres."""

    sketch: Sketch
    surroundings: Surroundings

    def past_edge(self, x: Array, z: Array) -> Array:
        """Metres outside the plot's rectangle."""
        place = np.stack([x, z])
        half = 0.5 * np.array(self.sketch.size_m)[:, None]
        out = place - place.clip(-half, half)
        metres = np.hypot(out[0], out[1])
        return np.concatenate([metres[None], out / (metres + 1e-9)])

    def seaward(self, x: Array, z: Array) -> Array:
        """0 where the surroundings stand, and 1 on the side where a map's own sea goes on."""
        if self._coast is None:
            return np.zeros((3, len(x)))
        (east, south), shore_m = self._coast
        offshore = np.stack([east * x + south * z, east + 0 * x, south + 0 * x]) - shore_m * ONE
        return ramp(-self.band_m, 0.0, offshore)

    @cached_property
    def band_m(self) -> float:
        rim, longest = self.sketch.rim, max(self.sketch.size_m)
        least = max(BAND * longest, BAND_PER_HEIGHT * abs(rim))
        bearings = np.exp(2j * np.pi * np.arange(SURVEY_BEARINGS) / SURVEY_BEARINGS)
        widths = least * np.array(SURVEY_RINGS)
        places = np.outer(0.5 * longest + widths, bearings).ravel()
        around = self.surroundings.texels(SURVEY_LEVEL, places.real, places.imag)[Channel.HEIGHT]
        rises = np.rint(np.percentile(around.reshape(len(widths), -1), 90, axis=1) - rim)
        steepest = (rises / np.maximum(widths, least)).max()
        wall = float(ramp(*WALL_SLOPES, np.array([[steepest]]))[0, 0])
        return least + wall * (BAND_PER_HEIGHT * float(rises.max()) - least)

    @cached_property
    def _coast(self) -> tuple[Array, float] | None:
        """The direction of the open sea, and the metres that way from the origin to its shore."""
        places, heights = self.sketch.edge
        wet = places[:, heights < 0.0]
        if not (self.sketch.elevation.coastal and self.surroundings.has_land):
            return None
        if wet.size < LEAST_COAST * places.size or not (middle := wet.mean(axis=1)).any():
            return None
        direction = middle / np.hypot(*middle)
        return direction, float(np.median(direction @ wet)) - 0.1 * max(self.sketch.size_m)
