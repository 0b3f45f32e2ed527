"""The ground: chunks drawn as instances of one grid, and then shaded a pixel at a time."""

import moderngl
import numpy as np

from noisescape.render.g_buffer import GBuffer
from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import Target
from noisescape.render.lighting import Lighting
from noisescape.render.terrain.mesh import chunk_rows
from noisescape.render.terrain.shape import shape_defines
from noisescape.render.view import View, level_plane
from noisescape.world.cdlod.chunks import Chunks


class Terrain:
    """Owns the grids and the list of chunks. Vertices evaluate the noise in every frame."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._instances = device.ctx.buffer(reserve=4, dynamic=True)
        self._listed: Chunks | None = None
        self._grids: dict[int, tuple[moderngl.Buffer, moderngl.Buffer]] = {}

    def draw(
        self, view: View, target: Target, shader: str = "passes/terrain/chunk.frag", **defines: int
    ) -> None:
        """Clears the target, and draws every chunk in one call."""
        device, frame = self._device, view.frame
        if frame.chunks is not self._listed:
            self._listed = frame.chunks
            device.refill(self._instances, chunk_rows(frame))
        defines["SCULPTED"] = frame.quality.sculpted
        program = device.programs.get(
            "passes/terrain/chunk.vert", shader, **shape_defines(frame.settings), **defines
        )
        points, indices = self.grid(frame.quality.grid)
        content = (points, "2f", "gridPoint"), (self._instances, "3f/i", "chunk")
        device.clear(target)
        device.begin(target, depth_test="<", write_depth=True, cull=True)
        program.draw((view,), content, indices, 6 * frame.quality.grid**2, len(frame.chunks))

    def grid(self, cells: int) -> tuple[moderngl.Buffer, moderngl.Buffer]:
        """The points and the indices of a chunk with so many cells along a side."""
        if cells not in self._grids:
            side = cells + 1
            points = np.indices((side, side), np.float32)[::-1].reshape(2, -1).T
            corners = np.arange(side * side).reshape(side, side)[:-1, :-1, None]
            indices = corners + np.array([0, side, side + 1, 0, side + 1, 1])
            buffer = self._device.ctx.buffer
            self._grids[cells] = buffer(points.tobytes()), buffer(indices.astype("u4").tobytes())
        return self._grids[cells]

    def release(self) -> None:
        self._instances.release()
        for points, indices in self._grids.values():
            points.release()
            indices.release()


def shade_ground(device: Device, view: View, lighting: Lighting, buffer: GBuffer) -> None:
    """It is drawn at the depth of the sea, so the depth test leaves out the sea bed and the sky."""
    settings = view.frame.settings
    normals = {"outcropNormals": buffer.outcrops.textures[-1]}
    device.begin(buffer.colour, depth_test=">")
    device.fill_plane(
        "passes/terrain/ground.frag",
        *(view, lighting, buffer.surface, normals, level_plane(view, settings.water.level)),
        MIST=settings.weather.mist,
        **shape_defines(settings),
    )
