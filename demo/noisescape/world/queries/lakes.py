"""The lakes in a square, as outlines. Each is traced where the drawn shore is."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from contourpy import contour_generator

from noisescape.drainage.grid import Indices, Square
from noisescape.drainage.streams import Streams
from noisescape.settings import Settings
from noisescape.world.drainage.base import stratified
from noisescape.world.terrain.batches import surveyed
from noisescape.world.terrain.dual import ONE, Array
from noisescape.world.terrain.ground import Ground, Survey

CELL_M = 12.0  # of the grid on which a shore is traced,
MOST_CELLS = 512  # unless it would then have more than this many along a side
BASE_ONLY_M = 124.0  # shorter waves of noise are left out of a survey, as they never move a shore
SAME_LEVEL_M = 0.5  # water that is further from a lake's level is a river that meets it
MOUTH_M = 40.0  # past a lake's greatest half-width, level water is a river too
LEAST_AREA_M2 = 2000.0


@dataclass(frozen=True, eq=False)
class Lake:
    """Level water. A ring is (N, 2) metres of x and z, and ends where it began."""

    outline: Array
    level: float
    islands: list[Array]
    area: float  # m² of water


def lakes_in(settings: Settings, square: Square) -> list[Lake]:
    """The largest first."""
    ground, sea = Ground.of(settings), settings.water.level
    if ground.layout and settings.terrain.base == "drainage":
        links = ground.layout.ponded(square)
        levels = links.levels.mean(axis=0).round(2)
        lakes = [
            lake
            for level in np.unique(levels)
            for lake in _on_river(ground, links.take(levels == level), square)
            if lake.level > sea
        ]
    else:
        lakes = _hollows(ground, square, sea)
    return sorted((each for each in lakes if each.area >= LEAST_AREA_M2), key=lambda a: -a.area)


def _on_river(ground: Ground, links: Streams, square: Square) -> list[Lake]:
    """The water round some links of one level."""
    level = float(stratified(ground.recipe, links.levels.mean() * ONE)[0, 0])
    middles, chords = 0.5 * (links.head + links.mouth), links.mouth - links.head
    radii = np.sqrt(links.lakes.max(axis=0)) + 0.5 * np.hypot(*chords) + MOUTH_M
    west, north = np.maximum((middles - radii).min(axis=1), square[:2])
    east, south = np.minimum((middles + radii).max(axis=1), square[2:])
    if west >= east or north >= south:
        return []
    x, z = _grid(Square(west, north, east, south))
    survey = surveyed(ground, x, z, BASE_ONLY_M)
    beyond = np.full(x.shape, np.inf)
    for (middle_x, middle_z), radius in zip(middles.T, radii, strict=True):
        np.minimum(beyond, np.hypot(x - middle_x, z - middle_z) - radius, out=beyond)
    of_river = (survey.to_water < 0.0) & (np.abs(survey.surface - level) > SAME_LEVEL_M)
    # Where a steep stream runs far into the lake, its mouth is no island.
    lakes = _traced(x, z, np.where(of_river, CELL_M, np.maximum(survey.to_water, beyond)), level)
    return [
        _lake(lake.outline, level, [ring for ring in lake.islands if _holds_land(survey, ring)])
        for lake in lakes
    ]


def _hollows(ground: Ground, square: Square, sea: float) -> list[Lake]:
    """With no drainage, all water has the sea's level. A lake meets no river, and no edge."""
    survey = surveyed(ground, *_grid(square))
    canal_m = ground.recipe.rivers.width
    return [
        lake
        for lake in _traced(survey.x, survey.z, survey.height - sea, sea)
        if (lake.outline > square[:2]).all()
        and (lake.outline < square[2:]).all()
        and survey.to_river[_beside(survey, lake.outline)].min() > canal_m
    ]


def _holds_land(survey: Survey, ring: Array) -> bool:
    return bool((survey.to_water[_beside(survey, ring)] > 0.0).any())


def _beside(survey: Survey, ring: Array) -> tuple[Indices, Indices]:
    """The rows and columns of the samples just south-east of a ring's points."""
    x, z = survey.x[0, :-1], survey.z[:-1, 0]
    return np.searchsorted(z, ring[:, 1]), np.searchsorted(x, ring[:, 0])


def _grid(square: Square) -> tuple[Array, Array]:
    x, z = (
        np.linspace(low, high, min(math.ceil((high - low) / CELL_M), MOST_CELLS) + 1)
        for low, high in ((square.west, square.east), (square.north, square.south))
    )
    east, south = np.meshgrid(x, z)
    return east, south


def _traced(x: Array, z: Array, ashore: Array, level: float) -> list[Lake]:
    """Where `ashore` is negative, by marching squares."""
    lakes = []
    tracer: Any = contour_generator(x, z, ashore, fill_type="OuterOffset")
    polygons, starts = tracer.filled(-np.inf, 0.0)
    for points, offsets in zip(polygons, starts, strict=True):
        outline, *islands = np.split(np.asarray(points, float), np.asarray(offsets)[1:-1])
        lakes.append(_lake(outline, level, islands))
    return lakes


def _lake(outline: Array, level: float, islands: list[Array]) -> Lake:
    return Lake(outline, level, islands, _area(outline) - sum(map(_area, islands)))


def _area(ring: Array) -> float:
    """By the shoelace formula."""
    x, z = (ring - ring[0]).T
    return 0.5 * abs(float(x[:-1] @ z[1:] - x[1:] @ z[:-1]))
