"""Stripes laid along the fall line: the twin of shaders/terrain/gullies.glsl."""

import numpy as np
from numpy.typing import NDArray

from noisescape import noise
from noisescape.world.dual import Array

STRIPES_PER_CELL = 1.25
PHASOR_FLOOR = 0.3
CREST_ROUNDING = 0.22
LEVEL_SLOPE = 0.12

_CORNERS = np.array([[0, 0], [1, 0], [0, 1], [1, 1]], dtype=np.int32)


class Gullies:
    """The lattice corners round some points, at several octaves, awaiting a slope to follow."""

    def __init__(self, points: Array, axes: Array, seeds: NDArray[np.uint32]) -> None:
        cells, offsets = noise.split(points, "perlin")
        corners = _CORNERS[:, None]
        hashes = noise.hash_cells(cells[:, None] + corners, seeds[:, None, None])
        self._phases = (hashes >> 16) / 65536.0
        from_corner = offsets[:, None] - corners
        nearness = 1.0 - np.abs(from_corner)
        blend = nearness * nearness * (3.0 - 2.0 * nearness)
        self._weights = blend[..., 0] * blend[..., 1]
        # Turned back to the world's axes, in which the slope will come.
        self._frequencies = np.hypot(axes[:, 0], axes[:, 1])
        cos, sin = (axes * (STRIPES_PER_CELL / self._frequencies[:, None])).T[..., None, None]
        self._east = cos * from_corner[..., 0] + sin * from_corner[..., 1]
        self._south = cos * from_corner[..., 1] - sin * from_corner[..., 0]

    def along(self, row: int, slope: Array) -> Array:
        """One octave's stripes running down `slope` (2, N), as a dual in units of their depth."""
        across = slope[::-1] / np.sqrt(slope[0] ** 2 + slope[1] ** 2 + LEVEL_SLOPE**2)
        across[0] *= -1.0
        phase = self._phases[row] + across[0] * self._east[row] + across[1] * self._south[row]
        even = (self._weights[row] * _triangle(phase)).sum(axis=0)
        odd = (self._weights[row] * _triangle(phase - 0.25)).sum(axis=0)

        size = np.abs(even) + np.abs(odd)
        side = odd / (np.abs(odd) + CREST_ROUNDING * size + 0.02)
        rise = (-4.0 * STRIPES_PER_CELL * self._frequencies[row]) * size * side
        stripes: Array = np.concatenate([even[None], rise * across]) / (size + PHASOR_FLOOR)
        return stripes


def _triangle(phase: Array) -> Array:
    return np.abs(4.0 * (phase - np.floor(phase)) - 2.0) - 1.0
