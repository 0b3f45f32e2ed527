"""How fine the ground's mesh is, for every pass that stands something on it."""

from dataclasses import dataclass

import numpy as np

from noisescape.render.gl.uniforms import Floats, Uniforms, Vec2
from noisescape.world.frame import Frame
from noisescape.world.quality import FINEST_CELL_M


@dataclass(frozen=True)
class Mesh(Uniforms):
    """What shaders/passes/terrain/lod.glsl fills its `Cdlod` from."""

    meshEye: Vec2
    clearance: float
    cellsPerDistance: float
    finestCell: float
    gridCells: int
    treesDrawnTo: float


def mesh_of(frame: Frame) -> Mesh:
    (x, _, z), quality = frame.camera.position, frame.quality
    east, south = _anchor(frame)
    return Mesh(
        meshEye=(x - east, z - south),
        clearance=frame.clearance,
        cellsPerDistance=quality.split * quality.grid,
        finestCell=FINEST_CELL_M,
        gridCells=quality.grid,
        treesDrawnTo=quality.forest_whole_m,
    )


def chunk_rows(frame: Frame) -> Floats:
    """Each chunk's corner east and south, and its cell's size. They depend on the chunks alone."""
    chunks = frame.chunks
    rows = np.empty((len(chunks), 3), np.float32)
    rows[:, :2] = chunks.index * chunks.size[:, None] - _anchor(frame)
    rows[:, 2] = chunks.size / frame.quality.grid
    return rows


def _anchor(frame: Frame) -> Vec2:
    """What corners are measured from: that of the nearest chunk."""
    if not len(frame.chunks):
        return frame.camera.position[::2]
    east, south = (frame.chunks.index[0] * frame.chunks.size[0]).tolist()
    return east, south
