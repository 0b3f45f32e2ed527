"""A sketch once rivers have carved it: its heights at any scale, and its water."""

from functools import lru_cache
from typing import NamedTuple

from noisescape.drainage.carving import Carving, erode
from noisescape.settings.heightmap.elevation import pyramid_of
from noisescape.world.heightmap.interpolation import Mipmap
from noisescape.world.heightmap.rivers import Rivers


class Carved(NamedTuple):
    land: Mipmap
    rivers: Rivers


@lru_cache(maxsize=2)
def carve(carving: Carving) -> Carved:
    land = erode(carving)
    rivers = Rivers.of(carving.geology, land)
    heights, side = land.drawn_out(rivers.floored(land.softened())), land.window.spacing
    corner = land.window.west * side, land.window.north * side
    return Carved(Mipmap(list(pyramid_of(heights)), corner, (side, side)), rivers)
