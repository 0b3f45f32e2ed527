"""The game's models, built from cross-sections. A nose points along -Z, and Y is up."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from noisescape.game.motion import Array

# What stage.vert takes. `part` says which pose carries a vertex, and `bird` which of a flock it is.
VERTEX = np.dtype(
    [
        *((name, "f4", 3) for name in ("position", "normal", "albedo", "emission")),
        *((name, "f4") for name in ("roughness", "part", "bird")),
        ("hinge", "f4", 3),  # a point on the line that it turns about
        ("axis", "f4", 3),  # that line's direction
        ("throws", "f4", 3),  # radians that it turns for full ailerons, elevator and airbrakes
    ]
)


class Paint(NamedTuple):
    """Colours are linear."""

    albedo: tuple[float, float, float]
    roughness: float
    emission: tuple[float, float, float] = (0.0, 0.0, 0.0)


class Mesh(NamedTuple):
    vertices: NDArray[np.void]
    triangles: NDArray[np.intp]

    @staticmethod
    def joined(meshes: list["Mesh"]) -> "Mesh":
        starts = np.cumsum([0, *(len(each.vertices) for each in meshes)])
        triangles = [each.triangles + start for each, start in zip(meshes, starts, strict=False)]
        return Mesh(np.concatenate([each.vertices for each in meshes]), np.concatenate(triangles))

    def marked(self, **fields: ArrayLike) -> "Mesh":
        vertices = self.vertices.copy()
        for name, value in fields.items():
            vertices[name] = value
        return Mesh(vertices, self.triangles)


WHITE = Paint((0.86, 0.86, 0.84), 0.28)
ORANGE = Paint((0.9, 0.16, 0.015), 0.35)
GLASS = Paint((0.01, 0.03, 0.06), 0.08)
FEATHERS = Paint((0.8, 0.8, 0.76), 0.9, (0.25, 0.25, 0.25))
GHOST = Paint((0.2, 0.5, 0.6), 0.5, (0.15, 0.55, 0.75))
NEXT_RING = Paint((0.9, 0.3, 0.02), 0.6, (1.0, 0.33, 0.02))
LATER_RING = Paint((0.6, 0.6, 0.6), 0.6, (0.2, 0.24, 0.3))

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
# A control surface has the two ends of its hinge, its chord, and its throws. It lies behind that.
SURFACES = [
    ((4.24, 0.52, 0.33), (7.3, 0.79, 0.33), 0.28, (-0.5, 0.0, 0.0)),
    ((-7.3, 0.79, 0.33), (-4.24, 0.52, 0.33), 0.28, (0.5, 0.0, 0.0)),
    ((-1.5, 1.62, 4.55), (1.5, 1.62, 4.55), 0.23, (0.0, -0.5, 0.0)),
    ((0.0, 0.2, 4.58), (0.0, 1.56, 4.58), 0.4, (0.3, 0.0, 0.0)),
    ((1.7, 0.45, 0.0), (3.5, 0.545, 0.0), 0.3, (0.0, 0.0, -1.4)),
    ((-3.5, 0.545, 0.0), (-1.7, 0.45, 0.0), 0.3, (0.0, 0.0, -1.4)),
]
BIRD_BODY = [(-0.3, 0, 0, 0), (-0.1, 0.07, 0.06, 0), (0.2, 0.04, 0.03, 0), (0.42, 0.12, 0, 0)]
BIRD_WING = [
    (0, 0, -0.12, 0.3),
    (0.45, 0.13, -0.2, 0.36),
    (0.85, 0.16, -0.1, 0.25),
    (1, 0.2, 0.05, 0),
]

THICKNESS = 0.15  # of a wing, as a share of its chord
SURFACE_THICKNESS_M = 0.04
ROUND = np.linspace(0.0, 2.0 * np.pi, 12, endpoint=False)


def glider() -> Mesh:
    parts = [_skin(_body(FUSELAGE), WHITE), _skin(_body(CANOPY), GLASS), _skin(_wing(FIN), ORANGE)]
    wings = (INNER_WING, WHITE), (OUTER_WING, WHITE), (WING_TIP, ORANGE), (TAILPLANE, WHITE)
    parts += [_skin(_wing(rows) * (side, 1, 1), paint) for rows, paint in wings for side in (-1, 1)]
    return Mesh.joined([*parts, *(_control_surface(*row) for row in SURFACES)])


def ghost() -> Mesh:
    return glider().marked(**GHOST._asdict(), throws=0.0)


def flock(birds: int) -> Mesh:
    """All in one place, with wings that reach a unit to each side. stage.vert spreads them out."""
    wings = (_wing(BIRD_WING)[:, ::6] * (side, 1, 1) for side in (-1, 1))
    one = Mesh.joined([_skin(each, FEATHERS) for each in (_body(BIRD_BODY)[:, ::6], *wings)])
    return Mesh.joined([one.marked(bird=number + 1) for number in range(birds)])


def ring(paint: Paint, thickness: float) -> Mesh:
    """Of unit radius, round the Z axis."""
    turns, tube = np.linspace(0.0, 2.0 * np.pi, 41)[:, None], ROUND[::3]
    radius, z = 1.0 + thickness * np.cos(tube), thickness * np.sin(tube)
    return _skin(_points(radius * np.cos(turns), radius * np.sin(turns), z), paint)


def _control_surface(start: ArrayLike, end: ArrayLike, chord: float, throws: ArrayLike) -> Mesh:
    axis = np.subtract(end, start) / np.linalg.norm(np.subtract(end, start))
    half = 0.5 * SURFACE_THICKNESS_M * np.cross(axis, (0.0, 0.0, 1.0))
    wedge = np.array([half, (0.0, 0.0, chord), -half])
    skin = _skin(np.array([wedge + start, wedge + end]), ORANGE)
    return skin.marked(normal=0.0, hinge=start, axis=axis, throws=throws)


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


def _skin(sections: Array, paint: Paint) -> Mesh:
    """Triangles from each closed section to the next. Two points make a section a flat sheet."""
    count, points, _ = sections.shape
    near = np.arange((count - 1) * points).reshape(-1, points)[:, : 1 if points == 2 else None]
    beside = near - near % points + (near + 1) % points
    corners = [near, beside, near + points, beside, beside + points, near + points]
    triangles, positions = np.stack(corners, axis=-1).reshape(-1, 3), sections.reshape(-1, 3)

    first, second, third = positions[triangles.T]
    normals = np.zeros_like(positions)
    np.add.at(normals, triangles, np.cross(second - first, third - first)[:, None])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-12
    bare = Mesh(np.zeros(len(positions), VERTEX), triangles)
    return bare.marked(position=positions, normal=normals, **paint._asdict())
