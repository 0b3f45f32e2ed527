"""Opening views on the drainage base: of a valley, a lake, a coast, a pass or a volcano.

The seed picks the kind, and many cameras of that kind are tried against a coarse grid.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from noisescape.drainage.grid import Mask, chance
from noisescape.settings import Settings
from noisescape.world.drainage.ranges import geology_of
from noisescape.world.flight.camera import Camera
from noisescape.world.sky.daylight import daylight
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

CELL_M = 250.0
SIDE = 256  # cells
STANDS_WITHIN_M = 20_000.0  # of the district's centre, east or south
CAMERAS = 1600
LOWEST_RAD = -0.5  # the bottom of the picture
FOREGROUND_M = 1100.0
TOO_NEAR_M = 300.0

_LANES = np.linspace(-0.72, 0.72, 9)  # radians off the line of sight
_STEPS_M = np.geomspace(150.0, 26_000.0, 30)
_SHADOW_STEPS = (1, 2, 3, 4, 6, 8, 11, 15, 20, 28)  # cells


class District:
    """Rasters of the land round a centre, indexed (south, east). Places are measured from it."""

    def __init__(self, settings: Settings, ground: Ground, east: float, south: float) -> None:
        self.axis = (np.arange(SIDE) - SIDE // 2) * CELL_M
        survey = ground.survey(east + self.axis, south + self.axis[:, None], 2.0 * CELL_M)
        self.sea = survey.height < settings.water.level
        self.heights = np.maximum(survey.surface, settings.water.level)
        self.highest = max(float(self.heights.max()), 1.0)
        self.lake = (survey.to_water < -70.0) & ~self.sea
        self.river = (survey.to_water < 0.5 * CELL_M) & ~self.sea
        self.broad = self.river & (survey.to_river - survey.to_water > 0.09 * settings.rivers.width)
        self.lava = survey.to_lava < CELL_M
        self.from_volcano = survey.from_volcano
        self.sunlit = _sunlit(self.heights, daylight(settings.sky).to_key)

    def cells(self, x: Array, z: Array) -> tuple[np.ndarray, np.ndarray]:
        row, column = (np.rint(axis / CELL_M + SIDE // 2).clip(0, SIDE - 1) for axis in (z, x))
        return row.astype(np.intp), column.astype(np.intp)


@dataclass(frozen=True)
class Sights:
    """What some cameras see, along a fan of lanes."""

    cells: tuple[np.ndarray, np.ndarray]  # of each (camera, lane, step)
    shown: Array  # radians of the picture's height that each of those fills
    skyline: Array  # of each (camera, lane), in radians

    def share(self, raster: Mask | Array) -> Array:
        """How much of the land in each picture is of some kind."""
        return self._of(raster[self.cells])

    def beyond(self, metres: float) -> Array:
        return self._of(metres < _STEPS_M)

    def _of(self, weights: Mask | Array) -> Array:
        total = self.shown.sum(axis=(1, 2)) + 1e-6
        return np.asarray((self.shown * weights).sum(axis=(1, 2)) / total)


@dataclass(frozen=True)
class Kind:
    """Where such a view is taken from, and what makes a good one."""

    stands: Callable[[District], Mask]
    eye_m: float
    merit: Callable[[District, Sights], Array]


def _near(raster: Mask, cells: int) -> Mask:
    shifts = range(-cells, cells + 1)
    rows = np.any([np.roll(raster, shift, 0) for shift in shifts], axis=0)
    return np.asarray(np.any([np.roll(rows, shift, 1) for shift in shifts], axis=0))


KINDS = {
    "valley": Kind(
        lambda land: _near(land.broad, 1),
        240.0,
        lambda land, seen: 1.5 * np.minimum(seen.share(land.broad) / 0.25, 1.0),
    ),
    "lake": Kind(
        lambda land: _near(land.lake, 3) & ~land.lake,
        110.0,
        lambda land, seen: 2.0 * np.minimum(seen.share(land.lake) / 0.25, 1.0),
    ),
    "coast": Kind(
        lambda land: _near(land.sea, 2) & ~land.sea,
        150.0,
        lambda land, seen: 2.0 - 5.0 * np.abs(seen.share(land.sea) - 0.35),
    ),
    "pass": Kind(
        lambda land: land.heights > np.percentile(land.heights, 80),
        170.0,
        lambda land, seen: (
            1.2 * np.minimum(seen.beyond(4000.0) / 0.3, 1.0) + 3.0 * seen.beyond(FOREGROUND_M)
        ),
    ),
    "volcano": Kind(
        lambda land: np.abs(land.from_volcano - 1.0) < 0.25,
        300.0,
        lambda land, seen: (
            1.5 * np.minimum(seen.share(land.lava) / 0.05, 1.0)
            + 3.0 * (land.from_volcano[seen.cells][:, 2:-2].min(axis=(1, 2)) < 0.12)
            + 1.5 * np.minimum(seen.share(land.from_volcano < 0.3) / 0.15, 1.0)
        ),
    ),
}


def vista(settings: Settings) -> tuple[str, Camera]:
    """The kind of view that a world opens on, and its camera."""
    ground = Ground.of(settings)
    dice = chance(np.arange(CAMERAS), np.arange(3)[:, None], settings.seed32 + 77).astype(float)
    first, names = int(dice[2, 0] * len(KINDS)), list(KINDS)
    east, south = _centre(ground, names[first])
    land = District(settings, ground, east, south)
    central = np.maximum(np.abs(land.axis), np.abs(land.axis)[:, None]) < STANDS_WITHIN_M
    for name in names[first:] + names[:first]:
        if (stands := KINDS[name].stands(land) & central).any():
            break
    else:
        name, stands = "pass", central  # all is sea
    kind = KINDS[name]

    rows, columns = np.nonzero(stands)
    picks = (dice[0] * len(rows)).astype(np.intp)
    x, z, yaw = land.axis[columns[picks]], land.axis[rows[picks]], math.tau * dice[1]
    eye = land.heights[rows[picks], columns[picks]] + kind.eye_m
    seen = _sights(land, x, eye, z, yaw)
    score = kind.merit(land, seen) + _composition(settings, land, seen, yaw, dice[2, 1])
    score -= 3.0 * (eye > settings.clouds.altitude - 200.0) * (settings.clouds.coverage > 0.0)
    best, x, z = int(score.argmax()), east + x, south + z

    # The grid knows nothing of what is finer than its cells, which may stand in the way.
    lanes, out = yaw[best] + _LANES[2:-2, None], np.linspace(0.0, 700.0, 12)
    near = ground.survey(x[best] + out * np.sin(lanes), z[best] - out * np.cos(lanes)).surface
    y = max(eye[best], float((near + 60.0 - 0.03 * out).max()))
    pitch = math.degrees(np.clip(0.6 * seen.skyline[best].max() - 0.15, -0.2, 0.08))
    position = float(x[best]), float(round(y)), float(z[best])
    return name, Camera(position, round(math.degrees(yaw[best]), 1), round(pitch, 1))


def _centre(ground: Ground, kind: str) -> tuple[float, float]:
    """The home volcano, or else the boldest country that is near the origin and off that."""
    if kind == "volcano" and ground.recipe.terrain.volcanoes:
        return 0.0, 0.0
    axis = np.linspace(-64_000.0, 64_000.0, 17)
    continent, uplift = geology_of(ground.recipe).fields(axis, axis[:, None])
    appeal = uplift * (continent > 0.0) * (np.hypot(axis, axis[:, None]) > 25_000.0)
    rows = appeal[:-2] + appeal[1:-1] + appeal[2:]
    appeal = rows[:, :-2] + rows[:, 1:-1] + rows[:, 2:]
    if kind == "coast":
        appeal += 9.0 * (_near(continent < 0.0, 1) & (continent > 0.0))[1:-1, 1:-1]
    row, column = np.unravel_index(appeal.argmax(), appeal.shape)
    return float(axis[column + 1]), float(axis[row + 1])


def _sights(land: District, x: Array, y: Array, z: Array, yaw: Array) -> Sights:
    lanes = (yaw[:, None] + _LANES)[..., None]
    x, y, z = x[:, None, None], y[:, None, None], z[:, None, None]
    cells = land.cells(x + _STEPS_M * np.sin(lanes), z - _STEPS_M * np.cos(lanes))
    angles = np.arctan((land.heights[cells] - y) / _STEPS_M)
    horizon = np.maximum.accumulate(np.maximum(angles, LOWEST_RAD), axis=-1)
    return Sights(cells, np.diff(horizon, prepend=LOWEST_RAD), horizon[..., -1])


def _composition(
    settings: Settings, land: District, seen: Sights, yaw: Array, luck: float
) -> Array:
    """Sunlit from the side, with a foreground, a distance, and a summit where the seed wants it."""
    sun_x, _, sun_z = daylight(settings.sky).to_key
    side_light = np.abs(np.cos(yaw) * sun_x + np.sin(yaw) * sun_z)
    far = seen.shown[..., _STEPS_M > 2500.0].sum(axis=-1) > 0.03
    summits = (seen.skyline * far).clip(0.0, 0.28)
    wanted = np.maximum(1.0 - np.abs(np.linspace(0.0, 1.0, len(_LANES)) - luck) / 0.35, 0.0)
    return np.asarray(
        2.2 * np.minimum(seen.share(land.sunlit), 0.8)
        + 0.6 * side_light
        - 1.5 * np.maximum(np.sin(yaw) * sun_x - np.cos(yaw) * sun_z, 0.0)
        - 2.0 * np.abs(0.55 - seen.beyond(FOREGROUND_M))
        + 1.5 * np.minimum(seen.beyond(5000.0), 0.25)
        + 5.0 * summits.max(axis=1)
        + 5.0 * (summits @ wanted) / wanted.sum()
        + 3.0 * (land.heights[seen.cells] * (seen.shown > 0.01)).max(axis=(1, 2)) / land.highest
        - 4.0 * (1.0 - seen.beyond(TOO_NEAR_M))
        + 0.8 * far.mean(axis=1)
        - 5.0 * np.maximum(seen.skyline.max(axis=1) - 0.34, 0.0)
    )


def _sunlit(heights: Array, to_sun: tuple[float, float, float]) -> Array:
    east, up, south = to_sun
    level = math.hypot(east, south)
    fall_south, fall_east = np.gradient(heights, CELL_M)
    lit = np.clip((up - fall_east * east - fall_south * south) / 0.2, 0.0, 1.0)
    for cells in _SHADOW_STEPS:
        shift = round(-cells * south / level), round(-cells * east / level)
        lit *= np.roll(heights, shift, (0, 1)) < heights + cells * CELL_M * up / level
    return np.asarray(lit)
