"""The JSON beside an export: what the numbers mean, and what to type into each engine."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from noisescape.settings import Settings, is_preference
from noisescape.settings.limits import FORMAT
from noisescape.tools.export.grid import Grid
from noisescape.tools.export.maps import HeightScale
from noisescape.world.materials import TABLE

UNITY_RESOLUTIONS = tuple(2**power + 1 for power in range(5, 13))
UNITY_TALLEST_M = 10_000
UNREAL_RESOLUTIONS = (127, 253, 505, 1009, 2017, 4033, 8129)
TERRAIN3D_SPACING_M = (0.25, 100.0)
TERRAIN3D_REGIONS = 16  # along a side of what is imported at the origin
TERRAIN3D_REGION_SIZES = (64, 128, 256, 512, 1024, 2048)
LEVELS = 65536
UNREAL_SPAN_AT_UNIT_SCALE_CM = 512
CM_PER_M = 100

_IMAGE_MEANINGS = {
    "height": "metres = low + value / 65535 * (high - low), from height_range_m",
    "normal": "value / 255 * 2 - 1; red is east, green is north, blue is up",
    "biome": "the palette index is a position in biomes",
    "lava": "value / 255; 1 is molten",
    "colour": "the unlit surface, in sRGB",
    "splat": "value / 255 is the weight of each of layers, in red, green, blue and alpha",
    "water": "value / 255; 1 is a river, a lake or the sea, and 0 is dry",
}
_EXACT_MEANINGS = {
    "height": "metres",
    "normal": "unit vectors as (east, north, up)",
    "biome": "a position in biomes",
    "lava": "0 to 1; 1 is molten",
    "colour": "the unlit surface, as linear red, green and blue",
    "splat": "the weight of each of layers; they sum to 1",
    "water": "metres of water over the height; 0 is dry",
}
_LEVEL_MEANINGS = {
    "water_level": "as height: the surface of the sea, a river or a lake, or else the ground",
    "splat": "the weight of each of layers, in the form that each engine's folder needs",
    "rivers": "GeoJSON of rivers and lakes; a position is east (X), north (-Z) and up (Y)",
    "plants": "CSV; each stands on the exported heights",
}
_BIOMES = [{"name": biome.name, "colour": biome.colour} for biome in TABLE.biomes]


def export_notes(
    settings: Settings, grid: Grid, kind: str, path: Path, scale: HeightScale
) -> dict[str, Any]:
    """Everything needed to place the export, and to make it again."""
    suffix = path.suffix.lower()
    meanings = _EXACT_MEANINGS if suffix == ".npy" else _IMAGE_MEANINGS
    notes: dict[str, Any] = {"format": FORMAT, "map": kind, "values": meanings[kind]}
    notes |= _placing(settings, grid, scale, "south" if suffix == ".raw" else "north")
    if suffix == ".glb":
        notes |= {"map": "mesh", "values": "metres; X and Z are measured from centre_m"}
    elif kind == "height" and suffix != ".npy":
        notes["engines"] = _engines(grid, scale)
    elif kind == "biome":
        notes["biomes"] = _BIOMES
    elif kind == "splat":
        notes["layers"] = TABLE.splat_layers if suffix == ".npy" else list(TABLE.splat_groups)
    return notes | _settings(settings, path.parent)


def level_notes(
    settings: Settings, grid: Grid, maps: Sequence[str], folder: Path, scale: HeightScale
) -> dict[str, Any]:
    """The resolution and the extent are those of one tile."""
    meanings = _IMAGE_MEANINGS | _LEVEL_MEANINGS
    notes = {
        "format": FORMAT,
        "map": "level",
        "values": {kind: text for kind, text in meanings.items() if kind.split("_")[0] in maps},
        "coordinates": "metres; X and Z are measured from centre_m",
        "columns": grid.tiles[0],
        "rows": grid.tiles[1],
        **_placing(settings, grid, scale, "north, except in .raw"),
        "layers": TABLE.splat_layers,
        "biomes": _BIOMES,
    }
    return notes | _settings(settings, folder)


def tile_notes(tile: Grid, scale: HeightScale) -> dict[str, Any]:
    west, north, _, _ = tile.square
    engines = _engines(tile, scale)
    engines["unreal"]["location_xy_cm"] = [west * CM_PER_M, north * CM_PER_M]
    engines["godot_terrain3d"]["import_position"] = [west, north]
    return {"north_west_m": {"x": west, "z": north}, "engines": engines}


def _placing(settings: Settings, grid: Grid, scale: HeightScale, first_row: str) -> dict[str, Any]:
    return {
        "resolution": grid.resolution,
        "extent_m": grid.extent,
        "coarse": grid.coarse,
        "metres_per_pixel": grid.spacing,
        "centre_m": {"x": grid.centre_x, "z": grid.centre_z},
        "height_range_m": {"low": scale.low, "high": scale.high},
        "sea_level_m": settings.water.level,
        "orientation": {
            "first_row": first_row,
            "first_column": "west",
            "axes": "X is east, Y is up, north is -Z",
        },
    }


def _settings(settings: Settings, folder: Path) -> dict[str, Any]:
    stored = settings.stored_in(folder)
    world = {name: value for name, value in stored.items() if not is_preference(name)}
    return {"settings": {"seed": settings.seed, **world}}


def _engines(grid: Grid, scale: HeightScale) -> dict[str, Any]:
    # Unity and Unreal divide by 65536, so their range is one level taller than ours.
    span = scale.step * LEVELS
    west, north = grid.centre_x - grid.extent / 2, grid.centre_z - grid.extent / 2
    return {
        "unity": {
            "takes": ".raw",
            "resolution_fits": grid.resolution in UNITY_RESOLUTIONS,
            "height_fits": span <= UNITY_TALLEST_M,
            "depth": "Bit 16",
            "byte_order": "Windows",
            "terrain_size": [grid.extent, span, grid.extent],
            "position": [west, scale.low, -(north + grid.extent)],  # its +Z is north
        },
        "unreal": {
            "takes": ".png or .r16",
            "resolution_fits": grid.resolution in UNREAL_RESOLUTIONS,
            "scale": [
                grid.spacing * CM_PER_M,
                grid.spacing * CM_PER_M,
                span * CM_PER_M / UNREAL_SPAN_AT_UNIT_SCALE_CM,
            ],
            "location_z_cm": (scale.low + span / 2) * CM_PER_M,  # it puts level 32768 at zero
        },
        "godot_terrain3d": {
            "takes": ".r16",
            "spacing_fits": TERRAIN3D_SPACING_M[0] <= grid.spacing <= TERRAIN3D_SPACING_M[1],
            "least_region_size": next(
                size
                for size in TERRAIN3D_REGION_SIZES
                if grid.resolution <= TERRAIN3D_REGIONS * size
            ),
            "r16_size": [grid.resolution, grid.resolution],
            "r16_range": [scale.low, scale.high],
            "vertex_spacing": grid.spacing,
        },
    }
