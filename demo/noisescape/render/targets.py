"""Textures to draw into."""

from collections.abc import Sequence

import moderngl

Size = tuple[int, int]

BYTE, HALF, FLOAT = "f1", "f2", "f4"


class Target:
    """A framebuffer and its RGBA textures, one for each entry of `formats`."""

    def __init__(
        self,
        ctx: moderngl.Context,
        size: Size,
        formats: Sequence[str] = (HALF,),
        depth: moderngl.Texture | None = None,
    ) -> None:
        self.size = size
        self.textures = [ctx.texture(size, 4, dtype=dtype) for dtype in formats]
        for texture in self.textures:
            texture.repeat_x = texture.repeat_y = False
        self.texture = self.textures[0]
        self.framebuffer = ctx.framebuffer(self.textures, depth)
        self.framebuffer.clear()

    def use(self, viewport: tuple[int, int, int, int] | None = None) -> None:
        self.framebuffer.viewport = viewport or (0, 0, *self.size)
        self.framebuffer.use()

    def release(self) -> None:
        self.framebuffer.release()
        for texture in self.textures:
            texture.release()


def divided(size: Size, divisor: float) -> Size:
    """A smaller size, never below one pixel."""
    return max(1, round(size[0] / divisor)), max(1, round(size[1] / divisor))
