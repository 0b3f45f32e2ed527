"""A binary glTF of the ground with its textures and its water, and a table of its plants."""

from typing import Any, NamedTuple, cast

import numpy as np
import trimesh
from numpy.typing import NDArray
from PIL import Image
from trimesh.visual import TextureVisuals
from trimesh.visual.material import PBRMaterial

from noisescape.progress import Report, stage
from noisescape.render.baking import Output
from noisescape.render.gl.uniforms import Floats
from noisescape.settings import Settings
from noisescape.tools.export.grid import Grid, on_triangles
from noisescape.tools.export.maps import as_bytes
from noisescape.tools.export.mesh import triangles_of, vertices_of
from noisescape.tools.export.plant_table import find_plants, plant_table
from noisescape.tools.export.surface import baked, baker_of, srgb_colour
from noisescape.world.colour import srgb_of
from noisescape.world.terrain.dual import Array

TEXELS_PER_CELL = 4
TEXTURE_SIDES = 256, 4096
RIVER_LIFT = 0.03  # of a cell: a river lies this far over the mesh, so that the two do not flicker
EMISSIVE_STRENGTH = 4.0
WATER_ROUGHNESS = 0.15
ROWS_AT_ONCE = 128

_TEXEL = np.dtype(
    [("colour", "u1", 3), ("normal", "f2", 3), ("water", "u1", 4), ("emission", "u1", 3)]
)
# From the sea's corners down to the four under them. They hide the bed at the square's edge.
_SEA_WALLS = [
    face for a, b in ((1, 0), (0, 2), (2, 3), (3, 1)) for face in ((a, a + 4, b), (b, a + 4, b + 4))
]
_LINEAR, _TRILINEAR, _CLAMP_TO_EDGE = 9729, 9987, 33071  # glTF uses OpenGL's numbers


class Textured(NamedTuple):
    glb: bytes
    plants: bytes  # CSV
    notes: dict[str, Any]  # for the JSON


def textured_mesh(settings: Settings, grid: Grid, report: Report) -> Textured:
    """X and Z are measured from the centre of the square, in the mesh and in the table."""
    vertices = vertices_of(settings, grid, stage(report, 0.0, 0.3))
    side = min(max(TEXELS_PER_CELL * (grid.resolution - 1), TEXTURE_SIDES[0]), TEXTURE_SIDES[1])
    with baker_of(settings) as baker:
        fine = Grid(grid.centre_x, grid.centre_z, grid.extent, side)
        texels = baked(baker, fine, _encoded, stage(report, 0.3, 0.7))
        found = find_plants(baker, grid, stage(report, 0.7, 1.0))
    plants, notes = plant_table(found, grid, vertices["height"], settings.water.level)

    scene = trimesh.Scene()
    scene.add_geometry(_ground(grid, vertices, texels), "ground", "ground")
    if texels["water"][..., 3].any():
        scene.add_geometry(_water(settings, grid, vertices, texels["water"]), "water", "water")
    glb = scene.export(file_type="glb", include_normals=True, tree_postprocessor=_complete)
    return Textured(cast(bytes, glb), plants, {"texture_side": side, "plants": notes})


def _encoded(values: Floats) -> NDArray[np.void]:
    texels = np.empty(values.shape[1:3], _TEXEL)
    water, emission = values[Output.WATER], values[Output.EMISSION, ..., :3]
    texels["colour"], texels["normal"] = srgb_colour(values), values[Output.NORMAL, ..., :3]
    texels["water"] = as_bytes(np.dstack([srgb_of(water[..., :3]), water[..., 3]]))
    brightest = np.maximum(emission.max(axis=-1, keepdims=True), EMISSIVE_STRENGTH)
    texels["emission"] = as_bytes(srgb_of(emission / brightest))
    return texels


def _ground(grid: Grid, vertices: NDArray[np.void], texels: NDArray[np.void]) -> trimesh.Trimesh:
    glows = bool(texels["emission"].any())
    material = PBRMaterial(
        "ground",
        baseColorTexture=Image.fromarray(texels["colour"]),
        normalTexture=Image.fromarray(_tangent_space(texels["normal"], vertices["normal"])),
        emissiveTexture=Image.fromarray(texels["emission"]) if glows else None,
        emissiveFactor=[1.0, 1.0, 1.0] if glows else None,
        metallicFactor=0.0,
        roughnessFactor=1.0,
    )
    normals = vertices["normal"].reshape(-1, 3)
    points = np.column_stack([_offsets(grid), vertices["height"].ravel()])[:, [0, 2, 1]]
    mesh = _mesh(grid, points, triangles_of(grid.resolution), normals, material)
    tangents = np.column_stack([_eastward(normals), np.ones(len(normals))])
    mesh.vertex_attributes["TANGENT"] = tangents.astype(np.float32)
    return mesh


