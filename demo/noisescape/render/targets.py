"""Textures to draw into."""

from collections.abc import Sequence
from typing import Any

import moderngl
import numpy as np
from numpy.typing import NDArray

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

    def read(self) -> NDArray[Any]:
        """The first texture as (height, width, RGBA), top row first. It waits for the GPU."""
        dtype = "u1" if self.texture.dtype == BYTE else self.texture.dtype
        return np.frombuffer(self.texture.read(), dtype).reshape(*self.size[::-1], 4)[::-1]

    def release(self) -> None:
        self.framebuffer.release()
        for texture in self.textures:
            texture.release()


def divided(size: Size, divisor: float) -> Size:
    """A smaller size, never below one pixel."""
    return max(1, round(size[0] / divisor)), max(1, round(size[1] / divisor))


class Targets:
    """Targets by name. One is made when first asked for, and again when its shape changes."""

    def __init__(self, ctx: moderngl.Context) -> None:
        self._ctx = ctx
        self._made: dict[str, tuple[object, Target]] = {}
        self._depth: moderngl.Texture | None = None

    def __getitem__(self, name: str) -> Target:
        return self._made[name][1]

    def get(
        self, name: str, size: Size, formats: Sequence[str] = (HALF,), depth: bool = False
    ) -> Target:
        """All targets that ask for `depth` share one depth buffer."""
        shared = self.depth(size) if depth else None
        shape = size, formats, shared
        if name not in self._made or self._made[name][0] != shape:
            if name in self._made:
                self[name].release()
            self._made[name] = shape, Target(self._ctx, size, formats, shared)
        return self[name]

    def depth(self, size: Size) -> moderngl.Texture:
        if self._depth is None or self._depth.size != size:
            if self._depth is not None:
                self._depth.release()
            self._depth = self._ctx.depth_texture(size)
            self._depth.compare_func = ""
        return self._depth

    def release(self) -> None:
        for _, target in self._made.values():
            target.release()
        if self._depth is not None:
            self._depth.release()
        self._made, self._depth = {}, None
