"""Lays out a world's course: up a thermal, and then down past the best of its land.

The way down is found by beam search. Each leg is a few seconds of flight on one heading, and must
lose at least the height that the polar and the air there would take. Of all the ways to add a leg
to the routes in hand, the best few hundred are kept.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from noisescape import World
from noisescape.game import air, chart
from noisescape.game.glider import drag
from noisescape.game.grids import Grid, around, lattice
from noisescape.game.motion import Array, Pose, Vector

START_TIME_S = 0.0  # of the world, so that every race has the same clouds
RING_RADIUS_M, CLIMB_RADIUS_M = 38.0, 230.0

APPROACH_M = 450.0  # from the start to the thermal
CLIMB_M, CLIMB_S = 380.0, 80.0
UNDER_BASE_M = 50.0
HIGHEST_OVER_LAND_M = 1250.0  # a cloud base that is higher would leave a long, empty descent
HIGH_GROUND_CELLS, START_CLEARANCE_M = 9, 120.0
WEAKEST_THERMAL_M_PER_S = 5.0
FASTEST_SLIP_M_PER_S = 17.0  # no glider can circle under clouds that outrun the wind by more
THERMAL_SPACING_CELLS = 8
DRIFT_EPOCHS = 40  # for which the climb's ring follows its cloud
STARTS = 24

LEGS, LEGS_WITH_NO_CLIMB = 15, 18
LEG_S, CRUISE_M_PER_S = 14.0, 48.0
FIRST_LEG_S = 22.0  # one leaves a thermal slowly, and facing anywhere
TURNS = np.radians([-42.0, -26.0, -12.0, 0.0, 12.0, 26.0, 42.0])
STEEPEST_M_PER_S, GATHERING_SPEED_M = 14.0, 110.0
TRUSTED_LIFT, FEARED_SINK = 0.6, 1.3  # shares of the chart's
LEAST_GROUND_SPEED_M_PER_S = 25.0
CLEARANCE_M, CLOSE_M = 48.0, 220.0  # a sight loses 63% of its worth in each CLOSE_M above that
FIRST_SIGHT_WORTH, REPEAT_WORTH, TURN_WORTH = 2.5, 0.6, 0.1
CROWDED_M, CROWDING_COST = 550.0, 3.0  # of a ring that is so near to an earlier one
BEAM, HIGH_BEAM = 700, 150  # routes that are kept for their score, and for their height


@dataclass(frozen=True)
class Ring:
    """A climb's ring lies level, and drifts with its cloud."""

    pose: Pose
    heading: float  # degrees, on which a glider that crashed is put back here
    time: float  # of the world, at which it is then
    sight: str  # one of chart.SIGHTS, "start", "climb" or "descent"
    drift: tuple[tuple[float, float], ...] = ()  # metres east and south, at each air.EPOCH_S

    @property
    def radius(self) -> float:
        return CLIMB_RADIUS_M if self.drift else RING_RADIUS_M

    def centre(self, time: float) -> Vector:
        if not self.drift:
            return self.pose.at
        epochs = min(max((time - START_TIME_S) / air.EPOCH_S, 0.0), len(self.drift) - 1.001)
        (x, z), (next_x, next_z) = self.drift[int(epochs) :][:2]
        x, z = x + epochs % 1 * (next_x - x), z + epochs % 1 * (next_z - z)
        return self.pose.x + x, self.pose.y, self.pose.z + z


class _Routes(NamedTuple):
    """One row for each."""

    points: Array  # (route, ring, XYZ)
    headings: Array  # (route, ring), in radians
    seen: Array  # (route, sight): the most that each has been worth so far
    score: Array

    def take(self, rows: ArrayLike) -> "_Routes":
        return _Routes(*(each[np.asarray(rows, int)] for each in self))


