"""Headerless files. Land is smooth, so their layout is whichever makes the numbers smooth."""

import math
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.errors import InputError
from noisescape.settings.heightmap.decoded import Decoded, check_size
from noisescape.settings.limits import MAX_HEIGHTMAP_SIDE

SAMPLES = 20_000
CLEARLY_SMOOTHER = 4.0  # times
LONGEST_ASPECT = 16
SMOOTH_BYTES = 16.0  # neighbouring bytes of 16-bit samples differ by about 85


def read_raw(path: Path, side: int | None = None) -> Decoded:
    """`side` is that of a square which is known to be one of our own exports."""
    size, notes = path.stat().st_size, []
    if size > 2 * MAX_HEIGHTMAP_SIDE**2:
        check_size(*(math.isqrt(size // 2 - 1) + 1,) * 2)
    if side and size != 2 * side**2:
        raise InputError(f"has {size:,} bytes, but its JSON says {side} x {side}: is it cut short?")
    octets = np.fromfile(path, np.uint8)
    if not side and math.isqrt(size) ** 2 == size and _roughness(octets, 1) < SMOOTH_BYTES:
        flat, side = octets, math.isqrt(size)
        notes.append("it is taken as 8-bit, as its size and its bytes suggest")
    elif size % 2:
        raise InputError(f"has {size:,} bytes, which is no grid of 16-bit values: is it cut short?")
    else:
        flat = octets.view("<u2")
        if not side and CLEARLY_SMOOTHER * _roughness(octets.view(">u2"), 1) < _roughness(flat, 1):
            flat = octets.view(">u2")
    values = flat.reshape(-1, side or _row_length(flat))
    check_size(*values.shape)
    if len(values) != values.shape[1]:
        notes.append(f"it has no header, and is taken as {values.shape[1]} x {len(values)}")
    return Decoded(values[::-1] if path.suffix.lower() == ".raw" else values, notes=notes)


def _roughness(flat: NDArray[Any], lag: int) -> float:
    """The mean difference between samples this far apart."""
    places = np.linspace(0, len(flat) - lag - 1, min(SAMPLES, max(len(flat) - lag, 0))).astype(int)
    return float(np.abs(flat[places + lag].astype(float) - flat[places]).sum() / (len(places) or 1))


def _row_length(flat: NDArray[Any]) -> int:
    count, root = len(flat), math.isqrt(len(flat))
    spread = math.isqrt(LONGEST_ASPECT)
    lengths = [n for n in range(max(root // spread, 2), spread * root + 1) if count % n == 0]
    # A square is the likeliest, so it needs to be only half as smooth.
    scores = {n: _roughness(flat, n) * (0.5 if n * n == count else 1.0) for n in lengths}
    best = min(scores, key=lambda n: (scores[n], abs(n - root)), default=0)
    if best * best != count and (not best or scores[best] > CLEARLY_SMOOTHER * _roughness(flat, 1)):
        raise InputError(
            f"has {count:,} samples, and no length of row makes land of them: is it cut short? "
            "A PNG or a TIFF states its own size."
        )
    return max(best, 1)
