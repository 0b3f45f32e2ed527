"""Remembers the places at which the GPU found nothing to stand, so that they are not tried again.

Most places are bare: sea, rock, snow or open grass. A place is tried afresh when its distance has
changed by a step, as the ground there is then drawn more or less finely.
"""

import numpy as np

from noisescape.world.cdlod.chunks import Integers
from noisescape.world.forest import scatter
from noisescape.world.forest.scatter import TILE_M, Places, Tiles, poisson_tile

WINDOW = 128  # tiles along a side. Slots wrap, and no forest is drawn further across than this
STEPS_PER_OCTAVE = 1.5  # of distance
WORTH_SIFTING = 0.1  # with a smaller share found bare, the list is kept until the camera moves on


class BarePlaces:
    """For one seed, ground, climate and forest."""

    def __init__(self, seed: int) -> None:
        self._seed = seed
        self._stamps = np.zeros(WINDOW * WINDOW * len(poisson_tile()), np.uint16)
        self._sifted: tuple[Tiles, Places] | None = None

    def sift(self, tiles: Tiles) -> Places:
        """The places not known to be bare. It is the same object until there is anything new."""
        if self._sifted is None or self._sifted[0] is not tiles:
            rows, turns = scatter.numbered(tiles.shares)
            first, stamps = _slots(tiles.cells, tiles.origin)
            kept = np.flatnonzero(self._stamps.take(first.take(rows) + turns) != stamps.take(rows))
            places = scatter.places_at(
                tiles.cells, rows.take(kept), turns.take(kept), self._seed, tiles.origin
            )
            self._sifted = tiles, places
        return self._sifted[1]

    def learn(self, bare: Places, origin: tuple[float, float]) -> None:
        """The places are measured from `origin`."""
        tiles = np.floor((bare[:, :2] + np.array(origin)) / TILE_M).astype(np.int64)
        first, stamps = _slots(tiles, origin)
        self._stamps[first + (bare[:, 2] * len(poisson_tile())).astype(np.int64)] = stamps
        if self._sifted and len(bare) > WORTH_SIFTING * len(self._sifted[1]):
            self._sifted = None


def _slots(tiles: Integers, origin: tuple[float, float]) -> tuple[Integers, Integers]:
    """Each tile's first slot, and a number, never 0, for its step of distance and turn of slots."""
    column, row = tiles.T
    x, z = ((tiles + 0.5) * TILE_M - origin).T
    first = ((column % WINDOW) * WINDOW + row % WINDOW) * len(poisson_tile())
    step = (0.5 * STEPS_PER_OCTAVE * np.log2(x * x + z * z + TILE_M**2)).astype(np.int64)
    return first, step + 64 * ((column // WINDOW) % 32 + 32 * ((row // WINDOW) % 32))
