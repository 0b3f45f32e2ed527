"""Checks a request for an export, and writes it with its JSON."""

import json
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from noisescape.errors import InputError
from noisescape.settings import Settings, Setup
from noisescape.settings.atomic import atomic_file, check_writable
from noisescape.settings.limits import MAX_EXTENT_M, MAX_MAP_SIDE, MAX_MESH_SIDE
from noisescape.tools.export.grid import Grid
from noisescape.tools.export.maps import NORMALS_APRON, exact_values, image_values
from noisescape.tools.export.notes import export_notes
from noisescape.tools.options import bounded, one_of
from noisescape.tools.placement import start_camera
from noisescape.tools.progress import Report, silent
from noisescape.world.terrain.biomes import BIOMES

SUFFIXES = {
    "height": (".png", ".r16", ".raw", ".npy", ".glb"),
    "normal": (".png", ".npy"),
    "biome": (".png", ".npy"),
    "lava": (".png", ".npy"),
}
DEFAULT_EXTENT_M = 16384.0
DEFAULT_MAP_SIDE = 1025
DEFAULT_MESH_SIDE = 513
PNG_EFFORT = 3  # of 9; more takes several times as long for a few per cent


def export(
    path: Path,
    setup: Setup,
    kind: str = "height",
    extent: object = None,
    resolution: object = None,
    report: Report = silent,
) -> Path:
    """Write the square centred on the setup's position. Returns the path of its JSON."""
    refuse_caves(setup.settings)
    kind, suffix = one_of("map", kind, SUFFIXES), path.suffix.lower()
    if suffix not in SUFFIXES[kind]:
        raise InputError(f"{path}: a {kind} map's name must end in {', '.join(SUFFIXES[kind])}")
    grid = _grid(setup, extent, resolution, is_mesh=suffix == ".glb")
    notes_path = path.with_name(f"{path.name}.json")
    check_writable(path)
    check_writable(notes_path)

    content = _sample(setup.settings, grid, kind, suffix, report)
    notes = export_notes(setup.settings, grid, kind, suffix)
    with atomic_file(notes_path) as notes_file:
        notes_file.write(json.dumps(notes, indent=2).encode() + b"\n")
        notes_file.flush()  # a full disk shows now, while the old pair of files still agree
        with atomic_file(path) as file:
            _write(file, content, kind, suffix)
    return notes_path


def refuse_caves(settings: Settings) -> None:
    """Heights of the land would pass for those of the caves, which are what is on screen."""
    if settings.caves.enabled:
        raise InputError(
            "caves have a roof over their floor, so they have no height and no map. "
            "Set caves.enabled=false for this seed's land."
        )


def _grid(setup: Setup, extent: object, resolution: object, is_mesh: bool) -> Grid:
    if resolution is None:
        resolution = DEFAULT_MESH_SIDE if is_mesh else DEFAULT_MAP_SIDE
    side = bounded("resolution", resolution, 2, MAX_MESH_SIDE if is_mesh else MAX_MAP_SIDE)
    metres = bounded("extent", DEFAULT_EXTENT_M if extent is None else extent, 1.0, MAX_EXTENT_M)
    x, _, z = setup.vantage.at or start_camera(setup.settings, setup.vantage).position
    return Grid(x, z, metres, int(side))


def _sample(
    settings: Settings, grid: Grid, kind: str, suffix: str, report: Report
) -> NDArray[Any] | bytes:
    if suffix == ".glb":
        from noisescape.tools.export.mesh import mesh_bytes  # trimesh is slow to import

        return mesh_bytes(settings, grid, report)
    sampler = exact_values if suffix == ".npy" else image_values
    return grid.fill(partial(sampler, kind, settings), report, NORMALS_APRON * (kind == "normal"))


def _write(file: BinaryIO, content: NDArray[Any] | bytes, kind: str, suffix: str) -> None:
    if isinstance(content, bytes):
        file.write(content)
    elif suffix == ".npy":
        np.save(file, content)
    elif suffix == ".png":
        image = Image.fromarray(content)
        if kind == "biome":
            image.putpalette([channel for biome in BIOMES for channel in biome.colour])
        image.save(file, "PNG", compress_level=PNG_EFFORT)
    else:
        rows = content[::-1] if suffix == ".raw" else content  # Unity starts at the south edge
        file.write(rows.astype("<u2").tobytes())
