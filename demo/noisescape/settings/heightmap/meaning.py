"""Decides what a file's numbers mean: metres or shares of white, holes, and sea."""

import numpy as np

from noisescape.errors import InputError
from noisescape.settings.heightmap import repair, sea
from noisescape.settings.heightmap.decoded import Decoded
from noisescape.settings.heightmap.elevation import Raster

REAL_HEIGHTS_M = -12_000.0, 30_000.0  # a height outside these marks a hole,
HOLE_VALUES = -9999.0, -32767.0, -32768.0  # as do these, in whatever unit
JPEG_TOLERANCE = 2.5  # levels


def white_of(decoded: Decoded) -> int:
    """The greatest value of a picture, or 0 for a grid of another type."""
    kind = decoded.values.dtype
    return 1 if kind.kind == "b" else 256**kind.itemsize - 1 if kind.str[1:] in ("u1", "u2") else 0


def heights_of(decoded: Decoded) -> tuple[Raster, bool]:
    """Metres (and True), or else shares of white, with no holes and no terraces."""
    values, white, unit = _with_holes_as_nan(decoded), white_of(decoded), decoded.unit_m
    if decoded.alpha is not None and 0 <= decoded.alpha.min() < decoded.alpha.max() < np.inf:
        decoded.notes.append("its transparent parts are taken as the lowest ground")
        values *= decoded.alpha
        values /= decoded.alpha.max()
    holes = np.isnan(values)
    if holes.all():
        raise InputError(f"holds no heights from {REAL_HEIGHTS_M[0]:g} to {REAL_HEIGHTS_M[1]:g} m")
    repair.fill_holes(values)

    # An 8-bit picture that has been saved with 16 holds only multiples of 257.
    if white == 255 or (white == 65535 and not (decoded.values % 257).any()):
        values = repair.debanded(values, white / 255, JPEG_TOLERANCE if decoded.lossy else 1.0)
    in_metres = unit is not None or not (white or (values.min() >= 0.0 and 0 < values.max() <= 1))
    if in_metres:
        values *= 1.0 if unit is None else unit
        values += decoded.base_m
        found = sea.flood(values, holes, decoded.cell_m)
        decoded.coastal, decoded.notes = bool(found), decoded.notes + found
    elif white:
        values /= white
        values.clip(0.0, 1.0, out=values)
    else:
        decoded.notes.append("its heights lie from 0 to 1, so it is taken as a picture, not metres")
    if count := int(holes.sum()):
        decoded.notes.append(f"{count:,} cells with no data are filled from those round them")
    return values, in_metres


def _with_holes_as_nan(decoded: Decoded) -> Raster:
    with np.errstate(over="ignore", invalid="ignore"):
        values = decoded.values.astype(np.float32, order="C").view(np.ndarray)
        for mark in [*HOLE_VALUES, *[decoded.no_data] * (decoded.no_data is not None)]:
            values[values == np.float32(mark)] = np.nan
        if decoded.missing is not None:
            values[decoded.missing] = np.nan
        if decoded.unit_m or not white_of(decoded):
            ends = (np.array(REAL_HEIGHTS_M) - decoded.base_m) / (decoded.unit_m or 1.0)
            low, high = np.sort(ends).astype(np.float32)
            values[~((values > low) & (values < high))] = np.nan
    return values
