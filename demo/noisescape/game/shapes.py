"""The game's models, built from cross-sections. A nose points along -Z, and Y is up."""

from typing import Any

import numpy as np
import trimesh
from numpy.typing import ArrayLike
from trimesh.visual import TextureVisuals
from trimesh.visual.material import PBRMaterial

from noisescape.game.motion import Array

Paint = dict[str, Any]  # glTF's names. Colours are linear

WHITE: Paint = {"baseColorFactor": (0.86, 0.86, 0.84, 1.0), "roughnessFactor": 0.28}
ORANGE: Paint = {"baseColorFactor": (0.9, 0.16, 0.015, 1.0), "roughnessFactor": 0.35}
GLASS: Paint = {"baseColorFactor": (0.01, 0.03, 0.06, 1.0), "roughnessFactor": 0.08}
FEATHERS: Paint = {"baseColorFactor": (0.8, 0.8, 0.76, 1.0), "emissiveFactor": (0.25, 0.25, 0.25)}
GHOST: Paint = {
    "baseColorFactor": (0.2, 0.5, 0.6, 0.55),
    "emissiveFactor": (0.2, 0.7, 0.9),
    "alphaMode": "BLEND",
}
NEXT_RING: Paint = {"baseColorFactor": (0.9, 0.3, 0.02, 1.0), "emissiveFactor": (1.0, 0.33, 0.02)}
LATER_RING: Paint = {"baseColorFactor": (0.6, 0.6, 0.6, 1.0), "emissiveFactor": (0.2, 0.24, 0.3)}

# Tables of cross-sections, in metres. A body's rows are Z, half-width, half-height and middle Y.
FUSELAGE = [
    (-3.05, 0.0, 0.0, -0.12),
    (-2.97, 0.09, 0.08, -0.12),
    (-2.7, 0.2, 0.19, -0.1),
    (-2.2, 0.3, 0.3, -0.06),
    (-1.5, 0.36, 0.39, -0.02),
    (-0.6, 0.37, 0.45, 0.03),
    (0.3, 0.31, 0.39, 0.08),
    (1.2, 0.2, 0.24, 0.13),
    (2.2, 0.13, 0.15, 0.17),
    (4.6, 0.07, 0.1, 0.2),
    (4.95, 0.0, 0.0, 0.2),
]
CANOPY = [
    (-2.55, 0.0, 0.0, 0.08),
    (-2.3, 0.17, 0.14, 0.12),
    (-1.8, 0.27, 0.29, 0.17),
    (-1.2, 0.3, 0.36, 0.2),
    (-0.7, 0.27, 0.33, 0.21),
    (-0.2, 0.0, 0.0, 0.36),
]
# A wing's rows are the X, Y and Z of its leading edge, and its chord. Where a control surface hangs
# from it, its chord stops short, at that surface's hinge.
INNER_WING = [(0.0, 0.3, -0.55, 1.3), (4.2, 0.52, -0.5, 1.12), (4.22, 0.52, -0.5, 0.85)]
OUTER_WING = [(4.22, 0.52, -0.5, 0.85), (7.3, 0.79, -0.22, 0.57)]
WING_TIP = [
    (7.3, 0.79, -0.22, 0.57),
    (7.32, 0.79, -0.22, 0.82),
    (8.1, 0.88, -0.05, 0.6),
    (8.42, 1.0, 0.15, 0.42),
    (8.56, 1.5, 0.48, 0.2),
    (8.57, 1.53, 0.62, 0.02),
]
FIN = [(0.0, 0.2, 3.55, 1.05), (0.0, 1.6, 4.1, 0.5)]
TAILPLANE = [(0.0, 1.62, 4.02, 0.55), (1.5, 1.62, 4.25, 0.32), (1.6, 1.62, 4.5, 0.07)]
BIRD_BODY = [(-0.3, 0, 0, 0), (-0.1, 0.07, 0.06, 0), (0.2, 0.04, 0.03, 0), (0.42, 0.12, 0, 0)]
BIRD_WING = [
    (0, 0, -0.12, 0.3),
    (0.45, 0.13, -0.2, 0.36),
    (0.85, 0.16, -0.1, 0.25),
    (1, 0.2, 0.05, 0),
]

