"""A model on the GPU, and all its copies, which are drawn in one call."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import moderngl
import numpy as np
from numpy.typing import NDArray

from noisescape.render.gl.device import Device
from noisescape.render.gl.uniforms import Source
from noisescape.render.view import View
from noisescape.world.terrain.dual import Array

GRID_M = 1024.0  # a position is sent as a cell of this grid, and a remainder
ANISOTROPY = 8.0
BLENDED = -1.0  # as a cut-off

# The attributes of shaders/passes/solids/model.vert.
VERTEX = np.dtype(
    [
        ("position", "f4", 3),
        ("vertexNormal", "f4", 3),  # zero for flat shading
        ("vertexColour", "f4", 4),  # linear
        ("vertexUvAndFinish", "f4", 4),  # U, V, roughness and metalness
        ("vertexEmission", "f4", 4),  # radiance, and the alpha cut-off
        ("vertexLayers", "f4", 4),  # of colour, finish, emission and normals; 0 for none
    ]
)
_COPY = np.dtype(
    [
        ("cell", "i4", 3),
        ("remainder", "f4", 3),
        ("lastRemainder", "f4", 3),
        ("axes", "f4", (3, 3)),
        ("lastAxes", "f4", (3, 3)),
    ]
)


class Geometry(NamedTuple):
    """All the parts of one model, joined."""

    vertices: NDArray[Any]  # of VERTEX
    triangles: NDArray[np.uint32]
    textures: NDArray[np.uint8]  # (layer, row from the bottom, column, RGBA); layer 0 is white


class Poses(NamedTuple):
    """A row for each copy."""

    positions: Array  # world metres
    axes: Array  # where the model's own X, Y and Z point, as rows, with its scale


class Copies:
    """A `Solid`. The copies stay on the GPU until `pose` is called again."""

    def __init__(self, device: Device, geometry: Geometry) -> None:
        ctx, (layers, height, width, _) = device.ctx, geometry.textures.shape
        self._device = device
        self._vertices = ctx.buffer(geometry.vertices.tobytes())
        self._indices = ctx.buffer(geometry.triangles.tobytes())
        self._copies, self._count = ctx.buffer(reserve=_COPY.itemsize, dynamic=True), 0
        self._textures = ctx.texture_array((width, height, layers), 4, geometry.textures.tobytes())
        self._textures.build_mipmaps()
        self._textures.anisotropy = ANISOTROPY

    def pose(self, now: Poses, before: Poses) -> None:
        cells = np.floor(now.positions / GRID_M)
        copies = np.empty(len(cells), _COPY)
        copies["cell"], copies["axes"], copies["lastAxes"] = cells, now.axes, before.axes
        copies["remainder"] = now.positions - GRID_M * cells
        copies["lastRemainder"] = before.positions - GRID_M * cells
        self._device.refill(self._copies, copies.view(np.float32))
        self._count = len(copies)

    def __call__(self, device: Device, view: View, inputs: Sequence[Source]) -> None:
        cells, remainder = zip(
            *(divmod(a, GRID_M) for a in view.frame.camera.position), strict=True
        )
        own = {
            "eyeCell": tuple(map(int, cells)),
            "cellSize": GRID_M,
            "eyeRemainder": remainder,
            "modelTextures": self._textures,
        }
        content = _attributes(self._vertices, VERTEX, ""), _attributes(self._copies, _COPY, "/i")
        program = device.programs.get(
            "passes/solids/model.vert", "passes/solids/model.frag", MIST=0
        )
        program.draw((*inputs, own), content, self._indices, self._indices.size // 4, self._count)

    def release(self) -> None:
        for buffer in (self._vertices, self._indices, self._copies):
            self._device.programs.release_buffer(buffer)
        self._textures.release()


def _attributes(buffer: moderngl.Buffer, layout: np.dtype[Any], rate: str) -> tuple[Any, ...]:
    names = layout.names or ()
    forms = (f"{layout[name].itemsize // 4}{layout[name].base.kind}" for name in names)
    return buffer, " ".join(forms) + rate, *names
