"""The Python API: load a world, measure it, draw it, export it."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray

from noisescape.drainage import Reach, checks
from noisescape.errors import InputError
from noisescape.progress import progress_bar
from noisescape.settings import Settings, Setup, open_world, save_world, world_names
from noisescape.settings.limits import MAX_TIME_S
from noisescape.settings.sources import noting_odd_seed
from noisescape.tools.export.files import Request, export, refuse_caves
from noisescape.tools.options import DEFAULT_SIZE, one_of, picture_size
from noisescape.tools.plants import WIDEST_M, Plants, plants_in
from noisescape.world.frame import VIEWS
from noisescape.world.materials import TABLE
from noisescape.world.queries import air, rays
from noisescape.world.queries.follower import Follower
from noisescape.world.queries.lakes import Lake, lakes_in
from noisescape.world.queries.rivers import rivers_in
from noisescape.world.queries.samples import Sample
from noisescape.world.sky.daylight import daylight
from noisescape.world.terrain.batches import heights_of
from noisescape.world.terrain.ground import Ground
from noisescape.world.worker import Worker

__all__ = ["BIOMES", "Worker", "World", "load_world", "world_names"]

BIOMES = tuple(biome.name for biome in TABLE.biomes)


def load_world(
    world: str | os.PathLike[str] | None = None, seed: int | str | None = None
) -> "World":
    """A named world, a saved file, a screenshot, or the default. No config.toml is read."""
    setup = Setup() if world is None else open_world(os.fspath(world), Settings())
    return World(setup if seed is None else noting_odd_seed(setup.changed({"seed": seed})))


@dataclass(frozen=True)
class World:
    """Settings and a place to look from. Bad arguments raise `InputError`."""

    setup: Setup

    @property
    def settings(self) -> Settings:
        """Every value, as in `world.settings.terrain.octaves`."""
        return self.setup.settings

    def changed(self, changes: Mapping[str, object]) -> "World":
        """A copy with other values, named as `--set` names them."""
        setup = self.setup.changed(changes)
        return World(setup if setup.settings.seed == self.settings.seed else noting_odd_seed(setup))

    def heights(self, x: ArrayLike, z: ArrayLike) -> NDArray[np.float64]:
        """Metres of ground or sea bed at points that broadcast together. Needs no OpenGL."""
        refuse_caves(self.settings)
        east, south = checks.coordinates(x=x, z=z)
        with progress_bar("Surveying") as report:
            return heights_of(Ground.of(self.settings), east, south, report)

    def sample(self, x: ArrayLike, z: ArrayLike, smooth: float = 0.0) -> Sample:
        """The `height`, `normal`, `water`, `flow`, `biome` and `lava` at such points.

        It leaves out waves shorter than `smooth` metres, which is far quicker over a wide area.
        """
        refuse_caves(self.settings)
        east, south = (each.copy() for each in checks.coordinates(x=x, z=z))
        return Sample(self.settings, east, south, checks.number("smooth", smooth, 0.0, WIDEST_M))

    def raycast(
        self,
        origin: ArrayLike,
        direction: ArrayLike,
        limit: ArrayLike | None = None,
        *,
        water: bool = False,
    ) -> NDArray[np.float64]:
        """Metres to the ground, or inf, for arrays with a last axis of x, y and z.

        Rays end at `limit`, or where the world is no longer drawn. With `water`, that stops them.
        """
        origins, directions = checks.vectors(origin=origin, direction=direction)
        shape, origins = origins.shape[:-1], origins.reshape(-1, 3)
        lengths = np.linalg.norm(directions, axis=-1, keepdims=True)
        if not lengths.all():
            raise InputError("a direction must not be zero")
        drawn = rays.drawn_reach(self.settings, origins).reshape(shape)
        limits = checks.lengths("limit", drawn if limit is None else limit, shape)
        units = (directions / lengths).reshape(-1, 3)
        with progress_bar("Casting") as report:
            found = rays.distances(self.settings, origins, units, limits.ravel(), water, report)
        return found.reshape(shape)[()]

    def rivers(self, x: float, z: float, extent: float) -> list[Reach]:
        """The reaches in a square of this width round a point. The largest come first."""
        refuse_caves(self.settings)
        with progress_bar("Tracing") as report:
            return rivers_in(self.settings, checks.square(x, z, extent), report)

    def lakes(self, x: float, z: float, extent: float) -> list[Lake]:
        """The lakes in such a square, cut at its edges. The largest come first."""
        refuse_caves(self.settings)
        with progress_bar("Tracing"):
            return lakes_in(self.settings, checks.square(x, z, extent))

    def plants(self, x: float, z: float, extent: float) -> Plants:
        """The trees, shrubs and boulders in such a square. It needs OpenGL."""
        refuse_caves(self.settings)
        with progress_bar("Planting") as report:
            return plants_in(self.settings, checks.square(x, z, extent, WIDEST_M), report)

    def wind(
        self, x: ArrayLike, y: ArrayLike, z: ArrayLike, time: float | None = None
    ) -> NDArray[np.float64]:
        """The air's metres a second, with a last axis of x, y and z."""
        east, up, south = checks.coordinates(x=x, y=y, z=z)
        with progress_bar("Surveying"):
            return air.wind(self.settings, east, up, south, self._seconds(time))

    def cloud(
        self, x: ArrayLike, y: ArrayLike, z: ArrayLike, time: float | None = None
    ) -> NDArray[np.float64]:
        """The cloud's density: 0 in clear air, and positive in cloud."""
        east, up, south = checks.coordinates(x=x, y=y, z=z)
        return air.cloud(self.settings, east, up, south, self._seconds(time))[()]

    @property
    def sun(self) -> NDArray[np.float64]:
        """The unit vector toward the sun. At night it points down, and the moon is opposite."""
        return np.array(daylight(self.settings.sky, self._seconds(None)).to_sun)

    def follow(self, x: float, z: float, radius: float = 32.0) -> Follower:
        """Keeps the ground ready within `radius` metres of a moving point, and along its path."""
        refuse_caves(self.settings)
        return Follower(self.settings, x, z, radius)

    def render(
        self,
        size: tuple[int, int] = DEFAULT_SIZE,
        *,
        at: Sequence[float] | None = None,
        look: Sequence[float] | None = None,
        time: float | None = None,
        quality: str | None = None,
        view: str = "shaded",
    ) -> NDArray[np.uint8]:
        """What `noisescape shot` draws, as (height, width, RGB) with the top row first."""
        from noisescape.tools.shot import render_still  # the only part that needs OpenGL

        changes = {"view.at": at, "view.look": look, "view.time": time, "display.quality": quality}
        setup = _given(self.setup, changes)
        with progress_bar("Rendering") as report:
            return render_still(setup, picture_size(size), one_of("view", view, VIEWS), report)

    def export(
        self,
        path: str | os.PathLike[str],
        *,
        at: Sequence[float] | None = None,
        extent: float | None = None,
        resolution: int | None = None,
        map: str | Sequence[str] | None = None,
        ahead: bool = False,
        fit: bool = False,
        textured: bool = False,
        coarse: bool = False,
        tiles: str | Sequence[int] | None = None,
    ) -> Path:
        """What `noisescape export` writes. Returns the path of the JSON beside it."""
        request = Request(map, extent, resolution, ahead, fit, textured, coarse, tiles)
        with progress_bar("Exporting") as report:
            return export(Path(path), _given(self.setup, {"view.at": at}), request, report)[-1]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write TOML that `load_world` and `--world` open."""
        save_world(Path(path), self.settings, self.setup.vantage, self.setup.viewpoints)

    def _seconds(self, time: float | None) -> float:
        given = self.setup.vantage.time if time is None else time
        return checks.number("time", given, -MAX_TIME_S, MAX_TIME_S)


def _given(setup: Setup, changes: Mapping[str, object]) -> Setup:
    return setup.changed({name: value for name, value in changes.items() if value is not None})
