"""The sizes in metres that settings give a heightmap or an island, and notes of any held back."""

from collections.abc import Iterator

from noisescape.settings.heightmap.elevation import Elevation
from noisescape.settings.schema import Heightmap, Terrain

USUAL_WIDTH_M = 16_384.0
WIDTHS_M = 10.0, 4e6
TALLEST_M = 15_000.0  # the camera stays under 20 km
MOST_ASPECT = 200.0  # of a cell: a grid in degrees has this much a third of a degree from a pole
LEAST_ISLAND_M = 500.0


def cells_m(heightmap: Heightmap, elevation: Elevation) -> tuple[float, float]:
    """East and south."""
    east, south = elevation.cell_m or (1.0, 1.0)
    width = min(max(_wanted_width(heightmap, elevation), WIDTHS_M[0]), WIDTHS_M[1])
    cell = width / (elevation.shape[1] - 1)
    return cell, min(max(cell * south / east, cell / MOST_ASPECT), cell * MOST_ASPECT)


def floor_and_gain(heightmap: Heightmap, elevation: Elevation) -> tuple[float, float]:
    """A height is the floor, plus the gain times one of the elevation's values."""
    (low, high), scale = _ends(heightmap, elevation), _scale(heightmap, elevation)
    return scale * low, scale * (high - low)


def heightmap_notes(heightmap: Heightmap, elevation: Elevation) -> Iterator[str]:
    if elevation.in_metres and (heightmap.low, heightmap.high) != (Heightmap.low, Heightmap.high):
        yield "it has heights of its own, so heightmap.low and high do nothing. Use heightmap.scale"
    if (scale := _scale(heightmap, elevation)) < heightmap.scale:
        yield f"heightmap.scale is held to {scale:.3g}, as no land may pass {TALLEST_M:,.0f} m"
    if not WIDTHS_M[0] <= (width := _wanted_width(heightmap, elevation)) <= WIDTHS_M[1]:
        yield "its width of {:,.6g} m is held between {:g} and {:,.0f} m".format(width, *WIDTHS_M)
    east, south = elevation.cell_m or (1.0, 1.0)
    if max(east / south, south / east) > MOST_ASPECT:
        yield f"its cells are held to {MOST_ASPECT:g} times as long as they are wide"


def island_notes(terrain: Terrain) -> Iterator[str]:
    if 0.0 < terrain.island < LEAST_ISLAND_M:
        yield f"terrain.island is raised to {LEAST_ISLAND_M:g} m, the least that an island may be"


def _wanted_width(heightmap: Heightmap, elevation: Elevation) -> float:
    own = (elevation.shape[1] - 1) * elevation.cell_m[0] if elevation.cell_m else USUAL_WIDTH_M
    return heightmap.width or own


def _ends(heightmap: Heightmap, elevation: Elevation) -> tuple[float, float]:
    return (0.0, 1.0) if elevation.in_metres else (heightmap.low, heightmap.high)


def _scale(heightmap: Heightmap, elevation: Elevation) -> float:
    low, high = _ends(heightmap, elevation)
    tallest = max(abs(low + (high - low) * end) for end in (elevation.lowest, elevation.highest))
    return min(heightmap.scale, TALLEST_M / max(tallest, 1.0))
