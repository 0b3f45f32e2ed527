"""Rivers as lines: short links are cut to a square, and chained from one confluence to the next."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from noisescape.drainage.grid import Array, Indices, Mask, Square

X, Y, Z, WIDTH, AREA = range(5)  # the rows at each end of a link


@dataclass(frozen=True, eq=False)
class Reach:
    """A stretch of river, from a spring or a confluence to the next confluence or to its mouth."""

    points: Array  # (N, 3): x, y and z of the middle of the water's surface, running downstream
    widths: Array  # (N,): metres from bank to bank
    area: float  # m² that drain through its last stretch
    joins: int | None  # the place in the same list of the reach that starts where this one ends


class Links(NamedTuple):
    """Straight pieces of river, as columns. One leads into another if it ends at its head."""

    heads: Array
    mouths: Array

    @staticmethod
    def joined(parts: list["Links"]) -> "Links":
        return Links(*np.concatenate([np.empty((2, AREA + 1, 0)), *parts], axis=-1))

    def take(self, which: Indices | Mask) -> "Links":
        return Links(self.heads[:, which], self.mouths[:, which])

    def within(self, square: Square, sea_level: float) -> "Links":
        """What lies in the square and over the sea. A link that crosses either is cut there."""
        links = self._above(Y, 1.0, sea_level)
        for row, low, high in ((X, square.west, square.east), (Z, square.north, square.south)):
            links = links._above(row, 1.0, low)._above(row, -1.0, high)
        return links

    def _above(self, row: int, sign: float, limit: float) -> "Links":
        ends = self.take(np.maximum(*(sign * (end[row] - limit) for end in self)) >= 0.0)
        for own, other in (ends, ends[::-1]):
            out = sign * (own[row] - limit) < 0.0
            share = (limit - own[row, out]) / (other[row, out] - own[row, out])
            own[:, out] += share * (other[:, out] - own[:, out])
            own[row, out] = limit
        return ends.take((ends.heads[[X, Z]] != ends.mouths[[X, Z]]).any(axis=0))

    def reaches(self) -> list[Reach]:
        """Those that drain the most come first."""
        count = self.heads.shape[1]
        if not count:
            return []
        onward = self._onward()
        leads = onward >= 0
        donors = np.bincount(onward[leads], minlength=count)
        continues = leads & (donors[onward] == 1)

        # Pointer doubling finds each link's last one in the same reach, and how far off that is.
        last, steps = np.where(continues, onward, np.arange(count)), continues.astype(np.intp)
        for _ in range(count.bit_length()):
            steps, last = steps + steps.take(last), last.take(last)
        order = np.lexsort((-steps, last, -self.mouths[AREA].take(last)))
        starts = np.diff(last.take(order), prepend=-1) != 0
        numbers = np.empty(count, np.intp)
        numbers[order] = np.cumsum(starts) - 1

        reaches = []
        for own in np.split(order, np.flatnonzero(starts)[1:]):
            rows = np.concatenate([self.heads[:, own], self.mouths[:, own[-1:]]], axis=1)
            joins = int(numbers[onward[own[-1]]]) if leads[own[-1]] else None
            reaches.append(Reach(rows[:WIDTH].T.copy(), rows[WIDTH], float(rows[AREA, -1]), joins))
        return reaches

    def _onward(self) -> Indices:
        """The link whose head lies at each one's mouth, or -1."""
        heads, mouths = (end[X] + 1j * end[Z] for end in self)
        order = np.argsort(heads)
        found = order.take(np.searchsorted(heads, mouths, sorter=order), mode="clip")
        return np.where(heads.take(found) == mouths, found, -1)
