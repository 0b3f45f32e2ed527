"""Erosion gullies, as stripes that run downhill: the twin of shaders/erosion/gullies.glsl."""

import numpy as np
from numpy.typing import NDArray

from noisescape import noise
from noisescape.world.terrain.dual import Array

STRIPES_PER_CELL = 0.9
PHASOR_FLOOR = 0.3
CREST_ROUNDING = 0.1
LEVEL_SLOPE = 0.12
MASKED_HEIGHT = 0.8
MASK_EDGE = 0.4
REOPENING = 0.6

_CORNERS = np.array([[0, 0], [1, 0], [0, 1], [1, 1]], dtype=np.int32)
_QUARTER_TURN = np.array([0.0, 0.25])[:, None, None]


class Gullies:
    """The lattice corners round some points, at several octaves, awaiting a slope to follow."""

    def __init__(self, points: Array, axes: Array, seeds: NDArray[np.uint32]) -> None:
        cells, offsets = noise.split(points, "perlin")
        hashes = noise.hash_cells(cells[:, None] + _CORNERS[:, None], seeds[:, None, None])
        self._phases = (hashes >> 16) / 65536.0
        self._offsets = np.ascontiguousarray(offsets.transpose(0, 2, 1))
        self._turns = np.array([[(cos, -sin), (sin, cos)] for cos, sin in axes])

    def along(self, row: int, slope: Array) -> Array:
        """One octave's stripes running down `slope` (2, N), as a dual in units of their depth."""
        f, turn = self._offsets[row], self._turns[row]
        across = slope[::-1] / np.sqrt(slope[0] ** 2 + slope[1] ** 2 + LEVEL_SLOPE**2)
        across[0] *= -1.0
        rate = (turn * (STRIPES_PER_CELL / np.hypot(*turn[0]))) @ across
        phase = self._phases[row] + (f * rate).sum(axis=0) - _CORNERS @ rate - _QUARTER_TURN

        phasor, (even, odd) = _blend_corners(np.abs(4.0 * (phase - np.floor(phase)) - 2.0) - 1.0, f)
        size = np.abs(phasor).sum(axis=0)
        side = phasor / (np.abs(phasor) + (CREST_ROUNDING * size + 0.01))
        even -= 4.0 * size * side[1] * rate
        odd += 4.0 * size * side[0] * rate

        height = phasor[0] / (size + PHASOR_FLOOR)
        rise = (even - height * (side[0] * even + side[1] * odd)) / (size + PHASOR_FLOOR)
        return np.concatenate([height[None], turn.T @ rise])


class GullyMask:
    """Keeps each octave off the crests and creases of the last: the twin of erosion/mask.glsl."""

    def __init__(self, crest: Array) -> None:
        self._last, self._open = crest, _between_crests(crest)

    def over(self, stripes: Array) -> Array:
        masked = stripes * self._open
        masked[0] += self._last * (1.0 - self._open)
        self._last = masked[0]
        self._open = (self._open + REOPENING * (1.0 - self._open)) * _between_crests(stripes[0])
        return np.asarray(masked)


def _between_crests(height: Array) -> Array:
    return np.asarray(np.clip((MASKED_HEIGHT - np.abs(height)) / MASK_EDGE, 0.0, 1.0))


def _blend_corners(corners: Array, f: Array) -> tuple[Array, Array]:
    """From (waves, 4, N): the blends (waves, N) and their gradients (waves, 2, N)."""
    weight = f * f * (3.0 - 2.0 * f)
    across = corners[:, 1::2] - corners[:, ::2]
    rows = corners[:, ::2] + across * weight[0]
    along_x = across[:, 0] + (across[:, 1] - across[:, 0]) * weight[1]
    along_y = rows[:, 1] - rows[:, 0]
    return rows[:, 0] + along_y * weight[1], np.stack([along_x, along_y], 1) * (6.0 * f * (1.0 - f))
