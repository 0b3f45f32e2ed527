"""The floating origin, which keeps large numbers out of shaders.

A float32 cannot hold a position 1,000,000 km away, or a time a month ahead. So the CPU finds the
camera's position in each noise in float64, and sends a whole lattice cell and a small offset.
"""

import math
from collections.abc import Sequence
from operator import sub

from noisescape.render.gl.uniforms import Cell, Vector


def split(point: Sequence[float], basis: str = "perlin") -> tuple[Cell, Vector]:
    """Splits a point in noise space into the (cell, offset) that GLSL's `*At` noises take.

    This is `noise.split` for one point, without NumPy's overhead.
    """
    if basis == "simplex":
        skew = (math.sqrt(len(point) + 1) - 1) / len(point)
        along = skew * sum(point)
        point = [axis + along for axis in point]
    cell = tuple(map(math.floor, point))
    offset = tuple(map(sub, point, cell))
    if basis == "simplex":
        back = skew / (1 + len(point) * skew) * sum(offset)
        offset = tuple([axis - back for axis in offset])
    if max(cell) >= 2**31 or min(cell) < -(2**31):
        cell = tuple((whole + 2**31) % 2**32 - 2**31 for whole in cell)
    return cell, offset
