"""From a file's name to its `Elevation`: picks the reader, and decides what the numbers mean."""

import json
import logging
import math
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from noisescape.errors import InputError
from noisescape.settings.heightmap import geotiff, pictures, raw, repair
from noisescape.settings.heightmap.decoded import Decoded
from noisescape.settings.heightmap.elevation import Elevation, Raster
from noisescape.settings.heightmap.location import RAW_SUFFIXES, sidecar_of
from noisescape.settings.limits import MAX_FILE_BYTES, MAX_HEIGHTMAP_BYTES
from noisescape.settings.png_text import PNG_SIGNATURE
from noisescape.settings.values import blaming

REAL_HEIGHTS_M = -12_000.0, 30_000.0  # a value outside these marks a hole, as does the next
NO_DATA_M = -9999.0
SEA_SHARE = 0.01  # with this many cells at exactly 0 m and none lower, those are the sea
SEA_BED_M = -8.0
JPEG_TOLERANCE = 2.5  # levels

_READERS: dict[bytes, Callable[[Path], Decoded]] = {
    PNG_SIGNATURE: pictures.read_png,
    b"\xff\xd8\xff": pictures.read_jpeg,
    b"\x93NUMPY": pictures.read_npy,
    **dict.fromkeys((b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"), geotiff.read_tiff),
}

log = logging.getLogger("noisescape")


class _Export(NamedTuple):
    """What the JSON beside one of our own exports says."""

    side: int
    cell_m: float
    low: float
    high: float


def load_elevation(path: Path) -> Elevation:
    """The same object until the file, or the JSON beside it, is saved again."""
    with blaming(path):
        if not path.is_file():
            raise InputError("is not a file" if path.exists() else "there is no such file")
        files = (each.stat() for each in (path, sidecar_of(path)) if each.is_file())
        return _load(path, tuple((each.st_mtime_ns, each.st_size, each.st_ino) for each in files))


@lru_cache(maxsize=2)
def _load(path: Path, _stamps: object) -> Elevation:
    export = _export_beside(path)
    decoded = _decode(path, export)
    if export and decoded.values.shape != (export.side, export.side):
        decoded.notes.append(f"its JSON is for {export.side} x {export.side}, and is passed over")
    elif export:
        decoded.cell_m, decoded.unit_m = (export.cell_m, export.cell_m), 1.0
        if white := _white(decoded):
            decoded.unit_m, decoded.base_m = (export.high - export.low) / white, export.low
    values, in_metres = _heights(decoded)
    cell_m, notes = decoded.cell_m, tuple(decoded.notes)
    del decoded  # it may be larger than the pyramid
    for note in notes:
        log.warning("%s: %s.", path.name, note)
    return Elevation.of(values, in_metres, cell_m, notes)


def _decode(path: Path, export: _Export | None) -> Decoded:
    try:
        if path.stat().st_size > MAX_HEIGHTMAP_BYTES:
            raise InputError(f"is larger than the {MAX_HEIGHTMAP_BYTES:,} bytes allowed")
        if path.suffix.lower() in RAW_SUFFIXES:
            return raw.read_raw(path, export.side if export else None)
        with path.open("rb") as file:
            start = file.read(len(PNG_SIGNATURE))
        for signature, reader in _READERS.items():
            if start.startswith(signature):
                return reader(path)
    except (InputError, MemoryError):
        raise
    except PermissionError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    except Exception as error:  # each library has many ways to say that a file is damaged
        raise InputError(f"is damaged or cut short ({str(error)[:100]})") from None
    raise InputError("is not a heightmap: a PNG, JPEG, TIFF, .npy, .r16 or .raw")


def _export_beside(path: Path) -> _Export | None:
    sidecar = sidecar_of(path)
    if not sidecar.is_file() or sidecar.stat().st_size > MAX_FILE_BYTES:
        return None
    try:
        notes = json.loads(sidecar.read_bytes())
        kind, ends = notes["map"], notes["height_range_m"]
        numbers = [float(each) for each in (notes["metres_per_pixel"], ends["low"], ends["high"])]
        export = _Export(int(notes["resolution"]), *numbers)
    except (OSError, ValueError, LookupError, TypeError, OverflowError, RecursionError):
        return None  # another program's
    if kind != "height":
        raise InputError(f"is a {str(kind)[:20]} map, as {sidecar.name} says, and not a heightmap")
    return export if math.isfinite(sum(export)) and min(export[:2]) > 0 else None


def _white(decoded: Decoded) -> int:
    """The greatest value of a picture, or 0 for a grid of another type."""
    kind = decoded.values.dtype
    return 1 if kind.kind == "b" else 256**kind.itemsize - 1 if kind.str[1:] in ("u1", "u2") else 0


def _heights(decoded: Decoded) -> tuple[Raster, bool]:
    """Metres, or else shares of white, with no holes and no terraces."""
    with np.errstate(over="ignore", invalid="ignore"):
        values = decoded.values.astype(np.float32, order="C").view(np.ndarray)
        if decoded.no_data is not None:
            values[values == np.float32(decoded.no_data)] = np.nan
    white, unit = _white(decoded), decoded.unit_m
    if not white:
        values[~((values > REAL_HEIGHTS_M[0]) & (values < REAL_HEIGHTS_M[1]))] = np.nan
        values[values == NO_DATA_M] = np.nan
    if decoded.alpha is not None and decoded.alpha.min() < decoded.alpha.max():
        decoded.notes.append("its transparent parts are taken as the lowest ground")
        values *= decoded.alpha
        values /= decoded.alpha.max()
    holes = int(np.isnan(values).sum())
    if holes == values.size:
        raise InputError(f"holds no heights from {REAL_HEIGHTS_M[0]:g} to {REAL_HEIGHTS_M[1]:g} m")
    if holes:
        decoded.notes.append(f"{holes:,} cells with no data are filled from those round them")
        repair.fill_holes(values)

    # An 8-bit picture that has been saved with 16 holds only multiples of 257.
    if white == 255 or (white == 65535 and not (decoded.values % 257).any()):
        values = repair.debanded(values, white / 255, JPEG_TOLERANCE if decoded.lossy else 1.0)
    if unit is None and white:
        values /= white
        return values.clip(0.0, 1.0, out=values), False
    if unit is None and values.min() >= 0.0 and 0.0 < values.max() <= 1.0:
        decoded.notes.append("its heights lie from 0 to 1, so it is taken as a picture, not metres")
        return values, False
    values *= unit or 1.0
    values += decoded.base_m
    if values.min() == 0.0 and (sea := values == 0.0).mean() > SEA_SHARE:
        decoded.notes.append(f"cells at exactly 0 m are taken as sea, {-SEA_BED_M:g} m deep")
        values[sea] = SEA_BED_M
    return values, True
