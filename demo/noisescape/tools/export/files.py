"""Checks a request for an export, and writes it with its JSON."""

import json
import logging
import math
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from noisescape.drainage.checks import WIDEST_SQUARE_M
from noisescape.errors import InputError
from noisescape.progress import Report, silent
from noisescape.settings import Settings, Setup
from noisescape.settings.atomic import atomic_file, check_writable
from noisescape.settings.heightmap.location import sidecar_of
from noisescape.settings.limits import (
    MAX_EXTENT_M,
    MAX_MAP_SIDE,
    MAX_MESH_SIDE,
    MAX_TEXTURED_EXTENT_M,
)
from noisescape.tools.export.effort import note_if_long
from noisescape.tools.export.encoding import encoded
from noisescape.tools.export.grid import Grid
from noisescape.tools.export.maps import NORMALS_APRON, HeightScale, exact_values, image_values
from noisescape.tools.export.notes import UNITY_TALLEST_M, export_notes
from noisescape.tools.export.placing import centre_ahead, sea_share
from noisescape.tools.export.workers import most_workers
from noisescape.tools.options import bounded, one_of, tile_counts
from noisescape.world.flight.placement import start_camera
from noisescape.world.terrain.ground import Ground

HEIGHTS_16_BIT = (".png", ".r16", ".raw")
SUFFIXES = {
    "height": (*HEIGHTS_16_BIT, ".npy", ".glb"),
    **dict.fromkeys(("normal", "biome", "lava", "colour", "splat", "water"), (".png", ".npy")),
}
BAKED_KINDS = ("colour", "splat")  # which the shaders draw, as coarsely as they are sampled
DEFAULT_EXTENT_M = 16384.0
DEFAULT_MAP_SIDE = 1025
DEFAULT_MESH_SIDE = 513
MOSTLY = 0.5

Content = NDArray[Any] | bytes

log = logging.getLogger("noisescape")


@dataclass(frozen=True)
class Request:
    """The options of `noisescape export`, as they were typed."""

    kind: str | Sequence[str] | None = None
    extent: object = None
    resolution: object = None
    ahead: bool = False
    fit: bool = False
    textured: bool = False
    coarse: bool = False
    tiles: str | Sequence[int] | None = None


def export(path: Path, setup: Setup, request: Request, report: Report = silent) -> list[Path]:
    """Write a square of the world. Returns the paths that were written, the JSON's last."""
    settings, suffix = setup.settings, path.suffix.lower()
    refuse_caves(settings)
    kinds = _kinds_of(request.kind)
    if request.tiles is not None or len(kinds) > 1:
        return [_export_level(path, setup, request, kinds, report)]
    kind = _checked_kind(path, kinds[0] if kinds else "height", request)
    grid = square_of(setup, request, is_mesh=suffix == ".glb")
    plants_path, notes_path = path.with_name(f"{path.name}.csv"), sidecar_of(path)
    for each in (path, notes_path, *[plants_path] * request.textured):
        check_writable(each)
    ground = Ground.of(settings)
    if not (grid.coarse or kind in BAKED_KINDS):
        note_if_long(ground, grid.extent, grid.resolution, most_workers())
    _note_sea(settings, grid, request)

    scale = HeightScale.of(settings)
    extra: dict[str, Any] = {}
    files: dict[Path, Content] = {}
    if request.textured:
        from noisescape.tools.export.textured import textured_mesh  # trimesh is slow to import

        files[path], files[plants_path], extra = textured_mesh(settings, grid, report)
        extra["plants"]["file"] = plants_path.name
    elif request.fit:
        heights = grid.fill(ground, partial(exact_values, kind, settings, grid.shortest_m), report)
        scale = HeightScale.fitting(heights)
        files[path] = np.stack([scale.levels(row.astype(float)) for row in heights])
    else:
        files[path] = _sample(settings, grid, kind, suffix, report)
    notes = export_notes(settings, grid, kind, path, scale) | extra
    if suffix == ".raw":
        _note_unity(notes["engines"], request)
    files[notes_path] = json.dumps(notes, indent=2).encode() + b"\n"
    with ExitStack() as drafts:
        for each, content in reversed(files.items()):
            file = drafts.enter_context(atomic_file(each))
            _write(file, content, kind, suffix)
            file.flush()  # a full disk shows now, while the old files still agree
    return list(files)


def _export_level(
    folder: Path, setup: Setup, request: Request, kinds: list[str], report: Report
) -> Path:
    from noisescape.tools.export.level import MAPS, NOTES_NAME, USUAL_MAPS, write_level

    maps = [one_of("map", kind, MAPS) for kind in kinds or USUAL_MAPS]
    if request.textured:
        raise InputError("--textured makes one mesh, and does not go with --tiles or several maps")
    if any(folder.suffix.lower() in each for each in SUFFIXES.values()):
        raise InputError(f"{folder}: tiles and several maps go in a folder; leave out the ending")
    settings, grid = setup.settings, square_of(setup, request)
    if not grid.coarse:
        scale = math.sqrt(math.prod(grid.tiles))
        sizes = scale * grid.extent, round(scale * grid.resolution)
        note_if_long(Ground.of(settings), *sizes, most_workers())
    _note_sea(settings, replace(grid, extent=max(grid.tiles) * grid.extent), request)
    notes = write_level(folder, settings, grid, maps, request.fit, report)
    if "height" in maps:
        _note_unity(notes["tiles"][0]["engines"], request)
    return folder / NOTES_NAME


