"""Volcanoes on the drainage base: where they stand, their kinds, and the surface that each builds.

Erosion keeps the land close under that surface. Streams cut only a little way into it, so they run
straight down the flanks, and lava that spills from the crater follows them.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from noisescape.drainage.geology import Geology
from noisescape.drainage.grid import Array, Part, Raster, Window, chance, ramp
from noisescape.drainage.streams import Streams

SPACING_M = 48_000.0  # one site in each square of this grid
JITTER_M = 9_000.0
MAX_RADIUS_M = 9_000.0
APRON = 1.5  # radii: the volcano has no effect further out, which keeps it inside its square
OCCUPIED = 0.4  # the share of sites that hold one
ACTIVE = 0.65
LAVA_LEVEL = 4  # the level at which flows are routed
FAR_OFF_M = 1e5
LOBES = 0.09, 0.06, 0.04, 0.03, 0.02  # of the radius, for the second harmonic and up


@dataclass(frozen=True)
class Volcano:
    """One volcano, on either base: its centre in world metres, its size and its lava lake."""

    x: float
    z: float
    height: float  # of its summit
    radius: float
    lake_level: float
    lake_radius: float
    active: bool = True


class Kind(NamedTuple):
    """A shape of volcano. Heights are shares of its height, and widths of its radius."""

    name: str
    height: float  # of the geology's volcanoes
    radius: float  # in heights
    hollowness: float  # of the flanks: 0 is a dome and 1 a sweep up to a point
    crater: float
    depth: float  # of the crater
    lake: float
    breach: float  # how wide the crater lies open on one side, in crater radii
    length: float  # of the fissure that it is built on
    side_vents: int
    flows: int


KINDS = (
    Kind("cone", 1.35, 3.2, 1.0, 0.05, 0.06, 0.026, 0.0, 0.0, 2, 3),
    Kind("shield", 0.8, 6.0, 0.15, 0.085, 0.09, 0.055, 0.0, 0.0, 6, 4),
    Kind("caldera", 0.95, 4.6, 0.8, 0.2, 0.3, 0.06, 0.0, 0.0, 3, 1),
    Kind("breached", 1.2, 3.4, 0.85, 0.13, 0.28, 0.035, 0.8, 0.0, 1, 1),
    Kind("fissure", 0.6, 5.0, 0.75, 0.04, 0.1, 0.024, 0.0, 0.4, 0, 4),
)


TALLEST = 1.1 * max(kind.height for kind in KINDS)


class Site(NamedTuple):
    """A volcano before the height of the land under it is known."""

    x: float
    z: float
    kind: Kind
    height: float
    radius: float
    active: bool
    dice: tuple[float, ...]


@lru_cache(maxsize=4096)
def _site(seed: int, tallest: float, column: int, row: int) -> Site | None:
    dice = chance(np.arange(32) + 32 * column, np.array([row]), seed).tolist()
    home = column == row == 0  # every world has an active one near its origin
    if tallest <= 0.0 or not (home or dice[0] < OCCUPIED):
        return None
    kind = KINDS[int(dice[1] * len(KINDS))]
    x, z = (
        round(index * SPACING_M + JITTER_M * (2.0 * luck - 1.0))
        for index, luck in zip((column, row), dice[2:4], strict=True)
    )
    height = tallest * kind.height * (0.8 + 0.3 * dice[4])
    radius = min(max(height * kind.radius, 2000.0), MAX_RADIUS_M)
    return Site(x, z, kind, height, radius, home or dice[5] < ACTIVE, tuple(dice[6:]))


def sites_in(geology: Geology, window: Window) -> list[Site]:
    """Those of the grid squares that a window touches."""
    west, north, east, south = (
        math.floor(node * window.spacing / SPACING_M + 0.5) for node in window[1:]
    )
    squares = [(column, row) for row in range(north, south + 1) for column in range(west, east + 1)]
    seed, tallest = geology.salt(0, 15), geology.volcanoes
    return [site for square in squares if (site := _site(seed, tallest, *square))]


def site_distances(geology: Geology, window: Window) -> Raster:
    """From each node to the nearest site, in radii of 6 km or more."""
    return _distances(tuple(sites_in(geology, window.grown(2))), window)


@lru_cache(maxsize=64)
def _distances(sites: tuple[Site, ...], window: Window) -> Raster:
    distances = np.full(window.shape, 9.0, np.float32)
    for site in sites:
        radius = max(site.radius, 6000.0)
        part, x, z = _footprint(site, window, 2.2 * radius)
        distances[part] = np.minimum(distances[part], np.sqrt(x * x + z * z) / radius)
    return distances


@dataclass(frozen=True)
class Edifice:
    """A volcano on its land."""

    site: Site
    foot: float

    @property
    def lake_level(self) -> float:
        return self.foot + self.site.height * (1.0 - self.site.kind.depth)

    @property
    def volcano(self) -> Volcano:
        """What plumes, lights and cameras need to know."""
        site = self.site
        lake = site.kind.lake * site.radius
        top = self.foot + site.height
        return Volcano(site.x, site.z, top, site.radius, self.lake_level, lake, site.active)

    def from_vent(self, x: Raster, z: Raster) -> Raster:
        """In radii, from offsets in metres. A fissure is a line of vents, and not a point."""
        east, south = _bearing(self.site.dice[0])
        half = self.site.kind.length * self.site.radius
        along = (z * east - x * south).clip(-half, half)
        x, z = x + along * south, z - along * east
        metres = np.sqrt(x * x + z * z) + 1.0
        radii = metres / self.site.radius
        # Lobes round the outline: harmonics of the bearing, from powers of a unit vector.
        east, south = x / metres, z / metres
        cos, sin, lobes = east, south, 0.0 * radii
        for size, luck in zip(LOBES, self.site.dice[5:], strict=False):
            cos, sin = cos * east - sin * south, sin * east + cos * south
            shift = _bearing(luck)
            lobes += size * (cos * shift[0] + sin * shift[1])
        return np.asarray(radii * (1.0 + lobes * ramp(1.45, 0.9, radii)))

    def surface(self, x: Raster, z: Raster, from_vent: Raster) -> Raster:
        """The height of its flanks, with its side vents and without its crater."""
        site, kind = self.site, self.site.kind
        inward = ((1.0 - from_vent) / (1.0 - kind.crater)).clip(None, 1.02)
        on = np.maximum(inward, 0.0)
        sweep, dome = on * on * (0.62 + 0.38 * on * on), on * on * (2.2 - 1.2 * on)
        shape = dome + kind.hollowness * (sweep - dome) + 0.16 * (inward - on * on * on)
        shape = shape * (1.0 - 0.45 * (x * x + z * z) / site.radius**2 * (kind.length > 0.0))
        heights = self.foot + site.height * shape
        for index in range(kind.side_vents):
            turn, out, size = site.dice[8 + 3 * index :][:3]
            east, south = (axis * site.radius * (0.35 + 0.35 * out) for axis in _bearing(turn))
            away = np.sqrt((x - east) ** 2 + (z - south) ** 2) / (420.0 + 380.0 * size)
            cone = np.minimum(1.0 - away, 0.5 + 1.2 * away).clip(0.0, None)
            heights += 0.1 * site.radius * (0.2 + 0.25 * size) * cone
        return np.asarray(heights)

    def crater(self, x: Raster, z: Raster) -> tuple[Raster, Raster]:
        """The bowl that is cut out of the summit, and the metres to the lake in it."""
        site, kind = self.site, self.site.kind
        east, south = _bearing(site.dice[0])
        metres = self.from_vent(x, z) * site.radius
        if kind.length:  # the fissure is pinched into a row of pits
            phase = (z * east - x * south) / (5.0 * kind.crater * site.radius)
            metres += 2.4 * kind.lake * site.radius * np.abs(phase - np.rint(phase))
        to_lake = metres - kind.lake * site.radius
        rim, depth = kind.crater * site.radius, kind.depth * site.height
        floor = max(rim - depth / 0.9, 1.1 * kind.lake * site.radius)
        wall = depth / max(rim - floor, 1.0)
        ahead = np.maximum(x * east + z * south, 0.0)
        if kind.breach:  # a horseshoe, whose floor runs down and out through the gap
            aside = np.where(ahead > 0.0, np.abs(z * east - x * south), metres)
            metres = aside - 0.15 * kind.breach * ahead
        tilt = -0.12 * kind.breach * np.maximum(ahead - floor, 0.0)
        bowl = 0.03 * to_lake.clip(0.0, floor) + wall * np.maximum(metres - floor, 0.0) + tilt
        return np.asarray(self.lake_level + bowl), np.asarray(to_lake)

    def spill_nodes(self, window: Window) -> list[int]:
        """The flat indices of the nodes, just below the lake, at which its flows are let go."""
        site, kind, nodes = self.site, self.site.kind, []
        out = site.radius * (kind.crater + 0.55 * kind.depth) + 0.8 * window.spacing
        for index in range(kind.flows * site.active):
            turn = index / kind.flows + 0.12 * (site.dice[1 + index] - 0.5) * (index > 0)
            if kind.length:
                turn = index % 2 / 2 + 0.09 * (index // 2) * (1 - 2 * (index % 2))
            east, south = _bearing(site.dice[0] + turn)
            column = round((site.x + out * east) / window.spacing) - window.west
            row = round((site.z + out * south) / window.spacing) - window.north
            if 0 <= row < window.shape[0] and 0 <= column < window.shape[1]:
                nodes.append(row * window.shape[1] + column)
        return nodes

    def spillway(self, first: Streams) -> Streams:
        """Links from the lake to a flow's `first` link: level to the rim, and then down."""
        site, below = self.site, float(first.levels[0, 0])
        centre = np.array([[site.x], [site.z]])
        chord = first.head - centre
        length = math.sqrt(float((chord * chord).sum()))
        rim = min((site.kind.crater + 0.3 * site.kind.depth) * site.radius / length, 0.7)
        points = centre + chord * [0.0, 0.5 * rim, rim, 1.0]
        top = max(self.lake_level, below)
        levels = np.array([top, top, top, below])
        steps = np.diff(points)
        return Streams.of(
            np.stack([points[:, :-1], points[:, 1:]]),
            np.stack([steps, steps]),
            np.stack([levels[:-1], levels[1:]]),
            np.zeros((2, 3)),
            np.zeros(3),
            np.ones(3),
        )

    def footprint(self, window: Window) -> tuple[Part, Raster, Raster]:
        """The index of the nodes that it reaches, and their offsets from its centre."""
        return _footprint(self.site, window, APRON * self.site.radius)