THICKNESS = 0.15  # of a wing, as a share of its chord
ROUND = np.linspace(0.0, 2.0 * np.pi, 20, endpoint=False)


def glider(ghostly: bool = False) -> trimesh.Scene:
    """All but its control surfaces."""
    parts = [(_body(FUSELAGE), WHITE), (_body(CANOPY), GLASS), (_wing(FIN), ORANGE)]
    for table, paint in (
        (INNER_WING, WHITE),
        (OUTER_WING, WHITE),
        (WING_TIP, ORANGE),
        (TAILPLANE, WHITE),
    ):
        parts += [(_wing(table) * (side, 1, 1), paint) for side in (-1, 1)]
    return trimesh.Scene(
        [_skin(sections, GHOST if ghostly else paint) for sections, paint in parts]
    )


def control_surface() -> trimesh.Trimesh:
    """A wedge, a unit each way, that is hinged along X and trails toward +Z."""
    wedge = np.array([(0.0, 0.5, 0.0), (0.0, 0.0, 1.0), (0.0, -0.5, 0.0)])
    ends = [wedge * size + (x, 0.0, 0.0) for x, size in ((-0.5, 0), (-0.5, 1), (0.5, 1), (0.5, 0))]
    return _skin(np.array(ends), ORANGE)


def bird() -> trimesh.Scene:
    """Its wings reach a unit to each side."""
    wings = (_wing(BIRD_WING)[:, ::5] * (side, 1, 1) for side in (-1, 1))
    return trimesh.Scene([_skin(each, FEATHERS) for each in (_body(BIRD_BODY)[:, ::5], *wings)])


def ring(paint: Paint, thickness: float) -> trimesh.Trimesh:
    """Of unit radius, round the Z axis."""
    turns, tube = np.linspace(0.0, 2.0 * np.pi, 49)[:, None], ROUND[::2]
    radius, z = 1.0 + thickness * np.cos(tube), thickness * np.sin(tube)
    return _skin(_points(radius * np.cos(turns), radius * np.sin(turns), z), paint)


def _body(table: ArrayLike) -> Array:
    """Ellipses, as (section, point, XYZ)."""
    z, width, height, y = np.array(table, float).T[..., None]
    return _points(width * np.cos(ROUND), y + height * np.sin(ROUND), z)


def _wing(table: ArrayLike) -> Array:
    """Teardrops, each square to the span where it is."""
    x, y, z, chord = np.array(table, float).T[..., None]
    lean = np.arctan2(np.gradient(y, axis=0), np.gradient(x, axis=0))
    back = 0.5 + 0.5 * np.cos(ROUND)
    up = THICKNESS * chord * np.sin(ROUND) * (0.7 - 0.45 * back)
    return _points(x - up * np.sin(lean), y + up * np.cos(lean), z + chord * back)


def _points(x: Array, y: Array, z: Array) -> Array:
    return np.stack(np.broadcast_arrays(x, y, z), axis=-1)


def _skin(sections: Array, paint: Paint) -> trimesh.Trimesh:
    """Triangles from each closed section to the next, with smooth normals."""
    count, points, _ = sections.shape
    near = np.arange((count - 1) * points).reshape(-1, points)
    beside = np.roll(near, -1, axis=1)
    faces = np.stack([near, beside, near + points, beside, beside + points, near + points], -1)
    mesh = trimesh.Trimesh(sections.reshape(-1, 3), faces.reshape(-1, 3), process=False)
    if points > 4:
        normals = np.zeros_like(mesh.vertices)
        np.add.at(normals, mesh.faces, mesh.triangles_cross[:, None])
        mesh = trimesh.Trimesh(
            mesh.vertices, mesh.faces, None, trimesh.util.unitize(normals), process=False
        )
    mesh.visual = TextureVisuals(material=PBRMaterial(metallicFactor=0.0, **paint))
    return mesh
