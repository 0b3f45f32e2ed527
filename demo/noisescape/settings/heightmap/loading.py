"""From a file's name to its `Elevation`: picks the reader, and reads our own exports' JSON."""

import json
import logging
import math
import os
import re
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from noisescape.errors import InputError
from noisescape.progress import progress_bar
from noisescape.settings.heightmap import exr, pictures, rasters, raw
from noisescape.settings.heightmap.decoded import Decoded
from noisescape.settings.heightmap.elevation import Elevation
from noisescape.settings.heightmap.location import RAW_SUFFIXES, files_of, sidecar_of
from noisescape.settings.heightmap.meaning import heights_of, white_of
from noisescape.settings.limits import MAX_FILE_BYTES, MAX_HEIGHTMAP_BYTES
from noisescape.settings.png_text import PNG_SIGNATURE
from noisescape.settings.values import blaming

# By how a file begins, as a name may mislead.
_READERS: dict[bytes, Callable[[Path], Decoded]] = {
    re.escape(PNG_SIGNATURE): rasters.read_png,
    rb"\xff\xd8\xff": pictures.read_jpeg,
    rb"\x93NUMPY": pictures.read_npy,
    rb"v/1\x01": exr.read_exr,
    rb"II[*+]\0|MM\0[*+]": rasters.read_tiff,
    rb"(?i)(ncols|nrows|[xy]llc|cellsize)": rasters.read_ascii_grid,
}
_START_BYTES = 16

log = logging.getLogger("noisescape")


class _Export(NamedTuple):
    """What the JSON beside one of our own exports says."""

    side: int
    cell_m: float
    low: float
    high: float


def load_elevation(path: Path) -> Elevation:
    """The same object until the file, or one that goes with it, is saved again."""
    with blaming(path):
        if not path.is_file():
            raise InputError("is not a file" if path.exists() else "there is no such file")
        files = (each.stat() for each in files_of(str(path)) if os.path.isfile(each))  # noqa: PTH113
        return _load(path, tuple((each.st_mtime_ns, each.st_size, each.st_ino) for each in files))


@lru_cache(maxsize=1)
def _load(path: Path, _stamps: object) -> Elevation:
    with progress_bar(f"Reading {path.name}"):
        elevation = _read(path)
    for note in elevation.notes:
        log.warning("%s: %s.", path.name, note)
    return elevation


def _read(path: Path) -> Elevation:
    export = _export_beside(path)
    decoded = _decode(path, export)
    if export and decoded.values.shape != (export.side, export.side):
        decoded.notes.append(f"its JSON is for {export.side} x {export.side}, and is passed over")
    elif export:
        decoded.cell_m, decoded.unit_m, decoded.base_m = (export.cell_m, export.cell_m), 1.0, 0.0
        if white := white_of(decoded):
            decoded.unit_m, decoded.base_m = (export.high - export.low) / white, export.low
    values, in_metres = heights_of(decoded)
    cell_m, notes, coastal = decoded.cell_m, tuple(decoded.notes), decoded.coastal
    del decoded  # it may be larger than the pyramid
    return Elevation.of(values, in_metres, cell_m, notes, coastal)


def _decode(path: Path, export: _Export | None) -> Decoded:
    try:
        if path.stat().st_size > MAX_HEIGHTMAP_BYTES:
            raise InputError(f"is larger than the {MAX_HEIGHTMAP_BYTES:,} bytes allowed")
        if path.suffix.lower() in RAW_SUFFIXES:
            return raw.read_raw(path, export.side if export else None)
        if path.suffix.lower() == ".hgt":
            return rasters.read_hgt(path)
        with path.open("rb") as file:
            start = file.read(_START_BYTES)
        for signature, reader in _READERS.items():
            if re.match(signature, start):
                return reader(path)
    except (InputError, MemoryError):
        raise
    except PermissionError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    except Exception as error:  # each library has many ways to say that a file is damaged
        raise InputError(f"is damaged or cut short ({_cause(error)})") from None
    raise InputError(
        "is not a heightmap: a PNG, JPEG, TIFF, .asc, .hgt, .exr, .npy, .r16, .r32 or .raw. "
        "QGIS or gdal_translate saves any other map as a GeoTIFF."
    )


def _cause(error: BaseException) -> str:
    """The first of a chain."""
    if error.__cause__:
        return _cause(error.__cause__)
    return " ".join(str(error).split())[:100]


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
