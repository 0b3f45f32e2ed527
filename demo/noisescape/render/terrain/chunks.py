"""The ground: chunks drawn as instances of one grid, and the tiles that cache their shading."""

import math
from dataclasses import dataclass, replace

import moderngl
import numpy as np
from numpy.typing import NDArray

from noisescape.render.camera.matrices import positions_at
from noisescape.render.gl.device import Device
from noisescape.render.gl.programs import Content
from noisescape.render.gl.targets import BYTE, EXACT_LONE_FLOAT, Target
from noisescape.render.gl.uniforms import Source, Uniforms, Vec2
from noisescape.render.lighting import Lighting
from noisescape.render.terrain.shape import shape_defines
from noisescape.render.view import View
from noisescape.world.cdlod.chunks import Integers
from noisescape.world.cdlod.tiles import TileCache
from noisescape.world.frame import VIEWS, Frame
from noisescape.world.quality import FINEST_CELL_M

Rows = NDArray[np.float32]  # for each chunk: corner x and z, cell size; and its `TilePlan` row

LAVA_MARGIN_CELLS = 0.55  # the most error in a distance to lava interpolated between vertices
# The ground is drawn in batches of about this many cells; see `Device.hand_over`.
BATCH_CELLS = 4000
MOST_BATCHES = 4

_PLAIN = {"DEBUG_VIEW": 0, "TILED": 0, "MIST": 0, "HIDE_DEEPS": 0}


@dataclass(frozen=True)
class ChunkList(Uniforms):
    """The frame's chunks, and what shaders/passes/terrain/lod.glsl fills its `Cdlod` from."""

    rows: Rows  # measured from the whole metre that the camera is in
    cameraFraction: Vec2
    clearance: float
    cellsPerDistance: float
    finestCell: float
    gridCells: int
    lavaMargin: float
    treesDrawnTo: float
    tileAtlas: moderngl.Texture | None = None
    atlasTexels: tuple[int, int] | None = None

    @property
    def outdated(self) -> bool:
        """Whether any tile was shaded before the settings last changed."""
        return bool(self.rows[:, 6].any())


@dataclass(frozen=True)
class Surface(Uniforms):
    """The ground's linear depth in each pixel, for shaders/passes/terrain/linear_depth.glsl."""

    groundDepth: moderngl.Texture


def solid_target(device: Device, surface: Surface, scene: Target) -> Target:
    """For what stands on the ground. It writes linear depth too, so that clouds can cover it."""
    both = scene.texture, surface.groundDepth
    return device.targets.get("scene and ground", scene.size, both, depth=True)


def list_chunks(frame: Frame) -> ChunkList:
    chunks, quality = frame.chunks, frame.quality
    x, _, z = frame.camera.position
    rows = np.zeros((len(chunks), 7), np.float32)
    rows[:, :2] = chunks.index * chunks.size[:, None] - (math.floor(x), math.floor(z))
    rows[:, 2] = chunks.size / quality.grid
    return ChunkList(
        rows,
        cameraFraction=(x % 1.0, z % 1.0),
        clearance=frame.clearance,
        cellsPerDistance=quality.split * quality.grid,
        finestCell=FINEST_CELL_M,
        gridCells=quality.grid,
        lavaMargin=LAVA_MARGIN_CELLS / (quality.split * quality.grid),
        treesDrawnTo=quality.forest_whole_m,
    )


