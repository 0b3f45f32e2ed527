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
LIKELY_SIZES = 1e-9, 1e5  # of a height that is not zero, in metres or as a share of white
LIKELY_SHARE = 0.9
MOST_WHOLE_METRES = 9000

_INTERLEAVED = {
    ("u1", 3): "8-bit RGB",
    ("u1", 4): "8-bit RGBA",
    ("<u2", 3): "16-bit RGB",
    ("<u2", 4): "16-bit RGBA",
}
_WIDE = {
    **dict.fromkeys(("<f4", ">f4"), "32-bit floats"),
    **dict.fromkeys(("<f8", ">f8"), "64-bit floats"),
    **dict.fromkeys(("<u4", ">u4"), "32-bit whole numbers"),
}


def read_raw(path: Path, side: int | None = None) -> Decoded:
    """`side` is that of a square which is known to be one of our own exports."""
    size, suffix = path.stat().st_size, path.suffix.lower()
    if side and size != 2 * side**2:
        raise InputError(f"has {size:,} bytes, but its JSON says {side} x {side}: is it cut short?")
    octets = np.memmap(path, mode="r") if size else np.empty(0, np.uint8)
    if suffix == ".r32" and size % 4 == 0:
        flat, taken_as = max((octets.view(kind) for kind in ("<f4", ">f4")), key=_likely_share), ""
    elif suffix == ".r32":
        raise InputError(f"has {size:,} bytes, which is no grid of 32-bit floats: is it cut short?")
    else:
        flat, taken_as = (octets.view("<u2"), "") if side else _samples(octets)
    if len(flat) > MAX_HEIGHTMAP_SIDE**2:
        check_size(*(math.isqrt(len(flat) - 1) + 1,) * 2)
    values = np.asarray(flat).reshape(-1, side or _row_length(flat))
    check_size(*values.shape)
    notes = [f"it is taken as {taken_as}, as its size and its bytes suggest"] * bool(taken_as)
    if len(values) != values.shape[1]:
        notes.append(f"it has no header, and is taken as {values.shape[1]} x {len(values)}")
    if values.dtype.str[1:] == "u4":
        values = _whole_numbers(values)
    return Decoded(values[::-1] if suffix == ".raw" else values, notes=notes)


def _samples(octets: NDArray[np.uint8]) -> tuple[NDArray[Any], str]:
    """One number for each cell, and in words what they are, unless they are the usual 16 bits."""
    size = len(octets)
    for (kind, channels), name in _INTERLEAVED.items():
        if size % (channels * np.dtype(kind).itemsize) == 0:
            pixels = octets.view(kind).reshape(-1, channels)
            if _is_square(len(pixels)) and _is_grey(pixels):
                grey = pixels[:, 0]
                return _smoother_order(grey) if grey.itemsize > 1 else grey, name
    if _is_square(size) and _roughness(octets, 1) < SMOOTH_BYTES:
        return octets, "8-bit"
    words = _smoother_order(octets[: size - size % 2].view("<u2"))
    for kind, name in _WIDE.items():
        if size % np.dtype(kind).itemsize == 0:
            flat = octets.view(kind)
            likely = flat.dtype.kind != "f" or _likely_share(flat) > LIKELY_SHARE
            if likely and CLEARLY_SMOOTHER * _noisiness(flat) < _noisiness(words):
                return flat, name
    for channels in (3, 4):
        if size % channels == 0 and _is_square(size // channels) and size > SAMPLES:
            pixels = octets.reshape(-1, channels)
            if CLEARLY_SMOOTHER * max(map(_noisiness, pixels.T)) < _noisiness(words):
                raise InputError("seems to be in colour, so it is not clear which parts are high")
    if size % 2:
        raise InputError(f"has {size:,} bytes, which is no grid of 16-bit values: is it cut short?")
    return words, ""


def _whole_numbers(values: NDArray[Any]) -> NDArray[Any]:
    """32 bits hold either a picture, which fills them, or metres."""
    signed = values.view(values.dtype.str.replace("u", "i"))
    if signed.min() >= -(2**15) and signed.max() <= MOST_WHOLE_METRES:
        return signed
    if values.max() < 2**16:
        return values.astype(np.uint16)
    if values.max() < 2**24:
        raise InputError(
            f"holds 32-bit numbers up to {int(values.max()):,}, in no unit that it names. "
            "Save it with 16 bits, or as floats in metres."
        )
    return np.asarray(np.multiply(values, 2.0**-32, dtype=np.float32))


def _is_square(count: int) -> bool:
    return math.isqrt(count) ** 2 == count


def _is_grey(pixels: NDArray[Any]) -> bool:
    """Whether its first three channels are the same, and not because it is level."""
    sample = pixels[:: len(pixels) // SAMPLES + 1, :3]
    return bool((sample == sample[:, :1]).all() and len(np.unique(sample)) > 1)


def _smoother_order(words: NDArray[Any]) -> NDArray[Any]:
    swapped = words.view(">u2")
    return swapped if CLEARLY_SMOOTHER * _roughness(swapped, 1) < _roughness(words, 1) else words


def _likely(sample: NDArray[Any]) -> NDArray[np.bool_]:
    """Which floats could be heights. Other bytes, read as floats, have wild exponents."""
    with np.errstate(invalid="ignore"):
        sizes = np.abs(sample)
        return np.asarray((sizes == 0) | ((sizes > LIKELY_SIZES[0]) & (sizes < LIKELY_SIZES[1])))


def _likely_share(flat: NDArray[Any]) -> float:
    sample = flat[:: len(flat) // SAMPLES + 1]
    sample = sample[(sample != 0) & ~np.isnan(sample)]
    return float(_likely(sample).mean()) if len(sample) else 0.0


def _pairs(flat: NDArray[Any], lag: int) -> NDArray[np.float64]:
    """Some samples, and under them those that are `lag` further on."""
    places = np.linspace(0, len(flat) - lag - 1, min(SAMPLES, max(len(flat) - lag, 0))).astype(int)
    pairs = np.stack([flat[places], flat[places + lag]])
    return (pairs[:, _likely(pairs).all(axis=0)] if flat.dtype.kind == "f" else pairs).astype(float)


def _roughness(flat: NDArray[Any], lag: int) -> float:
    """The mean difference between samples this far apart."""
    first, second = _pairs(flat, lag)
    return float(np.abs(second - first).sum() / (len(first) or 1))


def _noisiness(flat: NDArray[Any]) -> float:
    """Roughness over spread: about 1 for noise, and far less for land, in any unit."""
    first = _pairs(flat, 1)[0]
    return _roughness(flat, 1) / (first.std() + 1e-30) if len(first) else math.inf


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
