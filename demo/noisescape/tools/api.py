"""The Python API: load a world, measure it, draw it, export it."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray

from noisescape.errors import InputError
from noisescape.progress import progress_bar
from noisescape.settings import Settings, Setup, open_world, save_world, world_names
from noisescape.settings.limits import MAX_COORDINATE_M
from noisescape.settings.sources import noting_odd_seed
from noisescape.tools.export.effort import batches_of
from noisescape.tools.export.files import Request, export, refuse_caves
from noisescape.tools.options import DEFAULT_SIZE, one_of, picture_size
from noisescape.world.frame import VIEWS
from noisescape.world.terrain.ground import Ground

__all__ = ["World", "load_world", "world_names"]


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
        try:
            east, south = np.broadcast_arrays(np.asarray(x, float), np.asarray(z, float))
        except (TypeError, ValueError, OverflowError) as error:
            raise InputError(f"x and z must be numbers of matching shapes: {error}") from None
        if not all((np.abs(axis) <= MAX_COORDINATE_M).all() for axis in (east, south)):
            raise InputError(f"x and z must be numbers within {MAX_COORDINATE_M:g} m of zero")
        ground = Ground.of(self.settings)
        batches, heights = batches_of(ground, east, south), np.empty(east.shape)
        if len(batches) == 1:
            return np.array(ground.heights(east, south))
        with progress_bar("Surveying") as report:
            for done, batch in enumerate(batches, start=1):
                heights.flat[batch] = ground.heights(east.flat[batch], south.flat[batch])
                report(done, len(batches))
        return heights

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
        map: str = "height",
        ahead: bool = False,
        fit: bool = False,
        textured: bool = False,
        coarse: bool = False,
    ) -> Path:
        """What `noisescape export` writes. Returns the path of the JSON beside it."""
        request = Request(map, extent, resolution, ahead, fit, textured, coarse)
        with progress_bar("Exporting") as report:
            return export(Path(path), _given(self.setup, {"view.at": at}), request, report)[-1]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write TOML that `load_world` and `--world` open."""
        save_world(Path(path), self.settings, self.setup.vantage, self.setup.viewpoints)


def _given(setup: Setup, changes: Mapping[str, object]) -> Setup:
    return setup.changed({name: value for name, value in changes.items() if value is not None})
