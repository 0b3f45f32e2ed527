"""The plants of an export, as a table. Each stands on the exported heights, not the true ground."""

import io
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from noisescape.progress import Report
from noisescape.render.baking import Baker
from noisescape.tools.export.grid import Grid
from noisescape.world.forest import scatter
from noisescape.world.forest.listed import LISTED, PLANT_KINDS
from noisescape.world.terrain.dual import Array

MOST_PLACES = 4_000_000  # that are tried for plants. A larger square gets a share of them
PLANT_COLUMNS = "x", "y", "z", "kind", "height", "yaw"


class Found(NamedTuple):
    rows: Array  # as `Baker.plants` gives them
    share: float  # of the places, that were tried


def find_plants(baker: Baker, grid: Grid, report: Report) -> Found:
    plots = grid.tiles[0] * grid.tiles[1] * (grid.extent / scatter.PLOT_M) ** 2
    share = min(MOST_PLACES / (plots * len(scatter.poisson_points())), 1.0)
    return Found(baker.plants(grid.square, share, report), share)


def plant_table(
    found: Found, grid: Grid, heights: NDArray[Any], sea: float
) -> tuple[bytes, dict[str, Any]]:
    """CSV, with X and Z measured from the grid's centre, and what the JSON says of it."""
    x, z, *rest = found.rows.T
    y = grid.height_on(heights, x, z)
    plants = np.column_stack([x - grid.centre_x, y, z - grid.centre_z, *rest])
    plants = plants[y > sea]  # the export's shore is not the ground's
    counts = {"count": len(plants), "share_of_places": found.share}
    return _as_csv(plants), {"columns": PLANT_COLUMNS, "kinds": PLANT_KINDS, **counts}


def _as_csv(plants: Array) -> bytes:
    text = io.StringIO()
    text.write(",".join(PLANT_COLUMNS) + "\n")
    for first in range(0, len(plants), 65_536):
        for x, y, z, kind, height, yaw in plants[first : first + 65_536].tolist():
            text.write(f"{x:.2f},{y:.2f},{z:.2f},{LISTED[int(kind)][1]},{height:.1f},{yaw:.0f}\n")
    return text.getvalue().encode()
