"""Answers about the ground round a moving player, quickly enough for a game's loop."""

import math
import weakref
from dataclasses import dataclass

import numpy as np

from noisescape.drainage import checks
from noisescape.drainage.grid import Raster
from noisescape.errors import InputError
from noisescape.progress import progress_bar
from noisescape.settings import Settings
from noisescape.settings.limits import MAX_COORDINATE_M
from noisescape.world.queries.patches import HEIGHT, PATCH_M, SURFACE, TO_WATER, Key
from noisescape.world.queries.prefetch import Patch, Prefetcher

WIDEST_RADIUS_M = 256.0
TILE_CELLS_M = 0.5, 1.0, 2.0, 4.0, 8.0


@dataclass(frozen=True, eq=False)
class Heightfield:
    """Row j, column i is the height at x = west + i * cell and z = north + j * cell."""

    west: float
    north: float
    cell: float
    heights: Raster


class Follower:
    """Made by `World.follow`. Use it from one thread, in a `with`, or call `close`."""

    def __init__(self, settings: Settings, x: float, z: float, radius: float) -> None:
        self.waits = 0  # how many answers have had to wait for their ground
        self._sea = settings.water.level
        radius = checks.number("radius", radius, 0.0, WIDEST_RADIUS_M)
        self._prefetcher = Prefetcher(settings, *_checked(x, z), radius)
        self._patches = self._prefetcher.patches
        self._finalizer = weakref.finalize(self, self._prefetcher.close)
        with progress_bar("Surveying"):
            self._prefetcher.wait_for(self._prefetcher.around())

    def __enter__(self) -> "Follower":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Stops its second process."""
        self._finalizer()

    def move(self, x: float, z: float) -> None:
        """Says where the player is now. Call it in every frame: the speed is judged from it."""
        self._prefetcher.move(*_checked(x, z))

    def height(self, x: float, z: float) -> float:
        """Metres, of the ground or of the bed under water."""
        return _blended(*self._locate(x, z), HEIGHT)

    def normal(self, x: float, z: float) -> tuple[float, float, float]:
        """The unit normal of the surface that `height` gives."""
        (_, values, side, _), first, east, south = self._locate(x, z)
        along_x = values[first + 1] - values[first]
        along_z = values[first + side] - values[first]
        twist = values[first + side + 1] - values[first + side] - along_x
        rise_x, rise_z, run = along_x + twist * south, along_z + twist * east, PATCH_M / (side - 1)
        length = math.hypot(rise_x, run, rise_z)
        return -rise_x / length, run / length, -rise_z / length

    def water(self, x: float, z: float) -> float:
        """The level of the sea, river or lake. NaN where it is dry."""
        place = self._locate(x, z)
        if len(place[0].planes) > TO_WATER and _blended(*place, TO_WATER) < 0.0:
            return max(_blended(*place, SURFACE), self._sea)
        return self._sea if _blended(*place, HEIGHT) < self._sea else math.nan

    def tile(self, x: float, z: float, extent: float = PATCH_M, cell: float = 0.5) -> Heightfield:
        """Exact heights for a physics engine, in the square that is most nearly centred on a point.

        Its corners lie at multiples of 32 m, as `extent` must be. Neighbours share their edges.
        """
        count = checks.number("extent", extent, PATCH_M, 2 * WIDEST_RADIUS_M) / PATCH_M
        if count % 1 or checks.number("cell", cell) not in TILE_CELLS_M:
            cells = ", ".join(f"{each:g}" for each in TILE_CELLS_M)
            raise InputError(f"extent must be a multiple of {PATCH_M:g}, and cell one of {cells}")
        west, north = (math.floor(axis / PATCH_M + 0.5 * (1 - count)) for axis in _checked(x, z))
        places = list(np.ndindex(int(count), int(count)))
        patches = self._fetched([(west + column, north + row) for row, column in places])
        cells_across = round(PATCH_M / cell)
        heights = np.empty((int(count) * cells_across + 1,) * 2, np.float32)
        for (row, column), patch in zip(places, patches, strict=True):
            stride = (patch.side - 1) // cells_across
            own = heights[row * cells_across :, column * cells_across :]
            own[: cells_across + 1, : cells_across + 1] = patch.planes[HEIGHT, ::stride, ::stride]
        return Heightfield(west * PATCH_M, north * PATCH_M, float(cell), heights)

    def _locate(self, x: float, z: float) -> tuple[Patch, int, float, float]:
        """A point's patch, the sample to its north-west, and how far east and south of it it is."""
        x, z = _checked(x, z)
        key = math.floor(x / PATCH_M), math.floor(z / PATCH_M)
        patch = self._patches.get(key) or self._fetched([key])[0]
        cells = patch.side - 1
        east, south = (x / PATCH_M - key[0]) * cells, (z / PATCH_M - key[1]) * cells
        column, row = min(int(east), cells - 1), min(int(south), cells - 1)
        return patch, row * patch.side + column, east - column, south - row

    def _fetched(self, keys: list[Key]) -> list[Patch]:
        patches = list(filter(None, map(self._patches.get, keys)))
        if len(patches) == len(keys):
            return patches
        self.waits += 1
        return self._prefetcher.wait_for(keys)


def _blended(patch: Patch, first: int, east: float, south: float, plane: int) -> float:
    _, values, side, _ = patch
    first += plane * side * side
    north_edge = values[first] + east * (values[first + 1] - values[first])
    south_edge = values[first + side] + east * (values[first + side + 1] - values[first + side])
    return north_edge + south * (south_edge - north_edge)


def _checked(x: float, z: float) -> tuple[float, float]:
    furthest = MAX_COORDINATE_M
    return checks.number("x", x, -furthest, furthest), checks.number("z", z, -furthest, furthest)
