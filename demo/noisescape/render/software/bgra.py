"""Keeps finished pictures in BGRA order, from which llvmpipe fills a window in half the time.

It has a fixed-point rasteriser for desktops, which takes only such textures, and only a shader as
plain as shaders/passes/post/copy.frag. No shader can tell the order.
"""

import moderngl

from noisescape.render.gl.programs import TEXTURE_UNITS
from noisescape.render.gl.raw import RawGl
from noisescape.render.gl.targets import BYTE, Target, Targets

PICTURES = ("scene colour", "output 0", "output 1")
_GL_TEXTURE_2D, _GL_RGBA, _GL_BGRA, _GL_UNSIGNED_BYTE = 0x0DE1, 0x1908, 0x80E1, 0x1401


class BgraTargets(Targets):
    def __init__(self, ctx: moderngl.Context) -> None:
        super().__init__(ctx)
        self._gl = RawGl(ctx)

    def adopt(self, name: str, target: Target) -> Target:
        """Mesa stores a texture in the order in which its texels are given."""
        if name in PICTURES and target.texture.dtype == BYTE:
            black = bytes(4 * target.size[0] * target.size[1])
            target.texture.use(TEXTURE_UNITS[0])
            self._gl.glTexImage2D(
                _GL_TEXTURE_2D, 0, _GL_RGBA, *target.size, 0, _GL_BGRA, _GL_UNSIGNED_BYTE, black
            )
        return target
