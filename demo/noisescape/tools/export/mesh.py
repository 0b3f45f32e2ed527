"""The ground as a binary glTF mesh, coloured by biome. glTF too has Y up and counts in metres."""

from functools import partial
from typing import Any, cast

import numpy as np
import trimesh
from numpy.typing import NDArray

from noisescape.progress import Report
from noisescape.settings import Settings
from noisescape.tools.export.grid import Grid
from noisescape.tools.export.maps import MAX_8_BIT, NORMALS_APRON, normals
from noisescape.world.materials import TABLE
from noisescape.world.terrain.biomes import classify
from noisescape.world.terrain.ground import Ground

LAVA_COLOUR = (255, 90, 10)
KNOWN_WATER_M = 150.0  # further from a river than this, a distance to it is only a bound
DISPLAY_GAMMA = 2.2  # glTF's vertex colours are linear; ours are for a screen

_VERTEX = np.dtype(
    [
        ("height", "f4"),
        ("normal", "f4", 3),
        ("colour", "u1", 3),
        ("surface", "f4"),  # of a river or lake, or else the height
        ("by_water", "?"),  # whether one of those may cross a cell that this is a corner of
    ]
)


def mesh_bytes(settings: Settings, grid: Grid, report: Report) -> bytes:
    """X and Z are measured from the centre of the square, since glTF has only float32."""
    samples = vertices_of(settings, grid, report).ravel()
    x, z = grid.axes()
    east, south = np.meshgrid(x - grid.centre_x, z - grid.centre_z)
    mesh = trimesh.Trimesh(
        vertices=np.column_stack([east.ravel(), samples["height"], south.ravel()]),
        faces=triangles_of(grid.resolution),
        vertex_normals=samples["normal"],
        vertex_colors=samples["colour"],
        process=False,
    )
    glb = mesh.export(file_type="glb", include_normals=True, tree_postprocessor=_make_matte)
    return cast(bytes, glb)


def vertices_of(settings: Settings, grid: Grid, report: Report) -> NDArray[np.void]:
    return grid.fill(
        Ground.of(settings), partial(_vertices, settings, grid.shortest_m), report, NORMALS_APRON
    )


def _vertices(
    settings: Settings, shortest_m: float, x: NDArray[np.float64], z: NDArray[np.float64]
) -> NDArray[np.void]:
    survey = Ground.of(settings).survey(x, z, shortest_m)
    ground = np.array([biome.colour for biome in TABLE.biomes])[classify(settings, survey)]
    colour = ground + (LAVA_COLOUR - ground) * survey.lava[..., None]
    vertices = np.empty(x.shape, _VERTEX)
    vertices["height"], vertices["surface"] = survey.height, survey.surface
    vertices["by_water"] = survey.to_water < min(x[0, 1] - x[0, 0], KNOWN_WATER_M)
    vertices["colour"] = np.rint(MAX_8_BIT * (colour / MAX_8_BIT) ** DISPLAY_GAMMA)
    inside = vertices[NORMALS_APRON:-NORMALS_APRON, NORMALS_APRON:-NORMALS_APRON]
    inside["normal"] = normals(x, z, survey.height)
    return inside


def triangles_of(side: int) -> NDArray[np.int64]:
    """Two to a cell, anticlockwise seen from above."""
    north_west = np.arange(side * side).reshape(side, side)[:-1, :-1].reshape(-1, 1)
    corners: NDArray[np.int64] = north_west + np.array([0, side, 1, 1, side, side + 1])
    return corners.reshape(-1, 3)


def _make_matte(tree: dict[str, Any]) -> None:
    """A glTF mesh with no material is drawn as metal."""
    tree["materials"] = [{"name": "ground", "pbrMetallicRoughness": {"metallicFactor": 0.0}}]
    tree["meshes"][0]["primitives"][0]["material"] = 0
