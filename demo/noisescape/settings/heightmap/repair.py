"""Mends a grid: fills its holes, and smooths away the terraces of 8-bit levels."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from noisescape.settings.heightmap.elevation import Raster, halved

BAND_ROWS = 512  # are worked on at a time, to bound the memory
DEBANDING_SIZES = (1, 2, 4, 8, 16, 32)  # cells
RELAXING_SWEEPS = 8
ROUNDING_RMS = 0.29  # levels; that of an error spread evenly over one level
HALO_ROWS = 6 * DEBANDING_SIZES[-1]


def fill_holes(values: Raster) -> None:
    """Gives each NaN a smooth blend of what surrounds it: push-pull (Gortler et al. 1996)."""
    holes = np.isnan(values)
    if not holes.any():
        return
    if max(values.shape) <= 2:
        values[holes] = np.nanmean(values)
        return
    values[holes] = 0.0
    weights = halved((~holes).astype(np.float32))
    coarse = halved(values)
    coarse /= np.where(weights > 0.0, weights, np.float32(np.nan))
    if np.isnan(coarse).all():  # halving keeps the corners as they are, and they had no data
        coarse[:] = values[~holes].mean()
    fill_holes(coarse)
    for first in range(0, len(values), BAND_ROWS):
        rows, columns = np.nonzero(holes[first : first + BAND_ROWS])
        rows += first
        corners = [coarse[(rows + i) // 2, (columns + j) // 2] for i in (0, 1) for j in (0, 1)]
        values[rows, columns] = np.mean(corners, axis=0)
    _relax(values, holes)


def _relax(values: Raster, holes: NDArray[np.bool_]) -> None:
    """Jacobi sweeps toward Laplace's equation, which leave no step at a hole's edge."""
    for first in range(0, len(values), BAND_ROWS):
        rows = slice(max(first - 1, 0), first + BAND_ROWS + 1)
        for _ in range(RELAXING_SWEEPS * holes[rows].any()):
            smooth = _binomial(np.pad(values[rows], 1, "edge"))[1:-1, 1:-1]
            np.copyto(values[rows], smooth, where=holes[rows])


def debanded(values: Raster, level: float, tolerance: float = 1.0) -> Raster:
    """At each place, the widest blur that differs from `values` by no more than rounding does.

    `level` is the step between values. Their errors are taken to span `tolerance` levels.
    """
    result = np.empty_like(values)
    for first in range(0, len(values), BAND_ROWS):
        start = max(first - HALO_ROWS, 0)
        band = values[start : first + BAND_ROWS + HALO_ROWS] / np.float32(level)
        smooth = band.copy()
        for size in DEBANDING_SIZES:
            wide = _blurred(band, size)
            wide = wide + _blurred(band - wide, size)  # Tukey's twicing, which keeps summits up
            error = np.sqrt(np.abs(_blurred((wide - band) ** 2, size))) / (ROUNDING_RMS * tolerance)
            smooth += np.clip((1.6 - error) / 0.4, 0.0, 1.0) * (wide - smooth)
        smooth = smooth.clip(band - 0.5 * tolerance, band + 0.5 * tolerance)
        result[first : first + BAND_ROWS] = level * smooth[first - start :][:BAND_ROWS]
    return result


def _binomial(values: Raster) -> Raster:
    """A (1, 2, 1) filter each way, which leaves the border as it is."""
    values = values.copy()
    values[1:-1] = 0.5 * values[1:-1] + 0.25 * (values[:-2] + values[2:])
    values[:, 1:-1] = 0.5 * values[:, 1:-1] + 0.25 * (values[:, :-2] + values[:, 2:])
    return values


def _blurred(values: Raster, size: int) -> Raster:
    rows, columns = values.shape
    small = Image.fromarray(_binomial(np.asarray(Image.fromarray(values).reduce(size))))
    box = 0.0, 0.0, columns / size, rows / size
    return np.asarray(small.resize((columns, rows), Image.Resampling.BICUBIC, box))
