"""Draws the interface over the scene, at the window's own resolution.

It takes Dear ImGui's triangles as plain bytes, so it needs to know nothing else about ImGui.
"""

from collections.abc import Iterable
from typing import NamedTuple

import moderngl
import numpy as np
from numpy.typing import NDArray

from noisescape.render.gl.device import COVER
from noisescape.render.gl.programs import TEXTURE_UNITS, Programs


class Batch(NamedTuple):
    """A run of indices that share a texture and a clip rectangle (left, top, right, bottom)."""

    texture: int
    clip: tuple[float, float, float, float]
    first: int
    indices: int


class Mesh(NamedTuple):
    """Vertices (x, y, u, v as floats, then RGBA bytes) and their indices."""

    vertices: bytes
    indices: bytes
    batches: list[Batch]


class Overlay:
    """The pass that blends the interface onto the window, and the textures it uses."""

    def __init__(self, ctx: moderngl.Context, index_bytes: int) -> None:
        self._ctx = ctx
        # Never reloaded: it has to be there to show the mistakes in the other shaders.
        self._program = (
            Programs(ctx).get("passes/overlay/overlay.vert", "passes/overlay/overlay.frag").compiled
        )
        self._vertices = ctx.buffer(reserve=1024, dynamic=True)
        self._indices = ctx.buffer(reserve=1024, dynamic=True)
        layout = (self._vertices, "2f 2f 4f1", "position", "texturePosition", "colour")
        self._triangles = ctx.vertex_array(self._program, [layout], self._indices, index_bytes)
        self._textures: dict[int, moderngl.Texture] = {}

    def upload(self, pixels: NDArray[np.uint8], name: int = 0) -> int:
        """Store RGBA rows, in place of the texture `name` if given. Returns the texture's name."""
        size = pixels.shape[1], pixels.shape[0]
        if name and self._textures[name].size == size:
            self._textures[name].write(pixels)
            return name
        self.discard(name)
        texture = self._ctx.texture(size, 4, pixels)
        texture.repeat_x = texture.repeat_y = False
        self._textures[texture.glo] = texture
        return texture.glo

    def discard(self, name: int) -> None:
        if name:
            self._textures.pop(name).release()

    def draw(self, meshes: Iterable[Mesh], window: tuple[int, int], scale: float) -> None:
        """Blend the meshes onto a window of so many pixels, at `scale` pixels to a point."""
        ctx, (width, height) = self._ctx, window
        screen = ctx.screen
        screen.viewport = (0, 0, width, height)
        screen.use()
        ctx.enable_only(moderngl.BLEND)
        ctx.blend_func = COVER  # it leaves the window opaque, for a compositor that reads alpha
        self._program["windowPoints"] = width / scale, height / scale
        for mesh in meshes:
            for buffer, data in ((self._vertices, mesh.vertices), (self._indices, mesh.indices)):
                buffer.orphan(len(data))
                buffer.write(data)
            for batch in mesh.batches:
                left, top, right, bottom = (round(edge * scale) for edge in batch.clip)
                if right > left and bottom > top:
                    screen.scissor = (left, height - bottom, right - left, bottom - top)
                    self._textures[batch.texture].use(TEXTURE_UNITS[0])
                    self._triangles.render(vertices=batch.indices, first=batch.first)
        screen.scissor = None  # type: ignore[assignment]
        ctx.enable_only(moderngl.NOTHING)

    def clear(self, window: tuple[int, int], colour: tuple[float, float, float]) -> None:
        """Fill the window, for a screen that has no picture under it."""
        self._ctx.screen.clear(*colour, 1.0, viewport=(0, 0, *window))
