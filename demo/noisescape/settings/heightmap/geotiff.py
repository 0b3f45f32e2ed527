"""TIFF, with the scale, units and no-data value of a GeoTIFF."""

import logging
import math
from pathlib import Path
from typing import Any

import numpy as np
import tifffile

from noisescape.errors import InputError
from noisescape.settings.heightmap.decoded import Decoded, check_size, of_pixels
from noisescape.settings.limits import MAX_HEIGHTMAP_BYTES

EARTH_RADIUS_M = 6_378_137.0  # WGS 84
ECCENTRICITY_SQUARED = 0.00669438
GEOGRAPHIC = 2  # the GTModelTypeGeoKey of a grid in degrees
WEB_MERCATOR = 3857  # this and the units below are EPSG codes
UNITS_M = {9002: 0.3048, 9003: 1200 / 3937, 9036: 1000.0}  # foot, US survey foot, kilometre

logging.getLogger("tifffile").setLevel(logging.CRITICAL)  # what matters, it also raises


def read_tiff(path: Path) -> Decoded:
    with tifffile.TiffFile(path) as file:
        page: Any = file.pages[0]
        check_size(page.imagelength, page.imagewidth)
        if page.samplesperpixel > 4 or page.imagedepth > 1:
            raise InputError("has many bands or slices, and a heightmap has one")
        if max(page.nbytes, math.prod(page.chunks) * page.dtype.itemsize) > MAX_HEIGHTMAP_BYTES:
            raise InputError(f"unpacks to more than the {MAX_HEIGHTMAP_BYTES:,} bytes allowed")
        if max(np.add(page.dataoffsets, page.databytecounts)) > file.filehandle.size:
            raise InputError("is cut short: some of its rows lie past its end")
        decoded = of_pixels(_pixels(page), int(page.tags.valueof("Orientation", 1)))
        if (no_data := page.tags.valueof("GDAL_NODATA")) is not None:
            decoded.no_data = float(no_data)
        _place(decoded, page)
    return decoded


def _pixels(page: Any) -> Any:
    pixels = page.asarray(squeeze=False)[:, 0]  # planes, rows, columns, samples
    pixels = pixels[0] if len(pixels) == 1 else np.moveaxis(pixels[..., 0], 0, -1)
    if page.photometric == tifffile.PHOTOMETRIC.PALETTE:
        return (page.colormap.T >> 8).astype(np.uint8)[pixels[..., 0].astype(np.uint16)]
    if page.photometric == tifffile.PHOTOMETRIC.MINISWHITE and pixels.dtype.kind in "bu":
        pixels[..., 0] = ~pixels[..., 0]
    return pixels


def _place(decoded: Decoded, page: Any) -> None:
    """Takes the cell size and the unit of height from the GeoTIFF tags, if there are any."""
    tags, keys = page.tags, page.geotiff_tags or {}
    if (matrix := tags.valueof("ModelTransformationTag")) is not None:
        matrix = np.reshape(matrix, (4, 4))
        east, south, top = matrix[0, 0], -matrix[1, 1], matrix[1, 3]
        if matrix[0, 1] or matrix[1, 0]:
            decoded.notes.append("it is turned against north, and is laid down as it is stored")
            east, south = np.hypot(matrix[0, :2], matrix[1, :2])
    elif (scale := tags.valueof("ModelPixelScaleTag")) is not None:
        tie = np.ravel(tags.valueof("ModelTiepointTag", [0.0] * 6))
        east, south, top = scale[0], scale[1], tie[4] + tie[1] * scale[1]
    else:
        return
    middle = top - 0.5 * south * len(decoded.values)
    east_m, south_m = _metres_per_unit(keys, middle)
    cell_m = float(abs(east) * east_m), float(abs(south) * south_m)
    if not all(0.0 < side < math.inf for side in cell_m):
        decoded.notes.append("its cell size makes no sense, and is passed over")
        return
    flips = slice(None, None, 1 if south > 0 else -1), slice(None, None, 1 if east > 0 else -1)
    decoded.values, decoded.cell_m = decoded.values[flips], cell_m
    decoded.alpha = None if decoded.alpha is None else decoded.alpha[flips]
    if decoded.values.dtype.itemsize > 1 and page.photometric != tifffile.PHOTOMETRIC.RGB:
        decoded.unit_m = UNITS_M.get(keys.get("VerticalUnitsGeoKey", 0), 1.0)
        if "VerticalUnitsGeoKey" not in keys and keys.get("ProjLinearUnitsGeoKey") in (9002, 9003):
            decoded.notes.append(
                "its grid is in feet, and its heights are taken as metres. If they are feet too, "
                "set heightmap.scale=0.3048"
            )


def _metres_per_unit(keys: dict[str, Any], northing: float) -> tuple[float, float]:
    """Of the map's coordinates, east and south, at the middle of the grid."""
    if keys.get("GTModelTypeGeoKey") == GEOGRAPHIC:
        latitude = math.radians(northing)
        squash = 1.0 - ECCENTRICITY_SQUARED * math.sin(latitude) ** 2
        across = math.radians(EARTH_RADIUS_M) / math.sqrt(squash)
        return across * math.cos(latitude), across * (1.0 - ECCENTRICITY_SQUARED) / squash
    if keys.get("ProjectedCSTypeGeoKey") == WEB_MERCATOR:
        return (1.0 / math.cosh(northing / EARTH_RADIUS_M),) * 2
    return (UNITS_M.get(keys.get("ProjLinearUnitsGeoKey", 0), 1.0),) * 2
