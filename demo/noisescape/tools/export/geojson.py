"""A level's rivers and lakes as GeoJSON, in metres east and north of its centre, and up."""

import json
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.settings import Settings
from noisescape.tools.export.grid import Grid
from noisescape.world.queries.lakes import lakes_in
from noisescape.world.queries.rivers import rivers_in
from noisescape.world.terrain.dual import Array

DECIMALS = 2


def river_lines(settings: Settings, grid: Grid, heights: NDArray[Any]) -> bytes:
    """A bed that is narrower than a cell is not in the heights, so its line is lifted onto them."""
    features = []
    for reach in rivers_in(settings, grid.square):
        x, level, z = reach.points.T
        line = _positions(grid, x, z, np.maximum(level, grid.height_on(heights, x, z)))
        properties = {
            "joins": reach.joins,
            "area_m2": round(reach.area),
            "widths_m": reach.widths.round(DECIMALS).tolist(),
            "levels_m": level.round(DECIMALS).tolist(),
        }
        features.append(({"type": "LineString", "coordinates": line}, properties))
    return _collection(features)


def lake_outlines(settings: Settings, grid: Grid) -> bytes:
    features = []
    for lake in lakes_in(settings, grid.square):
        # Seen with north up, GeoJSON's outer rings run anticlockwise, and ours clockwise.
        rings = [
            _positions(grid, ring[::-1, 0], ring[::-1, 1], np.full(len(ring), lake.level))
            for ring in (lake.outline, *lake.islands)
        ]
        properties = {"level_m": round(lake.level, DECIMALS), "area_m2": round(lake.area)}
        features.append(({"type": "Polygon", "coordinates": rings}, properties))
    return _collection(features)


def _positions(grid: Grid, x: Array, z: Array, y: Array) -> Any:
    return np.column_stack([x - grid.centre_x, grid.centre_z - z, y]).round(DECIMALS).tolist()


def _collection(features: list[tuple[dict[str, Any], dict[str, Any]]]) -> bytes:
    listed = [
        {"type": "Feature", "id": number, "geometry": geometry, "properties": properties}
        for number, (geometry, properties) in enumerate(features)
    ]
    return json.dumps({"type": "FeatureCollection", "features": listed}).encode() + b"\n"
