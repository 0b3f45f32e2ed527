"""What every pass draws with: programs, targets, and the little OpenGL state that they vary."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import moderngl

from noisescape.render.gl.programs import Programs
from noisescape.render.gl.targets import Target, Targets
from noisescape.render.gl.uniforms import Source

Blend = tuple[Any, ...]

ADD: Blend = (moderngl.ONE, moderngl.ONE)
MULTIPLY: Blend = (moderngl.ZERO, moderngl.SRC_COLOR)
COVER: Blend = (moderngl.SRC_ALPHA, moderngl.ONE_MINUS_SRC_ALPHA, moderngl.ONE, moderngl.ONE)
# For premultiplied colour. The target keeps its alpha.
OVER: Blend = (moderngl.ONE, moderngl.ONE_MINUS_SRC_ALPHA, moderngl.ZERO, moderngl.ONE)
# For a volume that writes its own light and, as alpha, its transmittance.
TRANSMIT: Blend = (moderngl.ONE, moderngl.SRC_ALPHA, moderngl.ZERO, moderngl.SRC_ALPHA)

_GL_DEPTH_CLAMP = 0x864F
_GL_CLIP_DISTANCE0 = 0x3000


class Device:
    """One context's programs and targets."""

    def __init__(self, ctx: moderngl.Context) -> None:
        self.ctx = ctx
        self.programs = Programs(ctx)
        self.targets = Targets(ctx)
        self.timer = self.programs.timer
        self.rest()

    def begin(
        self,
        target: Target,
        *,
        depth_test: str = "",
        write_depth: bool = False,
        blend: Blend = (),
        viewport: tuple[int, int, int, int] | None = None,
        cull: bool = False,
        scissor: tuple[int, int, int, int] | None = None,
        clip: bool = False,
        sized_points: bool = False,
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
            self.ctx.enable_only(flags | moderngl.PROGRAM_POINT_SIZE * sized_points)
            (self.ctx.enable_direct if clip else self.ctx.disable_direct)(_GL_CLIP_DISTANCE0)
            target.framebuffer.depth_mask = write_depth
            target.framebuffer.scissor = scissor or (0, 0, *target.size)
            target.use(viewport)

    def clear(self, target: Target) -> None:
        with self.timer:
            target.framebuffer.depth_mask = True
            target.framebuffer.scissor = (0, 0, *target.size)
            target.framebuffer.clear()

    def fill(self, fragment: str, *inputs: Source, **defines: float | str) -> None:
        """Runs a fragment shader over the viewport."""
        self.programs.get("passes/screen.vert", fragment, **defines).draw(inputs)

    def fill_plane(self, fragment: str, *inputs: Source, **defines: int | str) -> None:
        """Like `fill`, but at the depth of the `Plane` among the inputs, for the depth test."""
        with self.depth_clamped():
            self.programs.get("passes/common/plane.vert", fragment, **defines).draw(inputs)

    @contextmanager
    def depth_clamped(self) -> Iterator[None]:
        """What lies past the far plane is drawn on it, and not clipped."""
        self.ctx.enable_direct(_GL_DEPTH_CLAMP)
        try:
            yield
        finally:
            self.ctx.disable_direct(_GL_DEPTH_CLAMP)

    def catch_up(self) -> None:
        """Has llvmpipe finish the draws so far.

        A draw that reads a fresh texture waits there for every draw before it, related or not.
        """
        if self.programs.on_llvmpipe:
            with self.timer:
                self.ctx.finish()

    def hand_over(self) -> None:
        """Has llvmpipe start on the pixels drawn so far, which it does when the target changes.

        It shades vertices on the calling thread, so the next draw's then overlap those pixels.
        """
        if self.programs.on_llvmpipe:
            self.clear(self.targets.get("rest", (1, 1)))

    def rest(self) -> None:
        """Call before releasing a target: moderngl binds the last one again, released or not."""
        self.targets.get("rest", (1, 1)).use()

    def release(self) -> None:
        self.programs.release()
        self.targets.release()
