"""The grids on which outcrops stand. Each is drawn to the same number of its cells."""

from functools import lru_cache

from noisescape.world.forest.cells import Layer

WIDTHS_M = (4.5, 11.0, 27.0, 66.0)
MARGIN_CELLS = 1.2  # an outcrop this far outside the view may throw its shadow into it


@lru_cache(maxsize=4)
def outcrop_layers(reach_cells: float, reach_m: float) -> tuple[Layer, ...]:
    return tuple(
        Layer(0, width, min(reach_cells, reach_m / width), MARGIN_CELLS * width)
        for width in WIDTHS_M
    )
