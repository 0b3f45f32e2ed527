"""Finds a thing in a world by lot, and a place to look at it from."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from noisescape.tools.api import BIOMES, World
from noisescape.world.queries.samples import Sample
from noisescape.world.terrain.ground import Ground

Random = np.random.Generator
Array = NDArray[np.float64]

SEARCH_M = 30_000.0
DISTRICT_M = 5_000.0
PLACES = 3_000
WALK_M = np.arange(0.0, 400.0, 0.5)


class Sight(NamedTuple):
    """Points are east and south."""

    thing: Array
    stand: Array  # for a walker. From higher up, the camera draws back along the same line
    rise: float = 0.0  # metres above the ground there, of what is looked at


def bank(world: World, random: Random) -> Sight | None:
    """From the water's edge, up a river."""
    if not (found := _river(world, random, slopes=(0.002, 0.06), widths=(7.0, 40.0))):
        return None
    middle, onward, width = found
    return Sight(middle - 1.2 * width * onward, middle + 0.5 * width * _left(onward))


def fall(world: World, random: Random) -> Sight | None:
    if not (found := _river(world, random, slopes=(0.25, 0.6), widths=(4.0, 40.0))):
        return None
    middle, onward, width = found
    return Sight(middle, middle + 14.0 * onward + 0.3 * width * _left(onward), -3.0)


def flow(world: World, random: Random) -> Sight | None:
    """From the front of its lobes."""
    places = random.uniform(-SEARCH_M, SEARCH_M, (2, 10 * PLACES))
    survey = Ground.of(world.settings).survey(places[0], places[1], 500.0)
    fit = (np.abs(survey.to_lava - 60.0) < 60.0) & (survey.from_volcano > 0.2)
    fit &= (np.hypot(*survey.slope.T) < 0.25) & (survey.height > world.settings.water.level + 5.0)
    if not fit.any():
        return None
    start = places[:, np.argmax(fit)]
    ahead = start[:, None] + 5.0 * np.eye(2, 3, 1)
    to_lava = Ground.of(world.settings).survey(*ahead).to_lava
    inward = _unit(to_lava[0] - to_lava[1:])
    edge = _first(world, start, inward, lambda sample: sample.lava > 0.5)
    return None if edge is None else Sight(edge + 7.0 * inward + 3.0 * _left(inward), edge)


def cliff(world: World, random: Random) -> Sight | None:
    """From its foot."""
    places = _district(random)
    sample = world.sample(places[0], places[1], smooth=60.0)
    fit = (sample.normal[:, 1] < 0.6) & np.isnan(sample.water)
    fit &= world.sample(places[0], places[1], smooth=300.0).normal[:, 1] < 0.7
    for index in np.flatnonzero(fit)[:8]:
        start, downhill = places[:, index], _unit(sample.normal[index, ::2])
        foot = _first(world, start, downhill, lambda at: at.normal[:, 1] > 0.9, 30.0, 30.0)
        if (
            foot is not None
            and np.isnan(world.sample(*foot).water)
            and np.hypot(*foot - start) < 90
        ):
            return Sight(
                foot - 20.0 * downhill + 25.0 * _left(downhill), foot + 5.0 * downhill, 2.0
            )
    return None


def wood(world: World, random: Random) -> Sight | None:
    """From the spot nearby that is furthest from any trunk."""
    places = _district(random)
    sample = world.sample(places[0], places[1], smooth=60.0)
    fit = (sample.biome == BIOMES.index("forest")) & (sample.normal[:, 1] > 0.97)
    if not fit.any():
        return None
    middle = places[:, np.argmax(fit)]
    plants = world.plants(middle[0], middle[1], 80.0)
    trunks = plants.points[np.isin(plants.kinds, ("conifer", "broadleaf"))][:, ::2]
    if len(trunks) < 40:
        return None
    spots = middle + random.uniform(-15.0, 15.0, (40, 2))
    stand = spots[np.linalg.norm(spots[:, None] - trunks, axis=-1).min(axis=1).argmax()]
    return Sight(stand + 20.0 * _unit(random.normal(size=2)), stand, 2.0)


def shore(world: World, random: Random) -> Sight | None:
    """From a beach, along it and out to sea."""
    places, sea = random.uniform(-SEARCH_M, SEARCH_M, (2, PLACES)), world.settings.water.level
    sample = world.sample(places[0], places[1], smooth=500.0)
    for index in np.flatnonzero(np.abs(sample.height - sea - 4.0) < 4.0)[:8]:
        start, seaward = places[:, index], _unit(sample.normal[index, ::2])
        edge = _first(world, start, seaward, lambda at: at.height < sea, 1.0)
        if edge is not None and 1.0 < sea - world.heights(*edge + 40.0 * seaward) < 6.0:
            return Sight(edge + 14.0 * seaward + 14.0 * _left(seaward), edge - 2.0 * seaward)
    return None


# Each thing, and the named worlds in which it is looked for.
THINGS: dict[str, tuple[Callable[[World, Random], Sight | None], tuple[str, ...]]] = {
    "bank": (bank, ("highlands", "fjords", "canyon")),
    "fall": (fall, ("highlands", "fjords", "canyon")),
    "flow": (flow, ("highlands", "volcano")),
    "cliff": (cliff, ("highlands", "fjords", "canyon")),
    "wood": (wood, ("highlands", "alpine", "islands", "volcano")),
    "shore": (shore, ("highlands", "islands", "volcano")),
}


def _district(random: Random) -> Array:
    middle = random.uniform(-SEARCH_M, SEARCH_M, (2, 1))
    return middle + random.uniform(-0.5, 0.5, (2, PLACES)) * DISTRICT_M


def _river(
    world: World, random: Random, slopes: tuple[float, float], widths: tuple[float, float]
) -> tuple[Array, Array, float] | None:
    """A point in the middle of one, the way that it flows, and its width."""
    x, z = random.uniform(-SEARCH_M, SEARCH_M, 2)
    found = []
    for reach in world.rivers(x, z, DISTRICT_M):
        runs = np.diff(reach.points, axis=0)
        steep = -runs[:, 1] / (np.hypot(runs[:, 0], runs[:, 2]) + 1e-9)
        fit = (steep == steep.clip(*slopes)) & (reach.widths == reach.widths.clip(*widths))[1:]
        found += [
            (reach.points[i, ::2], _unit(runs[i, ::2]), float(reach.widths[i]))
            for i in np.flatnonzero(fit[1:] & fit[:-1]) + 1
        ]
    return found[random.integers(len(found))] if found else None


def _first(
    world: World,
    start: Array,
    way: Array,
    test: Callable[[Sample], NDArray[np.bool_]],
    least_m: float = 0.0,
    smooth: float = 0.0,
) -> Array | None:
    """The first point of a straight walk that passes a test, unless that comes too soon."""
    path = start[:, None] + way[:, None] * WALK_M
    passed = test(world.sample(path[0], path[1], smooth=smooth))
    first = int(np.argmax(passed))
    return path[:, first] if passed[first] and WALK_M[first] >= least_m else None


def _unit(way: Array) -> Array:
    return np.asarray(way / (np.hypot(*way) + 1e-12))


def _left(way: Array) -> Array:
    return np.array([way[1], -way[0]])
