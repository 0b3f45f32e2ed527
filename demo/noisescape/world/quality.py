"""The quality presets. All show the same world, and differ in how finely they sample it."""

import math
from dataclasses import dataclass, field, fields, replace
from functools import cache
from typing import Any, TypeVar

Size = tuple[int, int]  # width and height in pixels
Value = TypeVar("Value")

FINEST_CELL_M = 0.25
FINEST_GRID = 64
PIXELS_PER_RADIAN_PER_LINE = 0.96  # in the middle of a view that is 55 degrees tall
# With no GPU a triangle costs more than anything else that brings low nearer to ultra. An even
# mesh does more for its cost than one that is finer only in the middle distance.
LOW_GRIDS = ((0, 2), (64, 4), (100, 6), (216, 8), (320, 12))  # from so many lines, so many cells
# What low gives up in flight, one after another, once it has no more lines to give.
SPARED_EFFECTS: tuple[dict[str, Any], ...] = (
    {"most_upscaling": 1.0},
    {"skyline_samples": 0},
    {"cloud_divisor": 2.7},
    {"history_fetches": 0},
)


def tiers(low: Value, medium: Value, high: Value, ultra: Value) -> Value:
    """A field of `Quality`, with its value at each tier."""
    row: Any = field(metadata={"tiers": (low, medium, high, ultra)})
    return row  # type: ignore[no-any-return]


@dataclass(frozen=True)
class Quality:
    """Every number that a tier sets: a row for each, and a column for each tier."""

    name: str = tiers("low", "medium", "high", "ultra")

    software: bool = tiers(True, False, False, False)  # drawn by render/software/, for no GPU
    skyline_samples: int = tiers(12, 0, 0, 0)  # to a column of the screen; 0 keeps the mesh's edge

    # Terrain
    grid: int = tiers(8, 12, 12, 16)  # cells along a chunk's side, at least; see `for_lines`
    cell_pixels: float = tiers(0.0, 17.0, 6.0, 5.0)  # the widest that a cell may look, with a GPU
    split: float = tiers(2.5, 3.5, 4.0, 5.0)  # a chunk splits nearer than this many of its sides
    sculpted: bool = tiers(False, True, True, True)  # with waterfalls, river beds and lava's lobes
    # With fewer texels than these, a far skyline is plainly out of place.
    base_texels: int = tiers(160, 160, 224, 224)  # how far each level of the drainage base is drawn
    horizon_map: int = tiers(256, 512, 768, 1024)  # texels along a cascade of shadow and occlusion
    surface_detail: int = tiers(1, 2, 3, 3)  # layers of waves, lava crust and cave rock

    # Clouds
    cloud_divisor: float = tiers(2.0, 2.0, 1.4, 1.0)  # the frame's size over the cloud buffer's
    cloud_steps: int = tiers(16, 52, 120, 160)
    cloud_octaves: int = tiers(3, 5, 5, 6)
    vapour_octaves: int = tiers(0, 1, 3, 3)  # more, for the eye alone, where cloud is near
    cloud_lights: int = tiers(1, 2, 3, 4)  # depths at which a ray is lit
    cloud_light_steps: int = tiers(3, 4, 6, 7)
    cloud_shadow_map: int = tiers(96, 224, 320, 512)  # texels along a side
    cloud_shadow_steps: int = tiers(3, 5, 5, 5)
    drops: int = tiers(3000, 7500, 15_000, 24_000)  # of rain or snow, in a downpour
    shaft_steps: int = tiers(0, 8, 14, 24)  # 0 leaves out god rays

    # Water
    reflection_divisor: float = tiers(4.0, 3.0, 2.2, 1.0)  # the frame's size over the reflection's
    reflection_steps: int = tiers(0, 8, 12, 28)  # 0 reflects sky and clouds, but not land

    # Outcrops. Each size is drawn out to so many cells of its own grid
    outcrop_cells: float = tiers(12.0, 18.0, 34.0, 52.0)
    outcrop_reach_m: float = tiers(260.0, 4000.0, 4000.0, 4000.0)
    rough_outcrop_cells: float = tiers(0.0, 0.0, 3.0, 5.0)  # nearer than this, noise roughens them

    # Forest. Distances are from the camera
    forest_reach_m: float = tiers(320.0, 4000.0, 8000.0, 8000.0)  # beyond this, only a canopy
    forest_whole_m: float = tiers(130.0, 850.0, 1650.0, 2000.0)  # beyond this it is thinned
    forest_models_m: float = tiers(36.0, 70.0, 130.0, 170.0)  # beyond this, impostors
    forest_detail_m: float = tiers(4.0, 13.0, 28.0, 40.0)  # nearer than this, a tree has every leaf
    forest_detail: float = tiers(0.12, 0.7, 1.4, 1.4)  # the most; under 1, some leaves never show
    tree_shadow_map: int = tiers(1, 640, 1536, 2048)  # texels along a side of each cascade
    tree_shadow_ceiling_m: float = tiers(0.0, 130.0, 210.0, 1200.0)  # none from higher up
    sunbeam_steps: int = tiers(0, 4, 8, 12)
    cover_cells: int = tiers(0, 26, 38, 56)  # how far each layer of grass and stones is drawn

    # Models
    model_shadow_map: int = tiers(512, 1024, 1536, 2048)  # texels along a side of each cascade
    model_shadow_cascades: int = tiers(2, 3, 4, 4)

    # Plumes and embers
    plumes: int = tiers(2, 4, 4, 4)  # at most, in one frame
    plume_rows: int = tiers(160, 400, 640, 1040)  # of a near plume's impostor
    plume_stale_texels: float = tiers(1.8, 1.4, 1.0, 0.5)  # how far smoke moves between marches
    plume_steps: int = tiers(15, 28, 40, 64)
    plume_octaves: int = tiers(3, 4, 6, 7)
    embers: int = tiers(100, 600, 1200, 1600)
    ember_steps: int = tiers(2, 5, 6, 8)
    ember_reach_m: float = tiers(4_000.0, 11_000.0, 11_000.0, 11_000.0)
    steam_places: int = tiers(0, 6, 10, 16)  # at most, where lava meets water

    # Caves
    cave_divisor: float = tiers(2.5, 2.0, 1.5, 1.0)  # the frame's size over the ray buffer's
    cave_cone_steps: int = tiers(48, 64, 80, 128)
    cave_ray_steps: int = tiers(28, 48, 64, 128)
    cave_octaves: int = tiers(3, 4, 5, 6)  # that move the rock
    cave_bump_octaves: int = tiers(5, 6, 7, 7)  # that only tilt its normal

    # Post-processing
    hdr: bool = tiers(False, True, True, True)  # tone map last, which bloom and heat shimmer need
    render_scale: float = tiers(0.5, 0.5, 0.67, 1.0)  # in flight; a still is drawn at full size
    most_upscaling: float = tiers(2.0, 2.0, 2.0, 2.0)  # in flight; a stretch does the rest
    history_fetches: int = tiers(1, 3, 3, 5)  # more are sharper in motion; 0 keeps none in flight
    still_frames: int = tiers(12, 16, 24, 32)  # how many are accumulated into a still


