"""Makes `discard` save work on llvmpipe, which goes on shading a pixel that has been discarded.

It does skip pixels that fail the depth test. So a pass over the screen that opens with a discard
is split in two. The first only runs that test, and marks the pixels that stay in a depth buffer
of its own: an early-Z mask. The second shades the marked pixels.
"""

import re
from collections.abc import Sequence
from typing import Any

import moderngl

from noisescape.render.gl.programs import Program
from noisescape.render.gl.targets import LONE_BYTE, Targets
from noisescape.render.gl.uniforms import Source

_OPENING_DISCARD = re.compile(r"(void main\(\) \{\n)(    if \(.*\) \{\n        discard;\n    \}\n)")


def split_at_discard(fragment: str) -> tuple[str, str] | None:
    """The shader of the mask, and that of the rest. None if it has no such test."""
    found = _OPENING_DISCARD.search(fragment)
    if found is None:
        return None
    return fragment[: found.end()] + "}\n", fragment.replace(found[0], found[1])


class MaskedProgram(Program):
    """For a pass that has no depth test of its own."""

    marker: Program
    targets: Targets

    def draw(self, inputs: Sequence[Source], *_: Any, **__: Any) -> None:
        ctx = self.compiled.ctx
        wanted: Any = ctx.fbo
        mask = self.targets.get("early-Z", wanted.size, (LONE_BYTE,), depth="early-Z").framebuffer
        masked = self.targets.get("masked", wanted.size, wanted.color_attachments, "early-Z")
        mask.scissor = masked.framebuffer.scissor = wanted.scissor
        mask.color_mask, mask.depth_mask, masked.framebuffer.depth_mask = (False,) * 4, True, False
        mask.use()
        mask.clear(depth=0.0)
        ctx.enable(moderngl.DEPTH_TEST)
        ctx.depth_func = ">"
        self.marker.draw(inputs)
        masked.use()
        ctx.depth_func = "<="
        super().draw(inputs)

    def release(self) -> None:
        self.marker.release()
        super().release()