@dataclass(frozen=True)
class Volcanic:
    """What volcanoes do to the erosion of a window."""

    least: Raster  # the land lies between these two heights
    most: Raster
    softness: Raster  # how deep a new stream cuts below `most`
    runoff: Raster  # ash soaks up rain
    share: Raster  # 1 on a volcano and 0 off it
    slope: Raster  # of the sides of its gullies

    @classmethod
    def over(cls, edifices: list[Edifice], window: Window) -> "Volcanic":
        none = np.zeros(window.shape, np.float32)
        least, most, runoff = none - FAR_OFF_M, none + FAR_OFF_M, none + 1.0
        softness, share, slope = none.copy(), none.copy(), none
        for edifice in edifices:
            site, (part, x, z) = edifice.site, edifice.footprint(window)
            if not x.size * z.size:
                continue
            away = edifice.from_vent(x, z)
            surface = edifice.surface(x, z, away)
            beyond = np.maximum(away - 0.7, 0.0) ** 2
            flank = ramp(site.kind.crater, site.kind.crater + 0.15, away)
            cut = site.height * (0.05 if site.active else 0.085) * flank
            # Low on the flanks the whole surface would sink this far, and leave flows on banks.
            gullies = cut * (0.6 + 2.0 * ramp(0.6, 0.25, away)) * (window.level < LAVA_LEVEL)
            sunk = gullies + 0.9 * site.radius * beyond * beyond
            least[part] = surface - sunk
            most[part] = surface + 0.7 * site.radius * beyond
            softness[part] = np.minimum(cut, 0.4 * window.spacing) * ramp(1.1, 0.35, away)
            summit = site.kind.crater * (1.0 + 2.5 * site.kind.breach)
            soaked = 0.9 if window.level >= LAVA_LEVEL else summit
            runoff[part] = np.rint(16.0 * ramp(soaked, soaked + 0.15, away)) / 16.0
            share[part] = ramp(1.0, 0.55, away)
            slope[part] = 0.15 + site.height / site.radius * (0.5 + 2.1 * ramp(0.9, 0.0, away))
        return cls(least, most, softness, runoff, share, slope)


def lava_half_widths(flows: Streams, spacing: float) -> Array:
    """Lava spreads as its way flattens. It is never too narrow for the level's nodes to catch."""
    chord = flows.mouth - flows.head
    slope = (flows.levels[0] - flows.levels[1]) / (np.sqrt((chord * chord).sum(axis=0)) + 1.0)
    spread = 42.0 + 75.0 * ramp(0.4, 0.06, slope) * (slope > 0.0)
    return np.asarray(np.maximum(spread, min(0.6 * spacing, 170.0)))


def _bearing(turns: float) -> tuple[float, float]:
    """A unit vector, rounded so that every machine agrees on it."""
    return round(math.cos(math.tau * turns), 6), round(math.sin(math.tau * turns), 6)


def _footprint(site: Site, window: Window, reach_m: float) -> tuple[Part, Raster, Raster]:
    edges = site.x - reach_m, site.z - reach_m, site.x + reach_m, site.z + reach_m
    near = Window(window.level, *(math.ceil(edge / window.spacing) for edge in edges))
    near = near.overlap(window)
    column, row = near.nodes()
    x, z = column * window.spacing - site.x, row * window.spacing - site.z
    return near.within(window), x.astype(np.float32), z.astype(np.float32)
