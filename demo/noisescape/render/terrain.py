"""The ground: chunks drawn as instances of one grid, and shaded in tiles or a pixel at a time."""

import math

import moderngl
import numpy as np
from numpy.typing import NDArray

from noisescape.render.anchors import ground_defines
from noisescape.render.device import Device
from noisescape.render.lens import positions_at
from noisescape.render.programs import Content, Uniforms
from noisescape.render.targets import BYTE, LONE_FLOAT, Target
from noisescape.world.frame import VIEWS, Frame
from noisescape.world.quality import FINEST_CELL_M
from noisescape.world.tiles import TileCache

Rows = NDArray[np.float32]  # for each chunk: corner x and z, cell size; tile x and y, texels

DOUBT_CELLS = 0.55  # how far out a distance to lava may be, between the vertices that found it

_PLAIN = {"DEBUG_VIEW": 0, "TILED": 0, "MIST": 0, "HIDE_DEEPS": 0}


class Terrain:
    """Owns the grids and the list of chunks. No height is ever stored: the vertex shader has it."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._instances = device.ctx.buffer(reserve=24, dynamic=True)
        self._grids: dict[int, tuple[moderngl.Buffer, moderngl.Buffer]] = {}
        self._rows: Rows = np.zeros((0, 6), np.float32)
        self.tiles = TileCache()

    def place(self, frame: Frame, uniforms: Uniforms) -> None:
        """Lists the frame's chunks, from the whole metre that the camera is in."""
        chunks, quality = frame.chunks, frame.quality
        x, _, z = frame.camera.position
        uniforms |= {
            "cameraFraction": (x % 1.0, z % 1.0),
            "clearance": frame.clearance,
            "cellsPerDistance": quality.split * quality.grid,
            "lavaDoubt": DOUBT_CELLS / (quality.split * quality.grid),
            "finestCell": FINEST_CELL_M,
            "gridCells": quality.grid,
        }
        self._rows = np.zeros((len(chunks), 6), np.float32)
        self._rows[:, :2] = chunks.index * chunks.size[:, None] - (math.floor(x), math.floor(z))
        self._rows[:, 2] = chunks.size / quality.grid

    def shade_tiles(self, frame: Frame, uniforms: Uniforms, effort: float) -> None:
        if not frame.quality.tiled:
            return
        device, settings = self._device, frame.settings
        shows = frame.ground, settings.climate, settings.water.level, settings.sky.hour
        self._rows[:, 3:], due = self.tiles.plan(frame, shows, effort)
        atlas = device.targets.get("tiles", self.tiles.layout.size, (BYTE,))
        uniforms |= {"tileAtlas": atlas.texture, "atlasTexels": atlas.size}
        if len(due):
            defines = ground_defines(frame)
            program = device.programs.get("terrain/tile.vert", "terrain/tile.frag", **defines)
            device.begin(atlas)
            program.draw(uniforms, self._upload(self._rows[due]), None, 6, len(due))

    def draw(self, frame: Frame, uniforms: Uniforms, scene: Target) -> None:
        """Stores the depth of the ground in every pixel. With tiles, lights it too."""
        target = self._depths(frame, uniforms)
        self._device.clear(target)  # the scene's colours need no clearing: every pixel is drawn
        if tiled := frame.quality.tiled:
            both = target.texture, scene.texture
            target = self._device.targets.get("ground and scene", frame.size, both, depth=True)
        chosen = {"TILED": tiled, "MIST": tiled and frame.settings.weather.mist, "HIDE_DEEPS": 1}
        self._draw_chunks(frame, uniforms, target, "terrain/chunk.frag", **chosen)

    def shade_pixels(self, frame: Frame, uniforms: Uniforms, scene: Target) -> None:
        """Without tiles, shades the pixels where the sea lies behind the ground."""
        if frame.quality.tiled:
            return
        self._device.begin(scene, depth_test=">")
        self._device.fill_plane(
            "terrain/ground.frag",
            uniforms,
            frame.settings.water.level,
            MIST=frame.settings.weather.mist,
            **ground_defines(frame),
        )

    def draw_debug(self, frame: Frame, uniforms: Uniforms, picture: Target) -> None:
        view = VIEWS.index(frame.view)
        self._device.clear(picture)
        self._draw_chunks(frame, uniforms, picture, "terrain/debug.frag", DEBUG_VIEW=view)

    def positions(self, frame: Frame, uniforms: Uniforms) -> NDArray[np.float64]:
        """Reads back the world position of the ground in each pixel, top row first."""
        stored = self._depths(frame, uniforms)
        self._device.clear(stored)
        self._draw_chunks(frame, uniforms, stored, "terrain/chunk.frag")
        return positions_at(frame, uniforms, np.abs(stored.read()[..., :1]))

    def release(self) -> None:
        self._instances.release()
        for points, indices in self._grids.values():
            points.release()
            indices.release()

    def _depths(self, frame: Frame, uniforms: Uniforms) -> Target:
        stored = self._device.targets.get("ground", frame.size, (LONE_FLOAT,), depth=True)
        uniforms["groundDepth"] = stored.texture
        return stored

    def _draw_chunks(
        self, frame: Frame, uniforms: Uniforms, target: Target, fragment: str, **chosen: int
    ) -> None:
        if not len(self._rows):
            return
        defines = ground_defines(frame) | _PLAIN | chosen
        defines["HDR"] = frame.quality.hdr
        program = self._device.programs.get("terrain/chunk.vert", fragment, **defines)
        points, indices = self._grid(frame.quality.grid)
        content = (points, "2f", "gridPoint"), *self._upload(self._rows)
        clip = bool(defines["HIDE_DEEPS"])
        self._device.begin(target, depth_test="<", write_depth=True, cull=True, clip=clip)
        program.draw(uniforms, content, indices, 6 * frame.quality.grid**2, len(self._rows))

    def _upload(self, rows: Rows) -> Content:
        with self._device.timer:
            self._instances.orphan(rows.nbytes)
            self._instances.write(rows)
        return ((self._instances, "3f 3f/i", "chunk", "tile"),)

    def _grid(self, cells: int) -> tuple[moderngl.Buffer, moderngl.Buffer]:
        if cells not in self._grids:
            side = cells + 1
            points = np.indices((side, side), np.float32)[::-1].reshape(2, -1).T
            corners = np.arange(side * side).reshape(side, side)[:-1, :-1, None]
            indices = corners + np.array([0, side, side + 1, 0, side + 1, 1])
            buffer = self._device.ctx.buffer
            self._grids[cells] = buffer(points.tobytes()), buffer(indices.astype("u4").tobytes())
        return self._grids[cells]
