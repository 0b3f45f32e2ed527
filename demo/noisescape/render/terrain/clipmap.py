"""Keeps the tiles of a frame's clipmap in one texture, for shaders/terrain/clipmap.glsl."""

from dataclasses import dataclass

import moderngl
import numpy as np

from noisescape.drainage.grid import ROOT, TILE, spacing_m
from noisescape.render.gl.device import Device
from noisescape.render.gl.uniforms import Block, Floats, Vec2
from noisescape.world.drainage import clipmap as streamed
from noisescape.world.drainage.texels import SIDE, Channel, Tile
from noisescape.world.frame import Frame
from noisescape.world.heightmap.plot import FINEST_LEVEL

LEVELS = ROOT + 1 - FINEST_LEVEL
TEXELS_PER_NODE = len(Channel) // 4


@dataclass(frozen=True)
class Clipmap(Block):
    """What shaders/terrain/clipmap.glsl reads."""

    clipmapAtlas: moderngl.Texture
    clipmapSlots: float
    clipmapTop: int
    clipmapTexel: float
    clipmapCell: Vec2
    clipmapOffset: Vec2
    clipmapLevel: Floats


class ClipmapAtlas:
    """Uploads only the tiles that are new. On the noise base it holds a single texel."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._texture = device.ctx.texture((1, 1), 4, dtype="f4")
        self._held: dict[tuple[int, int], Tile] = {}  # by the slot's column and row in the atlas
        self._uploaded: dict[int, object] = {}  # each level's tiles, when they were last looked at

    def update(self, frame: Frame) -> Clipmap:
        return self.around(frame.clipmap, *frame.camera.position[::2])

    def around(self, clipmap: streamed.Clipmap, x: float, z: float) -> Clipmap:
        """For shaders whose positions are measured from this point."""
        slots, texel_m = streamed.tiles_across(clipmap.texels), spacing_m(clipmap.finest)
        levels = np.zeros((LEVELS, 4), np.float32)
        for number, reach in enumerate(clipmap.reaches):
            levels[number] = reach, *clipmap.levels[number].stretch
        if clipmap.reaches:
            self._upload(clipmap, slots)
        turn = slots * TILE * 2 ** (ROOT - clipmap.finest)
        (column, east), (row, south) = divmod(x / texel_m, 1.0), divmod(z / texel_m, 1.0)
        top = max(len(clipmap.reaches) - 1, 0)
        return Clipmap(
            self._texture, slots, top, texel_m, (column % turn, row % turn), (east, south), levels
        )

    def release(self) -> None:
        self._texture.release()

    def _upload(self, clipmap: streamed.Clipmap, slots: int) -> None:
        # It grows by whole levels, as the view reaches further.
        size = TEXELS_PER_NODE * slots * SIDE, len(clipmap.levels) * slots * SIDE
        if self._texture.width != size[0] or self._texture.height < size[1]:
            self._texture.release()
            self._texture = self._device.ctx.texture(size, 4, dtype="f4")
            self._held, self._uploaded = {}, {}
        for number, level in enumerate(clipmap.levels):
            if self._uploaded.get(number) is level.tiles:
                continue
            self._uploaded[number] = level.tiles
            for key, tile in level.tiles.items():
                column, row = key.column % slots, key.row % slots + number * slots
                if self._held.get((column, row)) is not tile:
                    self._held[column, row] = tile
                    self._write(tile, column, row)

    def _write(self, tile: Tile, column: int, row: int) -> None:
        width = TEXELS_PER_NODE * SIDE
        with self._device.timer:
            self._texture.write(tile.texels, (column * width, row * SIDE, width, SIDE))
