"""What a map says about itself: in its own header, or else in the files that GIS puts beside it."""

from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray
from rasterio.crs import CRS
from rasterio.errors import CRSError

from noisescape.errors import InputError
from noisescape.settings.heightmap import gdal

Json = dict[str, Any]  # a coordinate system, or a part of one, as PROJJSON

LINEAR_UNITS_KEY = 3076  # of a GeoTIFF
GRID_UNITS_M = {9002: 0.3048, 9003: 1200 / 3937, 9036: 1000.0}  # by their EPSG codes


class Legend(NamedTuple):
    """A height is value x scale + offset, in the unit."""

    matrix: NDArray[np.float64] | None  # from (column, row, 1) to the map's east and north
    crs: Json  # empty if there is none
    scale: float
    offset: float
    unit: str
    no_data: float | None


def legend_of(dataset: gdal.Dataset, path: Path) -> Legend:
    """GDAL's notes in an .aux.xml come first, as they hold what was assigned to it later."""
    try:
        notes = ElementTree.fromstring(gdal.text_beside(path, ".aux.xml") or "<none/>")

        def noted(name: str, own: Any) -> Any:
            return notes.findtext(f"PAMRasterBand[@band='1']/{name}", own)

        no_data = noted("NoDataValue", dataset.nodata)
        return Legend(
            _matrix(dataset, path, notes.findtext("GeoTransform")),
            _crs(dataset, path, notes.findtext("SRS")),
            float(noted("Scale", dataset.scales[0])),
            float(noted("Offset", dataset.offsets[0])),
            noted("UnitType", dataset.units[0]) or "",
            None if no_data is None else float(no_data),
        )
    except InputError:
        raise
    except (ElementTree.ParseError, ValueError):
        raise InputError("has a world file or an .aux.xml beside it that is damaged") from None


def part_of(crs: Json, kind: str) -> Json:
    """The system of this type within a compound or a bound one. Empty if there is none."""
    if crs.get("type") == kind:
        return crs
    inner = [*crs.get("components", []), *[crs.get("source_crs", {})] * ("source_crs" in crs)]
    return next(filter(None, (part_of(each, kind) for each in inner)), {})


def _matrix(dataset: gdal.Dataset, path: Path, noted: str | None) -> NDArray[np.float64] | None:
    if noted:
        return np.roll(np.array(noted.split(","), float).reshape(2, 3), -1, axis=1)
    if not dataset.transform.is_identity:
        return np.reshape(dataset.transform, (3, 3))[:2]
    if world_file := gdal.text_beside(path, "w", ".wld"):
        return np.array(world_file.replace(",", ".").split()[:6], float).reshape(3, 2).T
    return None


def _crs(dataset: gdal.Dataset, path: Path, noted: str | None) -> Json:
    crs = dataset.crs
    with suppress(CRSError):
        if text := noted or ("" if crs else gdal.text_beside(path, ".prj")):
            crs = CRS.from_wkt(gdal.without_paths(text))
    found: Json = crs.to_dict(projjson=True) if crs else {}
    if (local := part_of(found, "EngineeringCRS")) and dataset.driver == "GTiff":
        # GDAL drops the unit of a grid that names no projection.
        keys = np.reshape(gdal.tiff_tags(path).get(gdal.GEO_KEYS_TAG, ()), (-1, 4))
        for code in set(keys[keys[:, 0] == LINEAR_UNITS_KEY, 3]) & set(GRID_UNITS_M):
            unit = {"type": "LinearUnit", "conversion_factor": GRID_UNITS_M[code]}
            local["coordinate_system"]["axis"][0]["unit"] = unit
    return found
