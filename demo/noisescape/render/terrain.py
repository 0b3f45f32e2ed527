"""The ground: chunks drawn as instances of one grid, and then shaded a pixel at a time."""

import math

import moderngl
import numpy as np
from numpy.typing import NDArray

from noisescape.render.anchors import ground_defines
from noisescape.render.device import Device
from noisescape.render.programs import Uniforms
from noisescape.render.targets import FLOAT, HALF, Target
from noisescape.world.frame import VIEWS, Frame


class Terrain:
    """Owns the grids and the list of chunks. No height is ever stored: the vertex shader has it."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._instances = device.ctx.buffer(reserve=12, dynamic=True)
        self._grids: dict[int, tuple[moderngl.Buffer, moderngl.Buffer]] = {}

    def displace(self, frame: Frame, uniforms: Uniforms) -> None:
        """Stores the depth and shape of the ground in every pixel."""
        resumed = frame.quality.pixel_octaves
        formats = (FLOAT, HALF) if resumed else (FLOAT,)
        stored = self._device.targets.get("ground", frame.size, formats, depth=True)
        self._draw_chunks(frame, uniforms, stored, "terrain/chunk.frag", 0)
        uniforms |= {"groundGeometry": stored.texture, "groundFeatures": stored.textures[-1]}

    def shade(self, frame: Frame, uniforms: Uniforms, scene: Target) -> None:
        """Shades the pixels where the sea lies behind the ground."""
        self._device.begin(scene, depth_test=">")
        self._device.fill_plane(
            "terrain/ground.frag",
            uniforms,
            frame.settings.water.level,
            PIXEL_OCTAVES=frame.quality.pixel_octaves,
            MIST=frame.settings.weather.mist,
            **ground_defines(frame),
        )

    def draw_debug(self, frame: Frame, uniforms: Uniforms, picture: Target) -> None:
        self._draw_chunks(frame, uniforms, picture, "terrain/debug.frag", VIEWS.index(frame.view))

    def positions(self, frame: Frame, uniforms: Uniforms) -> NDArray[np.float64]:
        """Reads back the world position of the ground in each pixel, top row first."""
        self.displace(frame, uniforms)
        depth = self._device.targets["ground"].read()[..., :1].astype(float)
        x, y = (2.0 * (np.arange(side) + 0.5) / side - 1.0 for side in frame.size)
        screen = np.stack(np.broadcast_arrays(x, -y[:, None], 1.0), axis=-1)
        offsets = screen @ uniforms["screenToRay"] * np.where(depth > 0.0, depth, np.nan)
        return np.asarray(offsets + frame.camera.position)

    def release(self) -> None:
        self._instances.release()
        for points, indices in self._grids.values():
            points.release()
            indices.release()

    def _draw_chunks(
        self, frame: Frame, uniforms: Uniforms, target: Target, fragment: str, debug_view: int
    ) -> None:
        device, chunks, quality = self._device, frame.chunks, frame.quality
        x, _, z = frame.camera.position
        uniforms |= {
            "cameraFraction": (x % 1.0, z % 1.0),
            "clearance": frame.clearance,
            "cellsPerDistance": quality.split * quality.grid,
            "finestCell": quality.finest_cell_m,
        }
        device.clear(target)
        if not len(chunks):
            return
        rows = np.empty((len(chunks), 3), np.float32)
        rows[:, :2] = chunks.index * chunks.size[:, None] - (math.floor(x), math.floor(z))
        rows[:, 2] = chunks.size / quality.grid
        with device.timer:
            self._instances.orphan(rows.nbytes)
            self._instances.write(rows)

        points, indices = self._grid(quality.grid)
        program = device.programs.get(
            "terrain/chunk.vert",
            fragment,
            DEBUG_VIEW=debug_view,
            PIXEL_OCTAVES=quality.pixel_octaves,
            **ground_defines(frame),
        )
        device.begin(target, depth_test="<", write_depth=True, cull=True)
        content = (points, "2f", "gridPoint"), (self._instances, "3f/i", "chunk")
        program.draw(uniforms, content, indices, 6 * quality.grid**2, len(chunks))

    def _grid(self, cells: int) -> tuple[moderngl.Buffer, moderngl.Buffer]:
        if cells not in self._grids:
            side = cells + 1
            points = np.indices((side, side), np.float32)[::-1].reshape(2, -1).T
            corners = np.arange(side * side).reshape(side, side)[:-1, :-1, None]
            indices = corners + np.array([0, side, side + 1, 0, side + 1, 1])
            buffer = self._device.ctx.buffer
            self._grids[cells] = buffer(points.tobytes()), buffer(indices.astype("u4").tobytes())
        return self._grids[cells]