def refuse_caves(settings: Settings) -> None:
    """Heights of the land would pass for those of the caves, which are what is on screen."""
    if settings.caves.enabled:
        raise InputError(
            "caves have a roof over their floor, so they have no height and no map. "
            "Set caves.enabled=false for this seed's land."
        )


def square_of(setup: Setup, request: Request, is_mesh: bool = False) -> Grid:
    """A heightmap or an island is taken whole, unless an extent or a position is given."""
    settings, resolution = setup.settings, request.resolution
    if resolution is None:
        resolution = DEFAULT_MESH_SIDE if is_mesh else DEFAULT_MAP_SIDE
    side = bounded("resolution", resolution, 2, MAX_MESH_SIDE if is_mesh else MAX_MAP_SIDE)
    tiles = tile_counts(request.tiles, int(side))
    size_m = Ground.of(settings).size_m
    whole = max(size_m or [DEFAULT_EXTENT_M])
    extent = whole / max(tiles) if request.extent is None else request.extent
    most = MAX_TEXTURED_EXTENT_M if request.textured else MAX_EXTENT_M
    if request.tiles is not None or len(_kinds_of(request.kind)) > 1:
        most = WIDEST_SQUARE_M / max(tiles)
    metres = bounded("extent", extent, 1.0, most)
    if request.ahead:
        x, z = centre_ahead(settings, start_camera(settings, setup.vantage), max(tiles) * metres)
    elif size_m and not setup.vantage.at:
        x, z = 0.0, 0.0
    else:
        x, _, z = setup.vantage.at or start_camera(settings, setup.vantage).position
    return Grid(x, z, metres, int(side), request.coarse, tiles)


def _kinds_of(given: str | Sequence[str] | None) -> list[str]:
    """From words, each of which may be a list with commas."""
    words = [] if given is None else given if isinstance(given, list | tuple) else [given]
    kinds = (kind.strip().lower() for word in words for kind in str(word).split(","))
    return list(dict.fromkeys("colour" if kind == "color" else kind for kind in kinds))


def _checked_kind(path: Path, word: str, request: Request) -> str:
    if word in ("rivers", "plants"):
        raise InputError(f"{word} are part of a level: add --tiles 1x1, and name a folder")
    kind, suffix = one_of("map", word, SUFFIXES), path.suffix.lower()
    if suffix not in SUFFIXES[kind]:
        raise InputError(f"{path}: a {kind} map's name must end in {', '.join(SUFFIXES[kind])}")
    if request.textured and suffix != ".glb":
        raise InputError(f"{path}: --textured makes a mesh, whose name must end in .glb")
    if request.fit and not (kind == "height" and suffix in HEIGHTS_16_BIT):
        raise InputError(f"{path}: --fit is for heights in 16 bits: {', '.join(HEIGHTS_16_BIT)}")
    return kind


def _note_unity(engines: dict[str, Any], request: Request) -> None:
    if not engines["unity"]["height_fits"]:
        advice = "" if request.fit else "; --fit spans only this square's own heights"
        log.warning("Unity takes no terrain over %s m tall%s.", f"{UNITY_TALLEST_M:,}", advice)


def _note_sea(settings: Settings, grid: Grid, request: Request) -> None:
    """An island that is taken whole is meant to have sea round it."""
    whole = Ground.of(settings).size_m and (grid.centre_x, grid.centre_z) == (0.0, 0.0)
    if not whole and (share := sea_share(settings, grid)) > MOSTLY:
        advice = "--ahead takes the land that the view looks at"
        if request.ahead:
            advice = "a smaller --extent, or another view, may hold more land"
        log.warning("%.0f%% of this square is sea bed; %s.", 100 * share, advice)


def _sample(settings: Settings, grid: Grid, kind: str, suffix: str, report: Report) -> Content:
    if kind in BAKED_KINDS:
        from noisescape.tools.export.surface import surface_map  # the only maps that need OpenGL

        return surface_map(settings, grid, kind, suffix == ".npy", report)
    if suffix == ".glb":
        from noisescape.tools.export.mesh import mesh_bytes  # trimesh is slow to import

        return mesh_bytes(settings, grid, report)
    values = exact_values if suffix == ".npy" else image_values
    sampler = partial(values, kind, settings, grid.shortest_m)
    return grid.fill(Ground.of(settings), sampler, report, NORMALS_APRON * (kind == "normal"))


def _write(file: BinaryIO, content: Content, kind: str, suffix: str) -> None:
    if isinstance(content, bytes):
        file.write(content)
    elif suffix == ".npy":
        np.save(file, content)
    else:
        file.write(encoded(content, suffix, kind == "biome"))
