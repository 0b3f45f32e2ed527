"""The river network as short curved links, and how each link is split for the next level.

A link runs downhill from its head to its mouth, which is the head of another link or lies in the
sea. Splitting never moves those ends, so a network that drains at one level drains at all.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from noisescape.drainage.geology import Geology
from noisescape.drainage.grid import FINEST_M, Array, Indices, Mask, chance, ramp
from noisescape.drainage.reaches import Links

WANDER = 0.42  # how far the middle of a link strays from side to side, as a share of its length
FULLNESS = 3.0
MEANDER_WIDTHS = 14.0  # a meander's wavelength (Leopold and Wolman 1960 found 10 to 14)
MEANDERING_SLOPES = 0.03, 0.012  # rivers begin to meander below the first, and do fully at the last
SPRING_M = 180.0  # a stream takes this long to reach its width,
SPRING_SHARE = 0.15  # from this share of it


@dataclass(frozen=True)
class Streams:
    """Links as the columns of one table, so that they are cheap to pick and to join."""

    table: Array

    @classmethod
    def of(
        cls, ends: Array, tangents: Array, levels: Array, lakes: Array, area: Array, lava: Array
    ) -> "Streams":
        """Links that fall evenly from end to end."""
        knees = np.stack([np.full_like(area, 0.5), 0.5 * (levels[0] + levels[1])])
        rows = *ends, *tangents, levels, lakes, area[None], lava[None], knees
        return cls(np.concatenate(rows, dtype=np.float64))

    @classmethod
    def joined(cls, parts: Sequence["Streams"]) -> "Streams":
        return cls(np.concatenate([part.table for part in parts], axis=1))

    def __len__(self) -> int:
        return int(self.table.shape[1])

    def take(self, which: Indices | Mask) -> "Streams":
        columns = np.flatnonzero(which) if which.dtype == bool else which
        return Streams(
            self.table.take(columns, axis=1)
        )  # unlike indexing, it keeps rows contiguous

    @property
    def head(self) -> Array:
        """World metres east and south, as two rows."""
        return self.table[0:2]

    @property
    def mouth(self) -> Array:
        return self.table[2:4]

    @property
    def tangents(self) -> tuple[Array, Array]:
        """Of the Hermite curve, at the head and at the mouth."""
        return self.table[4:6], self.table[6:8]

    @property
    def levels(self) -> Array:
        """The height of the water at the head and at the mouth."""
        return self.table[8:10]

    @property
    def lakes(self) -> Array:
        """The square of a lake's half-width at each end, which gives lakes round ends."""
        return self.table[10:12]

    @property
    def area(self) -> Array:
        """Square kilometres that drain through it."""
        return np.asarray(self.table[12])

    @property
    def lava(self) -> Array:
        """1 if it carries lava, else 0."""
        return np.asarray(self.table[13])

    @property
    def knees(self) -> Array:
        """Where each link's fall changes: the share of the way from its head, and the level."""
        return self.table[14:16]

    def tapers(self) -> Array:
        """The share of its width that each link has at its head and at its mouth."""
        heads, mouths = (ends[0] + 1j * ends[1] for ends in (self.head, self.mouth))
        places, numbers = np.unique(np.concatenate([heads, mouths]), return_inverse=True)
        ends, lengths = numbers.reshape(2, -1), np.abs(mouths - heads)
        run = np.zeros(len(places))  # metres from the furthest spring
        while True:
            before = run.copy()
            np.maximum.at(run, ends[1], np.minimum(run[ends[0]] + lengths, SPRING_M))
            if np.array_equal(run, before):
                return np.asarray(SPRING_SHARE + (1.0 - SPRING_SHARE) * run[ends] / SPRING_M)

    def watered(self, geology: Geology) -> "Streams":
        """The links that hold water."""
        return self.take((geology.half_widths(self.area) > 0.0) & (self.lava == 0.0))

    def rounded(self) -> "Streams":
        """Links of the finest level, in pieces so short that their bends look round."""
        return self.smoothed(1.1 * FINEST_M).smoothed(1.1 * FINEST_M)

    def links(self, geology: Geology) -> Links:
        """Straight from end to end, with the width of the water."""
        widths, area = 2.0 * geology.half_widths(self.area) * self.tapers(), 1e6 * self.area
        ends = zip((self.head, self.mouth), self.levels, widths, strict=True)
        return Links(*(np.stack([x, y, z, width, area]) for (x, z), y, width in ends))

    def split(self, half_widths: Array, floors: Array, seed: int) -> "Streams":
        """Each link as two, joined at a middle that is pushed to one side.

        A random push makes valleys wind. A push that is always to the left, at the level where a
        link is one wavelength long, makes a train of meanders inside the valley's floor.
        """
        chord = self.mouth - self.head
        length = np.sqrt(chord[0] * chord[0] + chord[1] * chord[1]) + 1e-3
        luck = chance(np.floor(self.head[0]), np.floor(self.head[1]), seed)

        wavelengths = length / (2.0 * MEANDER_WIDTHS * half_widths + 1.0)
        slope = (self.levels[0] - self.levels[1]) / length
        meandering = ramp(*MEANDERING_SLOPES, slope) * (self.lakes.sum(axis=0) == 0.0)
        meandering *= ramp(0.45, 0.75, wavelengths) * ramp(1.9, 1.3, wavelengths)
        meandering *= ramp(300.0, 550.0, length)  # a shorter link is split too seldom to be smooth
        push = np.minimum(meandering * (0.1 + 0.45 * luck), 0.9 * floors / length)
        push += (
            WANDER
            * (luck - 0.5)
            * ramp(0.3, 1.5, wavelengths)
            * ramp(60.0, 500.0, length)
            * (1.0 - meandering)
        )
        return self._halved(push)

    def smoothed(self, longest_m: float) -> "Streams":
        """The same curves, with each link that is longer than this in two."""
        chord = self.mouth - self.head
        long = (chord * chord).sum(axis=0) > longest_m * longest_m
        return Streams.joined([self.take(~long), self.take(long)._halved(np.zeros(long.sum()))])

    def _halved(self, push: Array) -> "Streams":
        (leaving, arriving), chord = self.tangents, self.mouth - self.head
        middle = self.head + 0.5 * chord + 0.125 * (leaving - arriving)
        middle += push * np.stack([chord[1], -chord[0]])
        # Longer tangents make a bend round, where it would be a zigzag.
        fullness = 1.0 + FULLNESS * np.abs(push)
        through = fullness * (0.75 * chord - 0.125 * (leaving + arriving))
        first, second = self.table.copy(), self.table.copy()
        first[2:4] = second[0:2] = middle
        first[4:6], second[6:8] = 0.5 * fullness * leaving, 0.5 * fullness * arriving
        first[6:8] = second[4:6] = through
        (top, bottom), (share, knee) = self.levels, self.knees
        early = share < 0.5
        end, span = np.where(early, bottom, top), np.maximum(share, 1.0 - share)
        first[9] = second[8] = level = end + (knee - end) * (0.5 / span)
        first[14:16] = np.where(early, [2.0 * share, knee], [0.0 * top + 0.5, 0.5 * (top + level)])
        second[14:16] = np.where(
            early, [0.0 * top + 0.5, 0.5 * (level + bottom)], [2.0 * share - 1.0, knee]
        )
        first[11] = second[10] = 0.5 * (self.lakes[0] + self.lakes[1])
        return Streams(np.concatenate([first, second], axis=1))


NO_STREAMS = Streams(np.empty((16, 0)))
