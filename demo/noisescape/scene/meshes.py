"""From a file, or from trimesh's objects, to one joined mesh with all its textures in an array."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import trimesh
from numpy.typing import NDArray
from PIL import Image

from noisescape.errors import InputError
from noisescape.render.solids.models import BLENDED, VERTEX, Geometry
from noisescape.world.colour import linear_from
from noisescape.world.terrain.dual import Array

PLAIN_ROUGHNESS = 0.7  # of a mesh that has colours and no material
SMOOTH_COSINE = (
    0.85  # without normals, a vertex is smooth if all its faces lean less than 32 degrees
)
LARGEST_TEXTURE = 2048  # texels along a side
MOST_TEXELS = 2**26  # of one model; larger sets of textures are halved until they fit
MOST_LAYERS = 256  # that OpenGL 3.3 promises
# Quarter turns that bring each axis of the file round to north, where a yaw of 0 points.
NOSES = {"-z": 0, "+x": 1, "+z": 2, "-x": 3}
_GLTF = ("glb", "gltf")


def geometry_of(source: object, nose: str) -> Geometry:
    """`source` is a path, a trimesh.Trimesh or a trimesh.Scene."""
    name = str(source) if isinstance(source, Path) else "the model"
    from_gltf = isinstance(source, Path) and source.suffix.lower()[1:] in _GLTF
    turn = trimesh.transformations.rotation_matrix(NOSES[nose] * np.pi / 2, (0, 1, 0)).round()
    images: dict[int, Image.Image] = {}
    vertices, triangles, count = [], [], 0
    try:
        for mesh, transform in _parts(_loaded(source) if isinstance(source, Path) else source):
            own, faces = _part(mesh, turn @ transform, images, from_gltf or _is_gltf(mesh))
            vertices.append(own)
            triangles.append(faces + count)
            count += len(own)
        textures = _texture_array(list(images.values()))
    except InputError:
        raise
    except Exception as error:  # trimesh and Pillow raise all kinds on a damaged file
        raise InputError(f"{name} cannot be read as a model: {error}") from error
    if not vertices:
        raise InputError(f"{name} has no triangles")
    joined = np.concatenate(vertices)
    if not np.isfinite(joined.view(np.float32)).all():
        raise InputError(f"{name} has vertices that are not finite numbers")
    return Geometry(joined, np.concatenate(triangles).astype(np.uint32), textures)


def _loaded(path: Path) -> object:
    return trimesh.load(path, force="scene", process=False)


def _is_gltf(mesh: Any) -> bool:
    return getattr(getattr(mesh, "source", None), "file_type", None) in _GLTF


def _parts(source: object) -> Iterator[tuple[Any, Array]]:
    """Each mesh, with the matrix that places it. Lines and points are left out."""
    if isinstance(source, trimesh.Trimesh):
        source = trimesh.Scene(source)
    if not isinstance(source, trimesh.Scene):
        raise InputError(
            f"a model is a path, a trimesh.Trimesh or a trimesh.Scene, not {type(source).__name__}"
        )
    for node in source.graph.nodes_geometry:
        transform, name = source.graph[node]
        mesh = source.geometry.get(name or "")
        if isinstance(mesh, trimesh.Trimesh) and len(mesh.faces):
            yield mesh, transform


def _part(
    mesh: Any, transform: Array, images: dict[int, Image.Image], gltf: bool
) -> tuple[NDArray[Any], NDArray[Any]]:
    faces, visual = np.asarray(mesh.faces), mesh.visual
    vertices = np.zeros(len(mesh.vertices), VERTEX)
    vertices["position"] = trimesh.transform_points(mesh.vertices, transform)
    normals = _normals(mesh) @ np.linalg.pinv(transform[:3, :3])
    vertices["vertexNormal"] = normals / np.maximum(np.linalg.norm(normals, axis=1), 1e-30)[:, None]
    vertices["vertexUvAndFinish"][:, 2] = PLAIN_ROUGHNESS
    if visual.kind == "texture" or hasattr(visual, "material"):
        _apply_material(vertices, visual, images, gltf)
    elif visual.kind == "face":  # each triangle needs corners of its own
        vertices, faces = vertices[faces.ravel()], np.arange(faces.size).reshape(-1, 3)
        vertices["vertexColour"] = np.repeat(_linear(visual.face_colors, gltf), 3, axis=0)
    else:
        vertices["vertexColour"] = _linear(visual.vertex_colors, gltf)
    return vertices, faces


def _normals(mesh: Any) -> Array:
    """The mesh's own if it has any. Otherwise smooth ones, and zero at a sharp edge."""
    if "vertex_normals" in mesh._cache:
        return np.asarray(np.nan_to_num(mesh.vertex_normals))
    summed = np.zeros((len(mesh.vertices), 3))
    np.add.at(summed, mesh.faces, mesh.face_normals[:, None] * mesh.face_angles[..., None])
    summed /= np.maximum(np.linalg.norm(summed, axis=1), 1e-30)[:, None]
    cosines = (summed[mesh.faces] * mesh.face_normals[:, None]).sum(axis=-1)
    summed[mesh.faces[cosines < SMOOTH_COSINE]] = 0.0
    return summed


