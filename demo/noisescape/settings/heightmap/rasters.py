"""The formats that GDAL reads for us: TIFF, PNG, ESRI's ASCII grid and SRTM's .hgt."""

import math
import os
import re
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from rasterio.enums import ColorInterp, MaskFlags

from noisescape.errors import InputError
from noisescape.settings.heightmap import gdal, georeferencing
from noisescape.settings.heightmap.decoded import Decoded, check_size, of_pixels, upright
from noisescape.settings.heightmap.gdal import Dataset
from noisescape.settings.heightmap.legend import legend_of
from noisescape.settings.limits import MAX_HEIGHTMAP_BYTES

SRTM_NAME = re.compile(r"[NS]\d\d[EW]\d\d\d", re.IGNORECASE)
SRTM_SHAPES = (1201, 1201), (3601, 1801), (3601, 3601)
_GRID_HEADER = re.compile(rb"(\s*(?!nan|null|inf)[a-z_]+[ \t]+\S+)*", re.IGNORECASE)
_GRID_WORD = re.compile(rb"nan|null", re.IGNORECASE)


def read_tiff(path: Path) -> Decoded:
    return _read(path, "GTiff", int(gdal.tiff_tags(path).get(gdal.ORIENTATION_TAG, 1)))


def read_png(path: Path) -> Decoded:
    return _read(path, "PNG")


def read_hgt(path: Path) -> Decoded:
    if not SRTM_NAME.match(path.name):
        raise InputError(
            "takes its place and its size from its name, which must be like N46E007.hgt"
        )
    if path.stat().st_size not in [2 * math.prod(shape) for shape in SRTM_SHAPES]:
        raise InputError("is not the size of an SRTM tile, 1201 or 3601 a side: is it cut short?")
    return _read(path, "SRTMHGT")


def read_ascii_grid(path: Path) -> Decoded:
    decoded = _read(path, "AAIGrid")
    if (count := _count_numbers(path)) != decoded.values.size:
        rows, columns = decoded.values.shape
        doubt = ": is it cut short?" * (count < decoded.values.size)
        raise InputError(f"has {count:,} numbers, and its header says {columns} x {rows}{doubt}")
    return decoded


def _count_numbers(path: Path) -> int:
    """GDAL reads any word as 0, and passes over numbers that are left."""
    count, in_header = 0, True
    with path.open("rb") as file:
        for line in file:
            body = _GRID_HEADER.sub(b"", line, count=1) if in_header else line
            in_header &= not body.strip()
            if stray := _GRID_WORD.sub(b"", body).translate(None, b"0123456789.,+-eE \t\r\n\x1a"):
                raise InputError(f"has {stray[:20].decode(errors='replace')!r} among its numbers")
            count += len(body.strip(b"\x1a").split())
    return count


def _read(path: Path, driver: str, orientation: int = 1) -> Decoded:
    with gdal.opened(path, driver) as dataset:
        legend = legend_of(dataset, path)
        placed = legend.matrix is not None
        bands = _bands(dataset, placed)
        pixels = _expanded(dataset, np.moveaxis(dataset.read(bands), 0, -1), placed)
        decoded = of_pixels(upright(pixels, orientation))
        if decoded.unit_m is None and (placed or driver != "PNG"):  # in a drawing, it is alpha
            decoded.no_data = legend.no_data
        if (missing := _masked(dataset, path)) is not None:
            decoded.missing = upright(missing, orientation)
        if len(bands) < dataset.count:
            decoded.notes.append(f"the first of its {dataset.count} bands is taken as the heights")
        is_picture = pixels.dtype.itemsize == 1 or pixels.shape[2] >= 3
        if decoded.unit_m is None:
            georeferencing.scale_heights(decoded, legend, placed and not is_picture)
        if legend.matrix is not None:
            decoded.mask_transparent()
            georeferencing.place(decoded, legend.matrix, legend.crs)
    return decoded


def _bands(dataset: Dataset, placed: bool) -> list[int]:
    """Those to read, from 1: a picture's own, or the first and any alpha."""
    check_size(*dataset.shape)
    kind, meanings = np.dtype(dataset.dtypes[0]), dataset.colorinterp
    if kind.kind == "c":
        raise InputError("holds complex numbers, and a heightmap holds real ones")
    if dataset.count > 4 and not placed:
        raise InputError("has many bands or slices, and a heightmap has one")
    alpha = [meanings.index(ColorInterp.alpha) + 1] if ColorInterp.alpha in meanings[1:] else []
    bands = [1, 2, 3, *alpha] if ColorInterp.blue in meanings[2:] else [1, *alpha]
    if not placed and kind.kind == "u":
        bands = list(dataset.indexes)
    whole, block = math.prod(dataset.shape) * len(bands), math.prod(dataset.block_shapes[0])
    if max(whole, block * dataset.count) * kind.itemsize > MAX_HEIGHTMAP_BYTES:
        raise InputError(f"unpacks to more than the {MAX_HEIGHTMAP_BYTES:,} bytes allowed")
    return bands


def _expanded(dataset: Dataset, pixels: NDArray[Any], placed: bool) -> NDArray[Any]:
    """As it looks: white is the type's greatest value, and what is transparent has alpha."""
    if pixels.dtype.kind != "u":
        return pixels
    bits = int(dataset.tags(1, "IMAGE_STRUCTURE").get("NBITS", 8 * pixels.itemsize))
    inverted = dataset.tags(ns="IMAGE_STRUCTURE").get("MINISWHITE") == "YES"
    indexed = dataset.colorinterp[0] == ColorInterp.palette and not inverted
    if indexed and not (placed and pixels.itemsize > 1):  # or else it only tints real heights
        entries = dataset.colormap(1)
        table = np.array([entries.get(i, (0, 0, 0, 255)) for i in range(2**bits)], np.uint8)
        return np.asarray(table[pixels[..., 0]])
    if dataset.driver == "PNG" and dataset.nodata is not None and not placed:
        opaque = (pixels != dataset.nodatavals).any(axis=-1)
        pixels = np.dstack([pixels, opaque * pixels.dtype.type(2**bits - 1)])
    if inverted:
        pixels[..., 0] = 2**bits - 1 - pixels[..., 0]
    return pixels * np.uint8(255 // (2**bits - 1)) if bits < 8 else pixels


def _masked(dataset: Dataset, path: Path) -> NDArray[np.bool_] | None:
    """Where a mask, in the file or beside it, says that there is no data."""
    if dataset.mask_flag_enums[0] == [MaskFlags.per_dataset]:
        return np.asarray(dataset.read_masks(1) == 0)
    if not os.path.isfile(beside := path.with_name(f"{path.name}.msk")):  # noqa: PTH113
        return None
    with gdal.opened(beside, "GTiff") as mask:
        if mask.shape != dataset.shape or _bands(mask, placed=True) != [1]:
            raise InputError(f"has a mask beside it, {beside.name}, that is not of its size")
        return np.asarray(mask.read(1) == 0)
