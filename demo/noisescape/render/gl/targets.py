"""Render targets, and a pool that keeps them by name."""

from collections.abc import Sequence
from typing import Any

import moderngl
import numpy as np
from numpy.typing import NDArray

from noisescape.world.quality import Size

Formats = Sequence[str | moderngl.Texture]

BYTE, HALF, FLOAT = "f1", "f2", "f4"
LONE_BYTE, LONE_FLOAT = "1f1", "1f4"  # red only
# Read from the nearest texel, with no filter.
EXACT_HALF, EXACT_LONE_FLOAT = "exact f2", "exact 1f4"


class Target:
    """A framebuffer and its RGBA textures, one for each entry of `formats`.

    An entry may instead be another target's texture, which is then drawn into but not owned.
    """

    def __init__(
        self,
        ctx: moderngl.Context,
        size: Size,
        formats: Formats = (HALF,),
        depth: moderngl.Texture | None = None,
    ) -> None:
        self.size = size
        self.textures = [_texture(ctx, size, f) if isinstance(f, str) else f for f in formats]
        self._owned = [texture for texture in self.textures if texture not in formats]
        for texture in self._owned:
            texture.repeat_x = texture.repeat_y = False
        self.texture = self.textures[0]
        self.framebuffer = ctx.framebuffer(self.textures, depth)
        self.framebuffer.use()
        if len(self._owned) == len(self.textures) and depth is None:
            self.framebuffer.clear()

    def use(self, viewport: tuple[int, int, int, int] | None = None) -> None:
        self.framebuffer.viewport = viewport or (0, 0, *self.size)
        self.framebuffer.use()

    def read(self, index: int = 0) -> NDArray[Any]:
        """A texture as (height, width, channels), top row first. It waits for the GPU."""
        texture = self.textures[index]
        dtype = "u1" if texture.dtype == BYTE else texture.dtype
        return np.frombuffer(texture.read(), dtype).reshape(*self.size[::-1], -1)[::-1]

    @property
    def released(self) -> bool:
        return isinstance(self.framebuffer.mglo, moderngl.InvalidObject)

    def release(self) -> None:
        leave(self.framebuffer)
        self.framebuffer.release()
        for texture in self._owned:
            texture.release()


def leave(framebuffer: moderngl.Framebuffer) -> None:
    """Call before releasing one: moderngl binds the last one in use again, released or not."""
    ctx = framebuffer.ctx
    if ctx.fbo is framebuffer:
        (ctx.screen or ctx.detect_framebuffer(0)).use()


def _texture(ctx: moderngl.Context, size: Size, kind: str) -> moderngl.Texture:
    texture = ctx.texture(size, 1 if kind[-3:] in (LONE_BYTE, LONE_FLOAT) else 4, dtype=kind[-2:])
    if kind in (EXACT_HALF, EXACT_LONE_FLOAT):
        texture.filter = moderngl.NEAREST, moderngl.NEAREST
    return texture


def divided(size: Size, divisor: float) -> Size:
    """A smaller size, never below one pixel."""
    return max(1, round(size[0] / divisor)), max(1, round(size[1] / divisor))


class Targets:
    """Targets by name. One is made when first asked for, and again when its shape changes."""

    def __init__(self, ctx: moderngl.Context) -> None:
        self._ctx = ctx
        self._made: dict[str, tuple[object, Target]] = {}
        self._depths: dict[str, moderngl.Texture] = {}

    def __getitem__(self, name: str) -> Target:
        return self._made[name][1]

    def existing(self, name: str) -> Target:
        """A history, at whatever size it was last drawn. Before that, one black pixel."""
        return self[name] if name in self._made else self.get("black", (1, 1))

    def get(
        self, name: str, size: Size, formats: Formats = (HALF,), depth: bool | str = False
    ) -> Target:
        """Targets share a depth buffer: the scene's if `depth` is true, or one that it names."""
        buffer = self.depth(size, "scene" if depth is True else depth) if depth else None
        shape = size, formats, buffer
        old = self._made.get(name)
        if old and old[0] == shape:
            return old[1]
        self._made[name] = shape, Target(self._ctx, size, formats, buffer)
        if old:
            old[1].release()
        return self[name]

    def shadow_map(self, name: str, size: Size) -> tuple[Target, moderngl.Texture]:
        """A target, and its depths for a sampler2DShadow. Plain OpenGL 3.3 wants a colour too."""
        depths = self.depth(size, name)
        if depths.filter[0] != moderngl.LINEAR:
            depths.compare_func, depths.filter = "<=", (moderngl.LINEAR, moderngl.LINEAR)
        return self.get(name, size, (LONE_BYTE,), depth=name), depths

    def depth(self, size: Size, name: str = "scene") -> moderngl.Texture:
        old = self._depths.get(name)
        if old is None or old.size != size:
            new = self._depths[name] = self._ctx.depth_texture(size)
            new.compare_func, new.filter = "", (moderngl.NEAREST, moderngl.NEAREST)
            new.repeat_x = new.repeat_y = False
            if old:
                old.release()
        return self._depths[name]

    def release(self) -> None:
        for _, target in self._made.values():
            target.release()
        for depth in self._depths.values():
            depth.release()
        self._made, self._depths = {}, {}
