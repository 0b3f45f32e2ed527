"""Opens one file with GDAL, which would otherwise follow any path or address that a file names.

Three things hold it in: one driver is tried, it is told that the file is alone in its folder, and
text in which GDAL or PROJ would find a path is refused before they read it.
"""

import html
import logging
import os
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import rasterio
from PIL import TiffImagePlugin

from noisescape.errors import InputError
from noisescape.settings.heightmap.location import companions_of
from noisescape.settings.limits import MAX_FILE_BYTES

Dataset = Any  # rasterio has no type annotations

ORIENTATION_TAG, GEO_KEYS_TAG, CRS_TEXT_TAG, METADATA_TAG = 274, 34735, 34737, 42112
_OPTIONS = {
    "GDAL_CACHEMAX": 32 * 2**20,  # bytes; each block is read once
    "GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR",
    "GDAL_PAM_ENABLED": "NO",
    "AAIGRID_DATATYPE": "Float32",  # or it reads the whole file to guess
    "GTIFF_REPORT_COMPD_CS": "YES",  # or the vertical half of a coordinate system is dropped
    "GDAL_PNG_WHOLE_IMAGE_OPTIM": "NO",  # which passes over a file's being cut short
}
# A path for one of PROJ's definitions, grids or models. A bare name is one of PROJ's own.
_PROJ_PATH = re.compile(r"\b(init|\w*grids|file|model)\s*=\s*(\"[^\"]*|\S*)[/\\]", re.IGNORECASE)
_REFUSAL = "refers to another file, which is not read. Save it again as a plain GeoTIFF."

logging.getLogger("rasterio").setLevel(logging.CRITICAL)  # what matters, it also raises


@contextmanager
def opened(path: Path, driver: str) -> Iterator[Dataset]:
    tags = tiff_tags(path) if driver == "GTiff" else {}
    if "OVERVIEW_FILE" in html.unescape(str(tags.get(METADATA_TAG))).upper():
        raise InputError(_REFUSAL)
    # The driver of ASCII grids reads a .prj, though it is shown no folder.
    without_paths(f"{tags.get(CRS_TEXT_TAG)} {text_beside(path, '.prj')}")
    with (
        rasterio.Env(**_OPTIONS),
        warnings.catch_warnings(action="ignore"),
        rasterio.open(path.absolute(), driver=driver) as dataset,
    ):
        if dataset.tags(ns="OVERVIEWS"):
            raise InputError(_REFUSAL)
        yield dataset


def text_beside(path: Path, *endings: str) -> str:
    """Of the first of a map's companions that has one of these endings. Empty if it has none."""
    for each in companions_of(path):
        if each.name.lower().endswith(endings) and os.path.isfile(each):  # noqa: PTH113 (long names)
            if each.stat().st_size > MAX_FILE_BYTES:
                raise InputError(f"has {each.name} beside it, of over {MAX_FILE_BYTES:,} bytes")
            return each.read_text(encoding="utf-8-sig", errors="replace")
    return ""


def tiff_tags(path: Path) -> dict[int, Any]:
    """Those of the first image that GDAL does not report, or must not read unchecked."""
    with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
        header = file.read(8)
        if b"+" in header[:4]:  # a BigTIFF, which Pillow tells by the third byte alone
            header = header[:2] + b"+\0" + header[4:] + file.read(8)
        tags = TiffImagePlugin.ImageFileDirectory_v2(b"II" + header[2:], prefix=header[:2])
        file.seek(tags.next)
        tags.load(file)
        wanted = ORIENTATION_TAG, GEO_KEYS_TAG, CRS_TEXT_TAG, METADATA_TAG
        return {tag: tags[tag] for tag in wanted if tag in tags}


def without_paths(coordinate_system: str) -> str:
    if _PROJ_PATH.search(coordinate_system):
        raise InputError(_REFUSAL)
    return coordinate_system
