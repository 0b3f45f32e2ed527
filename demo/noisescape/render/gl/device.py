"""What every pass draws with: programs, targets, and the little OpenGL state that they vary."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import moderngl
import numpy as np
from numpy.typing import NDArray

from noisescape.render.gl.programs import Programs
from noisescape.render.gl.raw import RawGl
from noisescape.render.gl.state import DEPTH_CLAMP
from noisescape.render.gl.targets import Target, Targets
from noisescape.render.gl.uniforms import Source

Blend = tuple[Any, ...]

ADD: Blend = (moderngl.ONE, moderngl.ONE)
MULTIPLY: Blend = (moderngl.ZERO, moderngl.SRC_COLOR)
COVER: Blend = (moderngl.SRC_ALPHA, moderngl.ONE_MINUS_SRC_ALPHA, moderngl.ONE, moderngl.ONE)
# For premultiplied colour. The target keeps its alpha.
OVER: Blend = (moderngl.ONE, moderngl.ONE_MINUS_SRC_ALPHA, moderngl.ZERO, moderngl.ONE)
PREMULTIPLIED: Blend = (moderngl.ONE, moderngl.ONE_MINUS_SRC_ALPHA, moderngl.ONE, moderngl.ONE)
# For a volume that writes its own light and, as alpha, its transmittance.
TRANSMIT: Blend = (moderngl.ONE, moderngl.SRC_ALPHA, moderngl.ZERO, moderngl.SRC_ALPHA)

Box = tuple[int, int, int, int]  # left, bottom, width and height in pixels


class Device:
    """One context's programs and targets."""

    def __init__(self, ctx: moderngl.Context, programs: Programs | None = None) -> None:
        self.ctx, self.gl = ctx, RawGl(ctx)
        self.programs = programs or Programs(ctx)
        self.targets = Targets(ctx)
        self.timer = self.programs.timer
        self.skips_branches = True  # so a shader may hold code that it seldom runs

    def begin(
        self,
        target: Target,
        *,
        depth_test: str = "",
        write_depth: bool = False,
        blend: Blend = (),
        viewport: Box | None = None,
        cull: bool = False,
        scissor: Box | None = None,
    ) -> None:
        """Sets all the state for the next draws, so that no pass depends on the one before."""
        flags = moderngl.CULL_FACE if cull else moderngl.NOTHING
        with self.timer:
            if depth_test:
                flags |= moderngl.DEPTH_TEST
                self.ctx.depth_func = depth_test
            if blend:
                flags |= moderngl.BLEND
                self.ctx.blend_func = blend
            self.ctx.enable_only(flags)
            target.framebuffer.depth_mask = write_depth
            target.framebuffer.scissor = scissor or (0, 0, *target.size)
            target.use(viewport)

    def clear(self, target: Target) -> None:
        with self.timer, self.timer.on_gpu:
            target.framebuffer.depth_mask = True
            target.framebuffer.scissor = (0, 0, *target.size)
            target.framebuffer.clear()

    def refill(self, buffer: moderngl.Buffer, values: NDArray[Any]) -> None:
        """Gives a buffer new memory, so that draws which have yet to run keep the old values."""
        if values.size:
            with self.timer:
                buffer.orphan(values.nbytes)
                buffer.write(values)

    def write_rows(self, texture: moderngl.Texture, texels: NDArray[np.float32]) -> int:
        """Fills a texture row by row from a list of texels. Returns how many rows that took."""
        rows = -(-len(texels) // texture.width)
        padded = texels.tobytes().ljust(rows * texture.width * texels[:1].nbytes, b"\0")
        if rows:
            with self.timer:
                texture.write(padded, (0, 0, texture.width, rows))
        return rows

    def fill(self, fragment: str, *inputs: Source, **defines: float | str) -> None:
        """Runs a fragment shader over the viewport."""
        self.programs.get("passes/screen.vert", fragment, **defines).draw(inputs)

    def fill_plane(self, fragment: str, *inputs: Source, **defines: int | str) -> None:
        """Like `fill`, but at the depth of the `Plane` among the inputs, for the depth test."""
        program = self.programs.get("passes/common/plane.vert", fragment, **defines)
        self.ctx.enable_direct(DEPTH_CLAMP)  # what lies past the far plane is drawn on it
        program.draw(inputs)
        self.ctx.disable_direct(DEPTH_CLAMP)

    @contextmanager
    def enabled(self, switch: int) -> Iterator[None]:
        self.ctx.enable_direct(switch)
        try:
            yield
        finally:
            self.ctx.disable_direct(switch)

    @property
    def black(self) -> moderngl.Texture:
        """One texel of zeros, for a sampler that has nothing to read. Ask before `begin`."""
        return self.targets.get("black", (1, 1)).texture

    def release(self) -> None:
        self.programs.release()
        self.targets.release()
