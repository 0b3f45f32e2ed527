"""The histogram and the power spectrum of a square of noise values."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from noisescape.noise.arrays import Floats

Levels = tuple[float, float]  # the values at the two ends of the colour ramp

FULL_RANGE = (-1.0, 1.0)
BINS = 40
PATCH = 64  # samples along the side of one transform
SPECTRUM_DECADES = 3.5  # of power, from black to white


@dataclass(frozen=True)
class Charts:
    """What is drawn under a panel."""

    histogram: Floats  # over [-1, 1]; the tallest bar is 1
    spectrum: Floats  # log power in [0, 1], with zero frequency in the middle and y up
    deviation: float
    extent: Levels  # the least and the greatest value


def measure(values: Floats) -> Charts:
    """Chart a square whose side is a multiple of `PATCH`.

    One transform of noise is itself noisy, so overlapping patches are averaged (Welch 1967).
    """
    counts = np.histogram(np.clip(values, -1, 1), BINS, FULL_RANGE)[0]
    windows = np.lib.stride_tricks.sliding_window_view(values - values.mean(), (PATCH, PATCH))
    taper = np.outer(np.hanning(PATCH), np.hanning(PATCH))
    transforms = np.fft.fft2(windows[:: PATCH // 2, :: PATCH // 2] * taper)
    power = np.fft.fftshift((np.abs(transforms) ** 2).mean(axis=(0, 1))) + 1e-30
    spectrum = np.clip(1 + np.log10(power / power.max()) / SPECTRUM_DECADES, 0, 1)
    extent = float(values.min()), float(values.max())
    return Charts(counts / counts.max(), spectrum, float(values.std()), extent)


def levels_over(charts: Sequence[Charts]) -> Levels:
    """The range that holds every value charted."""
    return min(chart.extent[0] for chart in charts), max(chart.extent[1] for chart in charts)
