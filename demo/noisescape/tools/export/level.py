"""A level: several maps of several tiles, in one folder with one JSON.

The ground is surveyed once and baked once, as a whole, and the tiles are cut from the result. So
neighbours share their edges to the last bit.
"""

import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.progress import Report, silent, stage
from noisescape.settings import Settings
from noisescape.settings.atomic import atomic_folder
from noisescape.tools.export.encoding import encoded
from noisescape.tools.export.geojson import lake_outlines, river_lines
from noisescape.tools.export.grid import Grid
from noisescape.tools.export.maps import (
    NORMALS_APRON,
    HeightScale,
    as_image,
    values_of,
    weights_as_bytes,
)
from noisescape.tools.export.notes import level_notes, tile_notes
from noisescape.tools.export.plant_table import Found, find_plants, plant_table
from noisescape.tools.export.splats import splat_files
from noisescape.tools.export.surface import baked, baker_of, splat_weights, srgb_colour
from noisescape.tools.export.workers import in_background
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

NOTES_NAME = "level.json"
USUAL_MAPS = ("height", "colour", "splat", "water", "rivers", "plants")
MAPS = (*USUAL_MAPS, "normal", "biome", "lava")
HEIGHT_FILES = ("unreal/height", ".png"), ("unity/height", ".raw"), ("terrain3d/height", ".r16")

Write = Callable[[str, bytes], str]  # from a name in the folder and its content, to the name
Rasters = dict[str, NDArray[Any]]


def write_level(
    folder: Path, settings: Settings, grid: Grid, maps: Sequence[str], fit: bool, report: Report
) -> dict[str, Any]:
    """Returns what the JSON holds."""
    with atomic_folder(folder) as write:
        surveying = partial(_surveyed, settings, grid, maps, fit)
        with in_background(surveying, stage(report, 0.0, 0.85)) as survey:
            looks, found = _baked(settings, grid, maps)
            rasters, scale = survey()
        rasters, heights = rasters | looks, scale.metres(rasters["height"])
        notes = level_notes(settings, grid, maps, folder, scale)
        if "rivers" in maps:
            notes["rivers"] = write("rivers.geojson", river_lines(settings, grid, heights))
            notes["lakes"] = write("lakes.geojson", lake_outlines(settings, grid))
        if found:
            table, said = plant_table(found, grid, heights, settings.water.level)
            notes["plants"] = {"file": write("plants.csv", table), **said}
        wanted = {kind: each for kind, each in rasters.items() if kind.split("_")[0] in maps}
        notes["tiles"] = list(_tiles(write, grid, wanted, scale, stage(report, 0.85, 1.0)))
        write(NOTES_NAME, json.dumps(notes, indent=2).encode() + b"\n")
    return notes


def _surveyed(
    settings: Settings, grid: Grid, maps: Sequence[str], fit: bool, report: Report
) -> tuple[Rasters, HeightScale]:
    kinds = [kind for kind in ("normal", "biome", "lava", "water") if kind in maps]
    sampler = partial(_sampled, kinds, settings, grid.shortest_m)
    samples = grid.fill(Ground.of(settings), sampler, report, NORMALS_APRON)
    scale = HeightScale.of(settings)
    if fit:
        scale = HeightScale.fitting(np.stack([samples["height"], samples["water_level"]]))
    rasters = {kind: samples[kind] for kind in kinds}
    for kind in ("height", "water_level"):
        rasters[kind] = np.stack([scale.levels(row.astype(float)) for row in samples[kind]])
    return rasters, scale


def _sampled(
    kinds: list[str], settings: Settings, shortest_m: float, x: Array, z: Array
) -> NDArray[np.void]:
    survey = Ground.of(settings).survey(x, z, shortest_m)
    inside = (slice(NORMALS_APRON, -NORMALS_APRON),) * 2
    planes = {
        "height": survey.height.astype(np.float32)[inside],
        "water_level": np.maximum(survey.surface, settings.water.level).astype(np.float32)[inside],
    }
    for kind in kinds:
        image = as_image(kind, settings, values_of(kind, settings, survey))
        planes[kind] = image if kind == "normal" else image[inside]
    return _as_records(planes)


def _baked(settings: Settings, grid: Grid, maps: Sequence[str]) -> tuple[Rasters, Found | None]:
    """What needs OpenGL."""
    rasters: Rasters = {}
    if not {"colour", "splat", "plants"} & set(maps):
        return rasters, None
    with baker_of(settings) as baker:
        if "colour" in maps or "splat" in maps:
            texels = baked(baker, grid, _colour_and_splat, silent)
            rasters = {kind: texels[kind] for kind in ("colour", "splat")}
        return rasters, find_plants(baker, grid, silent) if "plants" in maps else None


def _colour_and_splat(values: NDArray[np.float32]) -> NDArray[np.void]:
    weights = weights_as_bytes(splat_weights(values))
    return _as_records({"colour": srgb_colour(values), "splat": weights})


def _as_records(planes: Rasters) -> NDArray[np.void]:
    """Rasters of one shape as one array, with a field for each."""
    fields = [(name, each.dtype, each.shape[2:]) for name, each in planes.items()]
    records = np.empty(next(iter(planes.values())).shape[:2], fields)
    for name, each in planes.items():
        records[name] = each
    return records


def _tiles(
    write: Write, grid: Grid, rasters: Rasters, scale: HeightScale, report: Report
) -> Iterator[dict[str, Any]]:
    """Writes each tile's files, and gives its entry in the JSON."""
    (across, down), cells = grid.tiles, grid.resolution - 1
    for done, (row, column) in enumerate(np.ndindex(down, across), start=1):
        part = tuple(slice(each * cells, (each + 1) * cells + 1) for each in (row, column))
        files = {}
        for kind, raster in rasters.items():
            for name, suffix, values in _files_of(kind, raster[part]):
                content = encoded(np.ascontiguousarray(values), suffix, kind == "biome")
                files[name] = write(f"{name}_x{column}_y{row}{suffix}", content)
        x, z = (column + 0.5 - across / 2) * grid.extent, (row + 0.5 - down / 2) * grid.extent
        own = replace(grid, centre_x=x, centre_z=z, tiles=(1, 1))
        yield {"column": column, "row": row, **tile_notes(own, scale), "files": files}
        report(done, across * down)


def _files_of(kind: str, values: NDArray[Any]) -> Iterator[tuple[str, str, NDArray[Any]]]:
    if kind == "splat":
        yield from splat_files(values)
    else:
        forms = HEIGHT_FILES if kind == "height" else [(kind, ".png")]
        yield from ((name, suffix, values) for name, suffix in forms)
