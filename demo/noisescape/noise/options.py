"""The choice of hash, and tiling. The twin of hashes.glsl and period.glsl."""

import numpy as np
from numpy.typing import ArrayLike

from noisescape.noise.arrays import Bits, Cells, one_of
from noisescape.noise.grid import CellHash
from noisescape.noise.hashes import GOLDEN, hash_cells, key, lattice_bits, mix

PERMUTATION = hash_cells(np.arange(256)[:, None]).argsort()
SINE_STRIDES = np.array([12.9898, 78.233, 37.719, 53.539], np.float32)


def _wang(bits: Bits) -> Bits:
    bits = (bits ^ np.uint32(61) ^ (bits >> np.uint32(16))) * np.uint32(9)
    bits = (bits ^ (bits >> np.uint32(4))) * np.uint32(0x27D4EB2D)
    return bits ^ (bits >> np.uint32(15))


def _wang_bits(cells: Cells, seeds: Bits) -> Bits:
    bits = _wang(seeds)
    for axis, salt in zip(cells, np.arange(len(cells), dtype=np.uint32) * GOLDEN, strict=True):
        bits = _wang(bits ^ _wang(axis.astype(np.uint32) + salt))
    return bits


def _table_bits(cells: Cells, seeds: Bits) -> Bits:
    entry = (key(seeds) >> np.uint32(24)).astype(np.int64)
    for axis in cells:
        entry = PERMUTATION[(entry + axis) & 255]
    return mix(key(seeds) + entry.astype(np.uint32))


def _sine_bits(cells: Cells, seeds: Bits) -> Bits:
    """In float32, as on a GPU. It magnifies the last bit of `sin`, so no two machines agree."""
    angle = (key(seeds) >> np.uint32(24)).astype(np.float32)
    for axis, stride in zip(cells, SINE_STRIDES, strict=False):
        angle = angle + axis.astype(np.float32) * stride
    random = np.sin(angle) * np.float32(43758.5453) % np.float32(1)
    bits: Bits = (random * 2**24).astype(np.uint32) << np.uint32(8)
    return bits


HASHES: dict[str, CellHash] = {
    "mix": lattice_bits,
    "wang": _wang_bits,
    "table": _table_bits,
    "sine": _sine_bits,
}


def cell_hash(name: str, period: ArrayLike, dimensions: int) -> CellHash:
    """The named hash, of cells that wrap at `period`: one number, or one for each axis."""
    one_of("hash", name, HASHES)
    periods = np.asarray(period)
    if (
        periods.dtype.kind not in "iu"
        or periods.shape not in ((), (dimensions,))
        or periods.min() < 0
    ):
        raise ValueError(
            f"period must be a whole number of cells, or {dimensions} of them, "
            f"with 0 for no repeat; not {period!r}"
        )
    if not periods.any():
        return HASHES[name]
    lengths = np.where(periods == 0, 2**32, periods.astype(np.int64)).reshape(-1, 1, 1)
    return lambda cells, seeds: HASHES[name](cells % lengths, seeds)