def lay_out(world: World) -> list[Ring]:
    """The first ring is the start. With no thermal to climb, the course only goes down."""
    land, drift = chart.chart_of(world, START_TIME_S + CLIMB_S), _cloud_drift(world)
    wind = world.wind(0.0, 0.0, 0.0, START_TIME_S)[::2]
    tops, worths = _thermal_tops(world, land, drift)
    slip = np.linalg.norm(drift[1] / air.EPOCH_S - wind)
    if (
        slip < FASTEST_SLIP_M_PER_S
        and len(tops)
        and (way := _way_down(land, wind, tops, worths, LEGS))
    ):
        climb = _climb(way.points[0], way.headings[1], wind, drift)
        return [*climb, *_rings(land, way, climb[-1].time)]

    middle = land.west + chart.CHART_M, land.north + chart.CHART_M
    x, z = (axis.ravel() for axis in lattice(middle[0] - 3000.0, middle[1] - 3000.0, 2000.0, 4))
    height = max(land.planes[chart.TOP].max(), land.planes[chart.TOP].min() + HIGHEST_OVER_LAND_M)
    while True:  # from high enough, any way is clear
        height += START_CLEARANCE_M
        tops = np.column_stack([x, np.full(len(x), height), z])
        if way := _way_down(land, wind, tops, np.zeros(len(x)), LEGS_WITH_NO_CLIMB):
            heading = math.degrees(way.headings[1])
            start = Ring(Pose(*way.points[0].tolist()), heading, START_TIME_S, "start")
            return [start, *_rings(land, way, START_TIME_S)]


def _cloud_drift(world: World) -> Array:
    """Metres east and south that the clouds have moved since the start, at each epoch."""
    clouds = world.settings.clouds
    times = clouds.phase + clouds.speed * (
        START_TIME_S + air.EPOCH_S * np.arange(0.5, DRIFT_EPOCHS)
    )
    winds = np.array([world.wind(0.0, 0.0, 0.0, time)[::2] for time in times])
    return np.cumsum([(0.0, 0.0), *(clouds.speed * air.EPOCH_S * winds)], axis=0)