_COLUMNS = zip(*(row.metadata["tiers"] for row in fields(Quality)), strict=True)
QUALITIES: dict[str, Quality] = {column[0]: Quality(*column) for column in _COLUMNS}


@cache
def sparing(quality: Quality, effects: int) -> Quality:
    """Without the first so many of SPARED_EFFECTS."""
    for changes in SPARED_EFFECTS[:effects]:
        quality = replace(quality, **changes)
    return quality


def for_lines(quality: Quality, lines: float, scale: float = 1.0) -> Quality:
    """With a mesh as fine as a picture of this many lines can show, when drawn at this scale.

    With a GPU the mesh follows the picture's own lines, and so holds still as the scale changes.
    """
    if quality.software:
        grid = max(grid for least, grid in LOW_GRIDS if scale * lines >= least)
    else:
        wanted = PIXELS_PER_RADIAN_PER_LINE * lines / (quality.cell_pixels * quality.split)
        grid = min(max(2 * math.ceil(wanted / 2), quality.grid), FINEST_GRID)
    return _with_grid(quality, grid)


def for_still(quality: Quality, lines: float) -> Quality:
    """The same, but never coarser than the tier's own, as a still has no frame rate to keep."""
    return max(quality, for_lines(quality, lines), key=lambda each: each.grid)


@cache
def _with_grid(quality: Quality, grid: int) -> Quality:
    return replace(quality, grid=grid)
