"""A fractal's octaves, each with a gradient that has no jumps: the twin of terrain/octave.glsl.

Gullies follow the slope, so they would tear the ground at a crease, where the slope jumps. They are
steered by a second gradient, which fades to nothing toward each crease.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from noisescape.noise.arrays import in_blocks
from noisescape.noise.cellular import worley_pair
from noisescape.world.terrain.dual import ONE, Array
from noisescape.world.terrain.layers import Fractal

CREASE_BAND = 0.05  # of the noise, on each side of a crease
CELL_BAND = 0.025  # of a cell, round each of Worley's points and walls


class Creases(NamedTuple):
    cellular: bool  # the basis has them, at its points and at the walls of their cells
    folded: bool  # the fractal folds the basis at zero
    capped: bool  # it holds the weight of the next octave to 1

    @staticmethod
    def of(basis: str, fractal: str) -> "Creases":
        folded, capped = fractal in ("billow", "ridged"), fractal in ("ridged", "hybrid")
        return Creases(basis == "worley", folded, capped)

    @property
    def any(self) -> bool:
        return self.cellular or self.folded or self.capped


class Carry(NamedTuple):
    """What one octave hands to the next, as two duals with the same value."""

    exact: Array
    steering: Array

    @staticmethod
    def first(count: int) -> "Carry":
        return Carry(*[np.broadcast_to(ONE, (3, count))] * 2)


class Octave(NamedTuple):
    """What it adds, as two duals with the same value."""

    term: Array
    steering: Array
    carry: Carry


def octaves_at(fractal: Fractal, x: Array, z: Array, rows: slice, carry: Carry) -> Iterator[Octave]:
    layers, creases = fractal.layers, Creases.of(fractal.layers.basis, fractal.kind)
    noises = fractal.sample(x, z, rows)
    kept = _off_crease(np.abs(noises[:, 0])) if creases.folded else np.ones_like(noises[:, 0])
    if creases.cellular:
        pairs = in_blocks(worley_pair, layers.points(x, z, rows), layers.seeds[rows, None])
        kept *= _off_crease(np.minimum(pairs[..., 0], pairs[..., 1] - pairs[..., 0]), CELL_BAND)
    for index, (n, share) in enumerate(zip(noises, kept, strict=True), rows.start or 0):
        term, exact = steering, steered = fractal.term(index, n, carry.exact)
        if creases.any:
            steering, steered = fractal.term(index, _faded(n, share), carry.steering)
            exact[0] = steered[0]  # "eroded" weighs by the slope
        if creases.capped:
            steered = _faded(steered, _off_crease(1.0 - steered[0]))
        carry = Carry(exact, steered)
        yield Octave(term, steering, carry)


def _off_crease(away: Array, band: float = CREASE_BAND) -> Array:
    return np.minimum(away / band, 1.0)


def _faded(dual: Array, share: Array) -> Array:
    return np.concatenate([dual[:1], share * dual[1:]])
