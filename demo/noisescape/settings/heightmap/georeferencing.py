"""What a map's coordinate system says of its cells and its heights, in metres."""

import math
import re

import numpy as np
from numpy.typing import NDArray
from rasterio import warp
from rasterio.crs import CRS

from noisescape.errors import InputError
from noisescape.settings.heightmap.decoded import Decoded
from noisescape.settings.heightmap.legend import Json, Legend, part_of

Array = NDArray[np.float64]

EARTH_RADIUS_M = 6_378_137.0  # WGS 84
ECCENTRICITY_SQUARED = 0.00669438
TRUE_ENOUGH = 0.01  # a grid or a globe that is this near to true scale is taken as it stands
LARGEST_DEGREE_CELL = 0.05  # with no coordinate system, a larger cell is taken to be in metres
FOOT_M, SURVEY_FOOT_M = 0.3048, 1200 / 3937
UNITS_M = {
    r"m|met(er|re)s?": 1.0,
    r"dm|decimet(er|re)s?": 0.1,
    r"cm|centimet(er|re)s?": 0.01,
    r"mm|millimet(er|re)s?": 0.001,
    r"km|kilomet(er|re)s?": 1000.0,
    r"(international)?(ft|foot|feet)": FOOT_M,
    r"us(survey)?(ft|foot|feet)|(ft|foot|feet)us": SURVEY_FOOT_M,
    r"yd|yards?": 3 * FOOT_M,
    r"fathoms?": 6 * FOOT_M,
}


def scale_heights(decoded: Decoded, legend: Legend, real: bool) -> None:
    """Heights are `real` if the file is a map, and also if it gives them a scale or a unit."""
    _, crs, scale, offset, name, _ = legend
    if not (real or name or (scale, offset) != (1.0, 0.0)):
        return
    if not (scale and math.isfinite(scale + offset)):
        raise InputError(f"gives its heights a scale of {scale:g} and an offset of {offset:g}")
    vertical = part_of(crs, "VerticalCRS")
    unit = _unit_named(name) or (_unit_of(vertical) if vertical else None)
    if name and not unit:
        decoded.notes.append(
            f"its unit of height, {name[:40]!r}, is unknown, and is taken as metres. "
            "If it is not, set heightmap.scale to the metres in one"
        )
    elif not unit and math.isclose(_grid_unit(crs), FOOT_M, rel_tol=1e-3):
        decoded.notes.append(
            "its grid is in feet, and its heights are taken as metres. If they are feet too, "
            "set heightmap.scale=0.3048"
        )
    unit = unit or 1.0
    if vertical and vertical["coordinate_system"]["axis"][0]["direction"] == "down":
        unit = -unit  # depths
    decoded.unit_m, decoded.base_m = scale * unit, offset * unit


def place(decoded: Decoded, matrix: Array, crs: Json) -> None:
    """Gives the grid its cell size, and turns it so that its first row is north."""
    rows, columns = decoded.values.shape
    steps, middle = matrix[:, :2], matrix @ [columns / 2, rows / 2, 1.0]
    if not np.isfinite(matrix).all():
        steps, middle = np.zeros((2, 2)), np.zeros(2)
    in_degrees = np.abs(steps).max() < LARGEST_DEGREE_CELL and (np.abs(middle) <= (360, 90)).all()
    if not crs and in_degrees:
        decoded.notes.append(
            "it has no coordinate system, and its cells are taken to be in degrees. "
            "If they are not, set heightmap.width"
        )
        on_ground = _degrees_to_metres(middle[1]) @ steps
    else:
        on_ground = _on_ground(crs, middle, steps)
    east, south = np.hypot(*on_ground).tolist()
    if not (0.0 < east < math.inf and 0.0 < south < math.inf):
        decoded.notes.append("its cell size makes no sense, and is passed over")
        return
    decoded.cell_m = east, south
    if not (steps[0, 0] or steps[1, 1]):  # its rows run north or south
        decoded.rearrange(lambda grid: grid.T)
        decoded.cell_m, steps = (south, east), steps[:, ::-1]
    if steps[0, 1] or steps[1, 0]:
        decoded.notes.append("it is turned against north, and is laid down as it is stored")
        down, across = -int(np.sign(np.linalg.det(steps))) or 1, 1  # but never mirrored
    else:
        down, across = -int(np.sign(steps[1, 1])), int(np.sign(steps[0, 0]))
    decoded.rearrange(lambda grid: grid[::down, ::across])


def _on_ground(crs: Json, middle: Array, steps: Array) -> Array:
    """The metres east and north of two steps on the map, each of which is a column."""
    if globe := part_of(crs, "GeographicCRS"):
        degrees = _unit_of(globe)
        return _size_of(globe) * _degrees_to_metres(degrees * middle[1]) @ (degrees * steps)
    plane = part_of(crs, "ProjectedCRS")
    nominal = _grid_unit(crs) * steps
    if not plane:
        return nominal
    if "Pseudo Mercator" in plane["conversion"]["method"]["name"]:  # which takes a sphere
        return nominal / math.cosh(middle[1] / EARTH_RADIUS_M)
    # Where the middle and its neighbours lie on the projection's own globe, so no datum is shifted.
    globe = plane["base_crs"] | {"type": "GeographicCRS"}
    points = np.column_stack([middle, middle[:, None] + steps])
    try:
        found = warp.transform(CRS.from_dict(plane), CRS.from_dict(globe), *points.tolist())
    except Exception:  # PROJ's errors share no public class; the grid lies off its projection
        return nominal
    degrees = _unit_of(globe) * np.array(found)
    turns = (degrees[:, 1:] - degrees[:, :1] + 180.0) % 360.0 - 180.0
    true = _size_of(globe) * _degrees_to_metres(degrees[1, 0]) @ turns
    stretch = np.hypot(*true) / np.hypot(*nominal)
    at_pole = np.abs(turns[0]).max() > 1.0 and abs(degrees[1, 0]) > 80.0  # east has no meaning
    return true if np.abs(stretch - 1.0).max() > TRUE_ENOUGH and not at_pole else nominal


def _degrees_to_metres(latitude: float) -> Array:
    """A matrix, from degrees east and north at this latitude on Earth."""
    squash = 1.0 - ECCENTRICITY_SQUARED * math.sin(math.radians(latitude)) ** 2
    across = math.radians(EARTH_RADIUS_M) / math.sqrt(squash)
    return across * np.diag([math.cos(math.radians(latitude)), (1 - ECCENTRICITY_SQUARED) / squash])


def _size_of(globe: Json) -> float:
    """Its radius over Earth's, for maps of the Moon and Mars."""
    shape = (globe.get("datum") or globe.get("datum_ensemble", {})).get("ellipsoid", {})
    radius = shape.get("semi_major_axis", shape.get("radius"))
    size = radius / EARTH_RADIUS_M if isinstance(radius, int | float) else 1.0
    return size if abs(size - 1.0) > TRUE_ENOUGH else 1.0


def _grid_unit(crs: Json) -> float:
    return _unit_of(part_of(crs, "ProjectedCRS") or part_of(crs, "EngineeringCRS"))


def _unit_of(crs: Json) -> float:
    """Of its first axis, in metres or in degrees."""
    unit = crs["coordinate_system"]["axis"][0].get("unit") if crs else None
    if not isinstance(unit, dict):
        return 1.0
    factor = float(unit["conversion_factor"])
    return math.degrees(factor) if unit["type"] == "AngularUnit" else factor


def _unit_named(name: str) -> float | None:
    letters = re.sub("[^a-z]", "", name.lower())
    return next((metres for form, metres in UNITS_M.items() if re.fullmatch(form, letters)), None)