def _thermal_tops(world: World, land: Grid, drift: Array) -> tuple[Array, Array]:
    """Where the best climbs would end, CLIMB_S from the start, and what each is worth."""
    x, z = lattice(land.west, land.north, land.cell, land.planes.shape[1])
    high = Grid(land.west, land.north, land.cell, _high_ground(land)[None])
    last = round(CLIMB_S / air.EPOCH_S)
    rise, under = np.full(x.shape, np.inf), np.full(x.shape, -np.inf)
    for epoch in (0, last // 2, last, last + last // 2):  # and it must last for a slow pilot
        east, south = drift[epoch] - drift[last]
        now = air.thermals(world, x + east, z + south, START_TIME_S + air.EPOCH_S * epoch)
        rise = np.minimum(rise, around(now, 1, np.min))
        under = np.maximum(under, high.nearest(x + east, z + south)[0])

    base = world.settings.clouds.altitude - UNDER_BASE_M
    y = np.minimum(base, high.planes[0] + HIGHEST_OVER_LAND_M)
    inward = np.maximum(np.abs(x - x.mean()), np.abs(z - z.mean())) < 0.7 * chart.CHART_M
    fit = inward & (rise > WEAKEST_THERMAL_M_PER_S) & (y - CLIMB_M > under + START_CLEARANCE_M)
    worth = np.where(
        fit, 0.5 * rise + FIRST_SIGHT_WORTH * (y == base) - 1e-5 * (y - under), -np.inf
    )
    peaks = np.flatnonzero(fit & (worth == around(worth, THERMAL_SPACING_CELLS, np.max)))
    best = peaks[np.argsort(-worth.flat[peaks], kind="stable")[:STARTS]]
    return np.column_stack([x.flat[best], y.flat[best], z.flat[best]]), worth.flat[best]


def _high_ground(land: Grid) -> Array:
    return around(land.planes[chart.TOP], HIGH_GROUND_CELLS, np.max)


def _climb(top: Array, leaving: float, wind: Array, drift: Array) -> list[Ring]:
    """The start, upwind of the thermal, and the ring at its top."""
    drift = drift - drift[round(CLIMB_S / air.EPOCH_S)]
    x, y, z = top.tolist()
    path = tuple((east, south) for east, south in drift.tolist())
    ring = Ring(
        Pose(x, y, z, pitch=90.0), math.degrees(leaving), START_TIME_S + CLIMB_S, "climb", path
    )
    x, _, z = ring.centre(START_TIME_S)
    downwind = math.atan2(wind[0], -wind[1])
    x, z = x - APPROACH_M * math.sin(downwind), z + APPROACH_M * math.cos(downwind)
    return [Ring(Pose(x, y - CLIMB_M, z), math.degrees(downwind), START_TIME_S, "start"), ring]


def _way_down(land: Grid, wind: Array, tops: Array, worths: Array, legs: int) -> _Routes | None:
    """The best route, or None if all run into the ground."""
    headings = np.tile(np.linspace(0.0, math.tau, 4, endpoint=False), len(tops))[:, None]
    unseen = np.zeros((len(headings), len(chart.SIGHTS)))
    routes = _Routes(tops.repeat(4, axis=0)[:, None], headings, unseen, worths.repeat(4))
    for leg in range(legs):
        routes = _extended(land, wind, routes, LEG_S if leg else FIRST_LEG_S)
        if not len(routes.score):
            return None
        routes = _thinned(routes)
    return routes.take(routes.score.argmax())


def _extended(land: Grid, wind: Array, routes: _Routes, seconds: float) -> _Routes:
    """Each route, with every next leg that can be flown."""
    choices = np.meshgrid(np.arange(len(routes.score)), TURNS, (0.0, 0.5, 1.0))
    rows, turn, dive = (each.ravel() for each in choices)
    points, headings, seen, score = routes.take(rows)
    (x, y, z), heading = points[:, -1].T, headings[:, -1] + turn
    east = seconds * (CRUISE_M_PER_S * np.sin(heading) + wind[0])
    south = seconds * (wind[1] - CRUISE_M_PER_S * np.cos(heading))
    along = np.linspace(0.1, 1.0, 10)[:, None]
    below = land.nearest(x + along * east, z + along * south)

    lift = below[chart.LIFT] * np.exp(-np.maximum(y - below[chart.TOP], 0.0) / air.RIDGE_FADE_M)
    lift = np.minimum(TRUSTED_LIFT * lift, FEARED_SINK * lift).mean(axis=0)
    highest = y + seconds * (lift - CRUISE_M_PER_S * drag(CRUISE_M_PER_S))
    highest -= GATHERING_SPEED_M * (points.shape[1] == 1)
    clear = (y + (below[chart.TOP] + CLEARANCE_M - y) / along).max(axis=0)
    lowest = np.maximum(clear, y - seconds * STEEPEST_M_PER_S)
    end = np.column_stack([x + east, highest + dive * (lowest - highest), z + south])

    over = np.maximum(end[:, 1] - below[chart.TOP, -1] - CLEARANCE_M, 0.0)
    worths = (below[chart.FIRST_SIGHT :, -1] * np.exp(-over / CLOSE_M)).T
    crowding = (np.linalg.norm(points[:, :-1] - end[:, None], axis=-1) < CROWDED_M).sum(axis=1)
    score = score + FIRST_SIGHT_WORTH * np.maximum(worths - seen, 0.0).sum(axis=1)
    score += (
        REPEAT_WORTH * worths.max(axis=1) + TURN_WORTH * np.abs(turn) - CROWDING_COST * crowding
    )

    from_middle = np.abs(end[:, ::2] - (land.west, land.north) - chart.CHART_M).max(axis=1)
    flown = (lowest <= highest) & (np.hypot(east, south) >= seconds * LEAST_GROUND_SPEED_M_PER_S)
    points, headings = np.hstack([points, end[:, None]]), np.column_stack([headings, heading])
    longer = _Routes(points, headings, np.maximum(seen, worths), score)
    return longer.take(np.flatnonzero(flown & (from_middle < chart.CHART_M)))


def _thinned(routes: _Routes) -> _Routes:
    """Of those that end alike, only the best is kept. Some are kept for being high."""
    routes = routes.take(np.argsort(-routes.score, kind="stable"))
    alike = np.column_stack([routes.points[:, -1] / (300.0, 90.0, 300.0), routes.headings[:, -1]])
    distinct = np.sort(np.unique(np.floor(alike), axis=0, return_index=True)[1])
    highest = distinct[np.argsort(-routes.points[distinct, -1, 1], kind="stable")]
    return routes.take(np.union1d(distinct[:BEAM], highest[:HIGH_BEAM]))


def _rings(land: Grid, way: _Routes, time: float) -> list[Ring]:
    """All but the route's first point. Each faces halfway between its two legs."""
    rings = []
    for number, (x, y, z) in enumerate(way.points[1:].tolist(), start=1):
        after = min(number + 1, len(way.points) - 1)
        east, rise, south = way.points[after] - way.points[number - 1]
        facing = math.atan2(east, -south), math.atan2(rise, math.hypot(east, south))
        below = land.nearest(np.array(x), np.array(z))
        worths = below[chart.FIRST_SIGHT :]
        seen = y - below[chart.TOP] < CLEARANCE_M + CLOSE_M and worths.any()
        sight = chart.SIGHTS[worths.argmax()] if seen else "descent"
        pose, arrival = (
            Pose(x, y, z, *map(math.degrees, facing)),
            FIRST_LEG_S + LEG_S * (number - 1),
        )
        rings.append(Ring(pose, math.degrees(way.headings[after]), time + arrival, sight))
    return rings
