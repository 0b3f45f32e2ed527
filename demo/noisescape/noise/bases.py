"""The table of bases, and what works the same way for all of them."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from noisescape.noise.arrays import Bits, Floats, Seed, as_points, in_blocks, one_of
from noisescape.noise.cellular import worley_jet
from noisescape.noise.grid import perlin_jet, value_jet, white_jet
from noisescape.noise.simplices import OPENSIMPLEX_SKEW, SIMPLEX_SKEW, opensimplex_jet, simplex_jet
from noisescape.noise.wavelets import wavelet_jet
from noisescape.noise.waves import hill_jet


class Basis(NamedTuple):
    """A kernel, and the dimensions that it exists in."""

    jet: Callable[[Floats, Bits], Floats]
    dimensions: tuple[int, ...]


BASES = {
    "white": Basis(white_jet, (1, 2, 3, 4)),
    "value": Basis(value_jet, (1, 2, 3)),
    "perlin": Basis(perlin_jet, (1, 2, 3, 4)),
    "simplex": Basis(simplex_jet, (2, 3, 4)),
    "opensimplex": Basis(opensimplex_jet, (2, 3, 4)),
    "worley": Basis(worley_jet, (2, 3)),
    "hill": Basis(hill_jet, (1, 2, 3)),
    "wavelet": Basis(wavelet_jet, (2, 3)),
}
_SKEWS = {"simplex": SIMPLEX_SKEW, "opensimplex": OPENSIMPLEX_SKEW}


def points_for(basis: str, points: ArrayLike) -> Floats:
    """`points`, checked against the dimensions that the basis exists in."""
    one_of("basis", basis, BASES)
    return as_points(points, BASES[basis].dimensions)


def split(points: ArrayLike, basis: str) -> tuple[NDArray[np.int32], Floats]:
    """Points `(..., D)` of any size as the `cell` and `offset` of GLSL's `...At` functions.

    The cell wraps in 32 bits. The offset is small, and in ordinary (unskewed) noise space.
    """
    array = points_for(basis, points)
    dimensions = array.shape[-1]
    skew = _SKEWS[basis][dimensions] if basis in _SKEWS else 0.0
    if skew:
        array = array + skew * array.sum(axis=-1, keepdims=True)
    whole = np.floor(array)
    offset = array - whole
    if skew:
        offset -= skew / (1 + dimensions * skew) * offset.sum(axis=-1, keepdims=True)
    return whole.astype(np.int64).astype(np.int32), offset


def gradient2(basis: str, points: ArrayLike, seed: Seed = 0) -> Floats:
    """(value, d/dx, d/dy) of any basis at points `(..., 2)`: GLSL's `<basis>2Grad`."""
    one_of("basis", basis, BASES)
    return in_blocks(BASES[basis].jet, as_points(points, (2,)), seed)
