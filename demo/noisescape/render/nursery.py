"""The models of trees and boulders on the GPU, and the sheet of sprites that is drawn from them."""

import moderngl
import numpy as np
from numpy.typing import NDArray

from noisescape.render.device import Device
from noisescape.render.programs import Uniforms
from noisescape.render.targets import BYTE, Target
from noisescape.world.foliage import material_sheet
from noisescape.world.plants import QUADS, models

VIEWS = 8  # of each model, from level with it to straight above
SPRITE_TEXELS = 256
PADDING = 1.04


class Nursery:
    """Made when the first tree is wanted."""

    def __init__(self, device: Device) -> None:
        ctx, corners, sheet = device.ctx, models(), material_sheet()
        self.defines = {"MODELS": len(corners), "VIEWS": VIEWS, "SPRITE_TEXELS": SPRITE_TEXELS}
        program = device.programs.get(
            "forest/portrait.vert", "forest/portrait.frag", **self.defines
        )
        self._ctx = ctx
        self._indices: dict[int, moderngl.Buffer] = {}
        self._corners = ctx.texture(
            (corners[0].size // 4, len(corners)), 4, corners.astype("f4").tobytes(), dtype="f4"
        )
        self._materials = ctx.texture((sheet.shape[1], sheet.shape[0]), 2, sheet.tobytes())
        self._materials.build_mipmaps(max_level=5)
        self._materials.filter = moderngl.LINEAR_MIPMAP_NEAREST, moderngl.LINEAR
        self.uniforms: Uniforms = {
            "modelCorners": self._corners,
            "materials": self._materials,
            "spriteBounds": _sprite_bounds(),
        }

        size = VIEWS * SPRITE_TEXELS, len(corners) * SPRITE_TEXELS
        self._depth = ctx.depth_texture(size)
        self._sprites = Target(ctx, size, (BYTE,), self._depth)
        device.begin(self._sprites, depth_test="<", write_depth=True)
        program.draw(self.uniforms, (), self.quads(QUADS), 6 * QUADS, len(corners) * VIEWS)
        self._sprites.texture.build_mipmaps(max_level=5)
        self.uniforms["spriteSheet"] = self._sprites.texture

    def quads(self, count: int) -> moderngl.Buffer:
        """Indices that make two triangles of every four vertices, for at least `count` quads."""
        room = 1 << count.bit_length()
        if room not in self._indices:
            indices = 4 * np.arange(room)[:, None] + np.array([0, 1, 2, 2, 1, 3])
            self._indices[room] = self._ctx.buffer(indices.astype("u4").tobytes())
        return self._indices[room]

    def release(self) -> None:
        self._sprites.release()
        for texture in (self._corners, self._materials, self._depth):
            texture.release()
        for buffer in self._indices.values():
            buffer.release()


def _sprite_bounds() -> NDArray[np.float32]:
    """For each model and view: half the width, the bottom and the top of what is seen."""
    x, y, z = models()[:, :QUADS, :, :3].reshape(len(models()), 1, -1, 3).transpose(3, 0, 1, 2)
    elevation = np.linspace(0.0, np.pi / 2, VIEWS)[:, None]
    up = y * np.cos(elevation) - z * np.sin(elevation)
    half_width = np.broadcast_to(np.abs(x), up.shape).max(axis=-1)
    bounds = np.stack([half_width, up.min(axis=-1), up.max(axis=-1)], axis=-1)
    return np.asarray(PADDING * bounds, np.float32).reshape(-1, 3)