def _linear(colours: Any, already_linear: bool) -> Array:
    """RGBA from 0 to 1. glTF's colours are linear, and all others are taken to be sRGB."""
    given = np.asarray(colours)
    rgba = np.ones((*given.shape[:-1], 4))
    rgba[..., : given.shape[-1]] = given / (
        np.iinfo(given.dtype).max if given.dtype.kind == "u" else 1
    )
    if not already_linear:
        rgba[..., :3] = linear_from(rgba[..., :3])
    return rgba


def _apply_material(
    vertices: NDArray[Any], visual: Any, images: dict[int, Image.Image], gltf: bool
) -> None:
    material = visual.material
    is_pbr = isinstance(material, trimesh.visual.material.PBRMaterial)
    pbr = material if is_pbr else material.to_pbr()
    # trimesh gives a plain textured material a grey tint that nobody asked for.
    untinted = pbr.baseColorFactor is None or (not is_pbr and pbr.baseColorTexture is not None)
    vertices["vertexColour"] = 1.0 if untinted else _linear(pbr.baseColorFactor, is_pbr)
    if (tints := visual.vertex_attributes.get("color")) is not None:
        vertices["vertexColour"] *= _linear(tints, gltf)

    roughness = pbr.roughnessFactor if pbr.roughnessFactor is not None else 1.0
    metalness = pbr.metallicFactor if pbr.metallicFactor is not None else float(gltf)
    vertices["vertexUvAndFinish"][:, 2:] = roughness, metalness
    if pbr.emissiveFactor is not None:
        vertices["vertexEmission"][:, :3] = pbr.emissiveFactor
    cut_offs = {"MASK": 0.5 if pbr.alphaCutoff is None else pbr.alphaCutoff, "BLEND": BLENDED}
    vertices["vertexEmission"][:, 3] = cut_offs.get(pbr.alphaMode, 0.0)

    if visual.uv is not None:
        vertices["vertexUvAndFinish"][:, :2] = np.asarray(visual.uv)[:, :2]
        maps = pbr.baseColorTexture, pbr.metallicRoughnessTexture, pbr.emissiveTexture
        for column, image in enumerate((*maps, pbr.normalTexture)):
            if image is not None:
                images.setdefault(id(image), image)
                vertices["vertexLayers"][:, column] = 1 + list(images).index(id(image))


def _texture_array(images: list[Image.Image]) -> NDArray[np.uint8]:
    """All at the size of the largest, after a white one."""
    if len(images) >= MOST_LAYERS:
        raise InputError(f"a model may have {MOST_LAYERS - 1} textures, not {len(images)}")
    sides = (max([1, *(image.size[axis] for image in images)]) for axis in (0, 1))
    width, height = (min(side, LARGEST_TEXTURE) for side in sides)
    while width * height * (len(images) + 1) > MOST_TEXELS:
        width, height = -(-width // 2), -(-height // 2)
    layers = np.full((len(images) + 1, height, width, 4), 255, np.uint8)
    for layer, image in zip(layers[1:], images, strict=True):
        resized = image.convert("RGBA").resize((width, height), Image.Resampling.BILINEAR)
        layer[:] = np.asarray(resized)[::-1]
    return layers
