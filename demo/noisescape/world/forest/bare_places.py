"""Remembers the places at which the GPU found nothing to stand, so that they are not tried again.

Most places are bare: sea, rock, snow or open grass. A place is tried afresh when its distance has
changed by a step, as the ground there is then drawn more or less finely.
"""

import numpy as np
from numpy.typing import NDArray

from noisescape.world.forest.scatter import TILE_M, Places, poisson_tile

WINDOW = 128  # tiles along a side. Slots wrap, and no forest is drawn further across than this
STEPS_PER_OCTAVE = 1.5  # of distance


class BarePlaces:
    """For one ground, climate and forest. Places are measured from an origin that is given."""

    def __init__(self) -> None:
        self._stamps = np.zeros(WINDOW * WINDOW * len(poisson_tile()), np.uint16)
        self._sifted: tuple[Places, Places] | None = None  # the last list, and what was left of it

    def sift(self, places: Places, origin: tuple[float, float]) -> Places:
        """Those not known to be bare. It is the same object until there is anything new."""
        if self._sifted is None or self._sifted[0] is not places:
            slots, stamps = _slots(places, origin)
            self._sifted = places, places.compress(self._stamps[slots] != stamps, axis=0)
        return self._sifted[1]

    def learn(self, bare: Places, origin: tuple[float, float]) -> None:
        if len(bare):
            slots, self._sifted = _slots(bare, origin), None
            self._stamps[slots[0]] = slots[1]


def _slots(
    places: Places, origin: tuple[float, float]
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Where each is kept, and a number, never 0, for its step of distance and its turn of slots."""
    x, z, rank, _ = places.T.astype(float)
    column, row = (
        np.floor(axis / TILE_M).astype(np.intp) for axis in (x + origin[0], z + origin[1])
    )
    count = len(poisson_tile())
    slots = ((column % WINDOW) * WINDOW + row % WINDOW) * count + (rank * count).astype(np.intp)
    step = (0.5 * STEPS_PER_OCTAVE * np.log2(x * x + z * z + TILE_M**2)).astype(np.intp)
    return slots, step + 64 * ((column // WINDOW) % 32 + 32 * ((row // WINDOW) % 32))
