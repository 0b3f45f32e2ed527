"""Sea, plain, range, river valley and volcano: the twin of shaders/terrain/landform.glsl."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from noisescape.drainage.volcanoes import Volcano
from noisescape.settings.schema import Drainage, Heightmap, Rivers, Terrain
from noisescape.world.terrain import island
from noisescape.world.terrain.creases import Carry, octaves_at
from noisescape.world.terrain.dual import (
    ONE,
    Array,
    chain,
    inverse,
    mix,
    product,
    ramp,
    rounded_abs,
)
from noisescape.world.terrain.layers import LANDFORM_OCTAVES, Field, Fractal, Layers
from noisescape.world.terrain.volcanoes import FAR_M, Cones, has_room, volcanoes_round

SHELF_M = 240.0
RIVER_M_PER_UNIT = 14_000.0
RIDGE_WIDTH = 0.75
SHARP_RIDGE = 0.012
BLUNT_RIDGE = 0.09
VALLEY_M = 1_500.0
TERRACES = 3.0
SPRING_M = 2_000.0
RIVER_BED_M = -7.0
CALM_WAVELENGTHS = 0.3  # an octave dies away where `calm` is less than this share of its length

_UNWARPED: list[int] = [
    Field.WARP_X,
    Field.WARP_Z,
    Field.CONTINENT,
    Field.RANGE,
    Field.RIVER,
    Field.MEANDER,
    Field.RIPPLE,
]


@dataclass(frozen=True)
class Recipe:
    """Every setting that shapes the ground, and no other: equal recipes give equal ground."""

    seed: int
    terrain: Terrain
    rivers: Rivers
    lava_amount: float
    drainage: Drainage
    heightmap: Heightmap = field(default_factory=Heightmap)


class Bounds(NamedTuple):
    """The least and the greatest height of a base, and the most relief that it has at each."""

    low: float
    low_relief: float
    high: float
    high_relief: float


@dataclass
class Landform:
    """The large shape at some points. The first two are duals: values with their gradients."""

    shape: Array
    relief: Array
    carry: Carry
    fall: Array  # (2, N): the slope that steers gullies
    calm: Array
    to_lava: Array
    to_river: Array
    from_volcano: Array  # in radii
    to_water: Array  # metres to the shore of water that has a level of its own; negative in it
    depth: Array  # of that water
    crest: Array  # toward 1 on a ridge and -1 in a crease


class NoiseBase:
    """The landform that is worked out from noise at each point, with nothing stored."""

    def __init__(self, recipe: Recipe, fields: Layers, fractal: Fractal) -> None:
        self._recipe, self._fields, self._fractal = recipe, fields, fractal

    def bounds(self) -> Bounds:
        terrain = self._recipe.terrain
        shelf = 2.4 * SHELF_M  # the continent field's own bound
        return Bounds(
            low=-shelf - 0.06 * terrain.height,
            low_relief=0.05 * terrain.height,
            high=max(shelf + 2.4 * terrain.height, 1.1 * terrain.volcanoes),
            high_relief=max(0.7 * terrain.height, 0.09 * terrain.volcanoes),
        )

    def prepare(self, x: Array, z: Array, shortest_m: float) -> None:
        pass

    def volcanoes(self, x: float, z: float, rings: int) -> list[Volcano]:
        terrain = self._recipe.terrain
        found = volcanoes_round(x, z, terrain.volcanoes, self._recipe.seed, rings)
        return [each for each in found if has_room(terrain.island, each.x, each.z, each.radius)]

    def landform(self, x: Array, z: Array, shortest_m: float) -> Landform:
        return landform_at(self._recipe, self._fields, self._fractal, x, z)


def landform_at(recipe: Recipe, fields: Layers, fractal: Fractal, x: Array, z: Array) -> Landform:
    terrain = recipe.terrain
    bend_x, bend_z, landmass, highlands, river, meander, ripple = fields.sample(x, z, _UNWARPED)
    warp_x = 0.5 * terrain.warp * terrain.wavelength * bend_x
    warp_z = 0.5 * terrain.warp * terrain.wavelength * bend_z
    warped = x + warp_x[0], z + warp_z[0]

    def unwarp(n: Array) -> Array:
        return np.concatenate([n[:1], n[1:] + n[1] * warp_x[1:] + n[2] * warp_z[1:]])

    first, second = octaves_at(fractal, *warped, slice(LANDFORM_OCTAVES), Carry.first(len(x)))
    swell = _limited(unwarp(first.term + second.term))
    steering_swell = _limited(unwarp(first.steering + second.steering))

    wiggle = wiggle_of(meander, ripple)
    coast, *crests = fields.sample(*warped, [Field.COAST, Field.SPINE, Field.SPUR])
    continent = landmass + 1.8 * (terrain.land - 0.45) * ONE + 0.4 * unwarp(coast)
    if terrain.island:
        from_centre, highlands = island.from_island(terrain.island, x, z), island.RANGES * ONE
        continent = island.island_continent(from_centre, unwarp(coast) + 0.12 * wiggle)
        continent += 1.8 * (terrain.land - 0.45) * ONE
    ranges = product(
        ramp(-0.6, 0.7, highlands + 2.2 * (terrain.mountains - 0.5) * ONE),
        ramp(-0.25, 0.5, continent),
    )
    spine, spur = map(unwarp, crests)

    cones = Cones(x, z, terrain.volcanoes, recipe.seed, terrain.island)
    on_cone = ramp(1.1, 0.3, cones.from_centre)
    across, to_lava, breach = cones.channels(wiggle, recipe.lava_amount)
    if recipe.rivers.enabled:
        to_river = _metres_to_river(river, wiggle, on_cone, bool(terrain.island))
    else:
        to_river = RIVER_M_PER_UNIT * ONE * np.ones_like(x)
    upland = ONE - inverse(ONE + product(to_river, to_river) / VALLEY_M**2)

    ranges = product(ranges, upland)
    sharp = spine + 0.07 * wiggle, spur - 0.14 * wiggle
    mountain = steering_mountain = product(ranges, _peaks(*sharp, swell, SHARP_RIDGE))
    if first.steering is not first.term:
        steering_mountain = product(ranges, _peaks(*sharp, steering_swell, SHARP_RIDGE))
    hills = product(upland, ramp(-0.5, 0.3, continent))
    shelf = SHELF_M * continent
    shelf -= 0.88 * product(product(shelf, ramp(0.0, 0.15, continent)), ONE - upland)

    def lowland(swell: Array) -> Array:
        return np.asarray(shelf + 0.075 * terrain.height * product(hills, 0.3 * ONE + swell))

    frayed = mountain + 0.02 * terrain.terraces * product(ranges, wiggle)
    land = lowland(swell) + terrain.height * _terraced(frayed, terrain.terraces)
    blunt = product(ranges, _peaks(spine, spur, steering_swell, BLUNT_RIDGE))
    blunt = lowland(steering_swell) + terrain.height * blunt
    # Its gradient steers gullies too, through each octave's product rule.
    relief = terrain.height * (0.008 * ONE + 0.035 * hills + 0.3 * steering_mountain)

    shape = product(land, ONE - on_cone) + cones.shape(across, breach, wiggle)
    fall = (product(blunt, ONE - on_cone) + cones.height * cones.flank)[1:]
    relief = mix(relief, 0.07 * cones.height * ONE, on_cone)
    if terrain.island:
        drowning = island.drowning(from_centre)
        shape = mix(shape, island.SEA_BED_M * ONE, drowning)
        relief, fall = product(relief, ONE - drowning), fall * (1.0 - drowning[0])

    width = recipe.rivers.width
    in_river = product(
        ramp(1.1 * width, 0.15 * width, to_river), ramp(3.0 * RIVER_BED_M, RIVER_BED_M, shape)
    )
    shape = mix(shape, RIVER_BED_M * ONE, in_river)
    calm = np.minimum(cones.calm(across), np.maximum(to_river[0] - 0.3 * width, 0.0))
    distances, none = (calm, to_lava, to_river[0], cones.from_centre[0]), np.zeros_like(x)
    return Landform(shape, relief, second.carry, fall, *distances, none + FAR_M, none, none)


def _limited(dual: Array) -> Array:
    """Within [-1, 1]."""
    limit = 1.0 / np.sqrt(1.0 + dual[0] ** 2)
    return chain(dual[0] * limit, limit**3, dual)


def wiggle_of(meander: Array, ripple: Array) -> Array:
    return meander + 0.22 * ripple


def across_river(river: Array, wiggle: Array) -> Array:
    """Roughly metres from the middle of a river, with a sign for the side."""
    meander = 0.055 * product(wiggle, ramp(0.04, 0.0, product(river, river)))
    return RIVER_M_PER_UNIT * (river + meander)


def _metres_to_river(river: Array, wiggle: Array, on_cone: Array, on_island: bool) -> Array:
    across, dry = across_river(river, wiggle), SPRING_M * on_cone
    dry[0] += RIVER_M_PER_UNIT * on_island
    squared = product(across, across) + product(dry, dry)
    metres = np.sqrt(squared[0] + 1.0)
    return chain(metres, 0.5 / metres, squared)


def _peaks(spine: Array, spur: Array, swell: Array, rounding: float) -> Array:
    spine, spur = (inverse(ONE + rounded_abs(n, rounding) / RIDGE_WIDTH) for n in (spine, spur))
    bulk = product(product(spine, 0.5 * ONE + 0.5 * spur), 0.95 * ONE + 0.5 * swell)
    return product(bulk, bulk)


def _terraced(height: Array, amount: float) -> Array:
    level = np.floor(TERRACES * height[0]) * ONE
    stepped = level + ramp(0.56, 0.68, TERRACES * height - level)
    return np.asarray(height + amount * (stepped / TERRACES - height))
