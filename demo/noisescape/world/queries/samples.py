"""All that is known of the ground at some points."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from noisescape.progress import progress_bar
from noisescape.settings import Settings
from noisescape.world.queries.currents import flow_at
from noisescape.world.terrain.batches import surveyed
from noisescape.world.terrain.biomes import classify
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground, Survey

NORMAL_STEP_M = 0.05  # to either side. The survey's own slope leaves out how gullies turn


@dataclass(frozen=True, eq=False)
class Sample:
    """Each array has the points' shape, and is worked out when it is first read."""

    settings: Settings = field(repr=False)
    x: Array
    z: Array
    smooth: float = 0.0  # metres; shorter waves are left out

    @property
    def height(self) -> Array:
        """Metres, of the ground or of the bed under water."""
        return np.asarray(self._survey.height)

    @cached_property
    def normal(self) -> Array:
        """The ground's unit normal, with a last axis of x, y and z."""
        steps = NORMAL_STEP_M * np.array([[1.0, -1.0, 0.0, 0.0], [0.0, 0.0, 1.0, -1.0]])
        around = self._surveyed(self.x[..., None] + steps[0], self.z[..., None] + steps[1]).height
        east, west, south, north = np.moveaxis(around, -1, 0)
        upward = np.stack([west - east, np.full_like(east, 2 * NORMAL_STEP_M), north - south], -1)
        return np.asarray(upward / np.linalg.norm(upward, axis=-1, keepdims=True))

    @cached_property
    def water(self) -> Array:
        """The level of the sea, river or lake. NaN where it is dry."""
        return self._survey.water_level(self.settings.water.level)

    @cached_property
    def flow(self) -> Array:
        """The surface water's metres a second, with a last axis of x, y and z. Zero on land."""
        return flow_at(self.settings, self._survey)

    @cached_property
    def biome(self) -> NDArray[np.uint8]:
        """Places in `noisescape.BIOMES`."""
        return classify(self.settings, self._survey)

    @property
    def surface(self) -> Array:
        """The ground, or the water on it: what a thing that falls there meets."""
        return np.asarray(np.fmax(self.height, self.water))

    @property
    def lava(self) -> Array:
        """1 on lava and 0 off it, with an edge a few metres wide."""
        return np.asarray(self._survey.lava)

    @cached_property
    def _survey(self) -> Survey:
        return self._surveyed(self.x, self.z)

    def _surveyed(self, x: Array, z: Array) -> Survey:
        with progress_bar("Surveying") as report:
            return surveyed(Ground.of(self.settings), x, z, self.smooth, report)