def _water(
    settings: Settings, grid: Grid, vertices: NDArray[np.void], texture: NDArray[np.uint8]
) -> trimesh.Trimesh:
    """A box for the sea, and the ground's own triangles, lifted, for rivers and lakes."""
    sea, offsets, side = settings.water.level, _offsets(grid), grid.resolution
    surface, triangles = vertices["surface"].ravel(), triangles_of(side)
    inland = vertices["by_water"].ravel()[triangles].any(axis=1)
    used, faces = np.unique(triangles[inland], return_inverse=True)
    heights = np.maximum(surface[used] + RIVER_LIFT * grid.spacing * (surface[used] > sea), sea - 1)
    corners = offsets[[0, side - 1, side * (side - 1), side * side - 1]]
    bed = min(float(vertices["height"].min()), sea) - 1.0
    places = np.concatenate([corners, corners, offsets[used]])
    points = np.column_stack([places, np.r_[[sea] * 4, [bed] * 4, heights]])[:, [0, 2, 1]]
    material = PBRMaterial(
        "water",
        baseColorTexture=Image.fromarray(texture),
        alphaMode="BLEND",
        metallicFactor=0.0,
        roughnessFactor=WATER_ROUGHNESS,
    )
    faces = np.concatenate([triangles_of(2), _SEA_WALLS, 8 + faces.reshape(-1, 3)])
    return _mesh(grid, points, faces, np.tile([0.0, 1.0, 0.0], (len(points), 1)), material)


def _mesh(
    grid: Grid, points: Array, faces: NDArray[Any], normals: NDArray[Any], material: PBRMaterial
) -> trimesh.Trimesh:
    """The texture's outermost texels lie on the square's edges. trimesh counts V from the south."""
    side = material.baseColorTexture.width
    uv = 0.5 + points[:, [0, 2]] * (1.0, -1.0) * (side - 1) / (side * grid.extent)
    visual = TextureVisuals(uv=uv, material=material)
    return trimesh.Trimesh(points, faces, vertex_normals=normals, visual=visual, process=False)


def _offsets(grid: Grid) -> Array:
    x, z = grid.axes()
    return np.stack(np.meshgrid(x - grid.centre_x, z - grid.centre_z), axis=-1).reshape(-1, 2)


def _eastward(normals: NDArray[Any]) -> NDArray[Any]:
    """The unit tangent that runs east."""
    tangents = np.stack([normals[..., 1], -normals[..., 0], 0.0 * normals[..., 0]], axis=-1)
    return np.asarray(tangents / np.linalg.norm(tangents, axis=-1, keepdims=True))


def _tangent_space(fine: NDArray[Any], coarse: NDArray[Any]) -> NDArray[np.uint8]:
    """The normals of the texels, as seen from those that the mesh has there."""
    result, steps = np.empty(fine.shape, np.uint8), np.linspace(0.0, len(coarse) - 1, len(fine))
    for first in range(0, len(fine), ROWS_AT_ONCE):
        rows = slice(first, first + ROWS_AT_ONCE)
        up = on_triangles(coarse, *np.meshgrid(steps, steps[rows]))
        up /= np.linalg.norm(up, axis=-1, keepdims=True)
        east = _eastward(up)
        seen = [(fine[rows] * axis).sum(axis=-1) for axis in (east, np.cross(up, east), up)]
        result[rows] = as_bytes(0.5 + 0.5 * np.stack(seen, axis=-1))
    return result


def _complete(tree: dict[str, Any]) -> None:
    """What trimesh has no words for: tangents, samplers, and light that is brighter than white."""
    for mesh in tree["meshes"]:
        attributes = mesh["primitives"][0]["attributes"]
        if "_TANGENT" in attributes:
            attributes["TANGENT"] = attributes.pop("_TANGENT")
    wrapping = {"wrapS": _CLAMP_TO_EDGE, "wrapT": _CLAMP_TO_EDGE}
    tree["samplers"] = [{"magFilter": _LINEAR, "minFilter": _TRILINEAR, **wrapping}]
    for texture in tree["textures"]:
        texture["sampler"] = 0
    for material in tree["materials"]:
        if "emissiveTexture" in material:
            name = "KHR_materials_emissive_strength"
            material["extensions"] = {name: {"emissiveStrength": EMISSIVE_STRENGTH}}
            tree["extensionsUsed"] = [name]