class Terrain:
    """Owns the grids and the tile cache. Vertices evaluate the noise in every frame."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._instances = device.ctx.buffer(reserve=28, dynamic=True)
        self._grids: dict[int, tuple[moderngl.Buffer, moderngl.Buffer]] = {}
        self.tiles = TileCache()
        self.triangles = 0  # in the last draw

    def shade_tiles(self, view: View, lighting: Lighting, pace: float) -> ChunkList:
        """The frame's chunks and, at a tiled tier, their tiles. `TileCache.plan` takes `pace`."""
        frame, settings, chunks = view.frame, view.frame.settings, list_chunks(view.frame)
        if not frame.quality.tiled:
            return chunks
        cache_key = frame.ground, view.environment, settings.sky.hour
        chunks.rows[:, 3:], due = self.tiles.plan(frame, cache_key, pace, view.history.steady > 0)
        atlas = self._device.targets.get("tiles", self.tiles.layout.size, (BYTE,))
        chunks = replace(chunks, tileAtlas=atlas.texture, atlasTexels=atlas.size)
        if len(due):
            shaders = "passes/terrain/tile.vert", "passes/terrain/tile.frag"
            program = self._device.programs.get(*shaders, **shape_defines(settings))
            self._device.begin(atlas)
            program.draw(
                (view, lighting, chunks), self._upload(chunks.rows[due]), None, 6, len(due)
            )
        return chunks

    def draw(
        self, view: View, lighting: Lighting, chunks: ChunkList, shown: Integers, scene: Target
    ) -> Surface:
        """Writes the linear depth of the rows `shown`. At a tiled tier, it lights them too."""
        frame = view.frame
        target = depths = self._depths(frame)
        self._device.clear(depths)  # the scene's colours need no clearing: every pixel is drawn
        if tiled := frame.quality.tiled:
            both = depths.texture, scene.texture
            target = self._device.targets.get("ground and scene", frame.size, both, depth=True)
        chosen = {"TILED": tiled, "MIST": tiled and frame.settings.weather.mist, "HIDE_DEEPS": 1}
        chunks = replace(chunks, rows=chunks.rows[shown])
        self._draw_chunks(view, chunks, target, "passes/terrain/chunk.frag", lighting, **chosen)
        return Surface(depths.texture)

    def draw_debug(self, view: View, output: Target) -> ChunkList:
        chunks, number = list_chunks(view.frame), VIEWS.index(view.frame.view)
        self._device.clear(output)
        self._draw_chunks(view, chunks, output, "passes/terrain/debug.frag", DEBUG_VIEW=number)
        return chunks

    def positions(self, view: View) -> NDArray[np.float64]:
        """Reads back the world position of the ground in each pixel, top row first."""
        depths = self._depths(view.frame)
        self._device.clear(depths)
        self._draw_chunks(view, list_chunks(view.frame), depths, "passes/terrain/chunk.frag")
        return positions_at(view.frame, view.camera, np.abs(depths.read()[..., :1]))

    def release(self) -> None:
        self._instances.release()
        for points, indices in self._grids.values():
            points.release()
            indices.release()

    def _depths(self, frame: Frame) -> Target:
        return self._device.targets.get("ground", frame.size, (EXACT_LONE_FLOAT,), depth=True)

    def _draw_chunks(
        self,
        view: View,
        chunks: ChunkList,
        target: Target,
        fragment: str,
        *inputs: Source,
        **chosen: int,
    ) -> None:
        quality, count = view.frame.quality, len(chunks.rows)
        self.triangles = 2 * count * quality.grid**2
        if not count:
            return
        defines = shape_defines(view.frame.settings) | _PLAIN | chosen | {"HDR": quality.hdr}
        program = self._device.programs.get("passes/terrain/chunk.vert", fragment, **defines)
        points, indices = self._grid(quality.grid)
        clip, cells = bool(defines["HIDE_DEEPS"]), quality.grid**2
        batches = min(count * cells // BATCH_CELLS + 1, MOST_BATCHES)
        for number, rows in enumerate(np.array_split(chunks.rows, batches)):
            if number:
                self._device.hand_over()
            content = (points, "2f", "gridPoint"), *self._upload(rows)
            self._device.begin(target, depth_test="<", write_depth=True, cull=True, clip=clip)
            program.draw((view, chunks, *inputs), content, indices, 6 * cells, len(rows))

    def _upload(self, rows: Rows) -> Content:
        with self._device.timer:
            self._instances.orphan(rows.nbytes)
            self._instances.write(rows)
        return ((self._instances, "3f 4f/i", "chunk", "tile"),)

    def _grid(self, cells: int) -> tuple[moderngl.Buffer, moderngl.Buffer]:
        if cells not in self._grids:
            side = cells + 1
            points = np.indices((side, side), np.float32)[::-1].reshape(2, -1).T
            corners = np.arange(side * side).reshape(side, side)[:-1, :-1, None]
            indices = corners + np.array([0, side, side + 1, 0, side + 1, 1])
            buffer = self._device.ctx.buffer
            self._grids[cells] = buffer(points.tobytes()), buffer(indices.astype("u4").tobytes())
        return self._grids[cells]
