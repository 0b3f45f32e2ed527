"""Gives llvmpipe a guard band, as GPUs have: room round the viewport where nothing is clipped.

If one triangle crosses the viewport's edge, llvmpipe sends a thousand more through its slow clipper
with it. So geometry is drawn shrunk into a viewport that is larger by as much, under a scissor.
"""

from collections.abc import Sequence
from typing import Any

from noisescape.render.gl.programs import Program
from noisescape.render.gl.uniforms import Source

GROWTH = 3  # of the viewport along each side
LARGEST_VIEWPORT = 8192


def guarded(vertex: str) -> str:
    """The same vertex shader, with its lines where they were."""
    return vertex.replace("void main() {", "void unguardedMain() {") + (
        "uniform float guardShrink;\n"
        "void main() { unguardedMain(); gl_Position.xy *= guardShrink; }\n"
    )


class GuardedProgram(Program):
    def draw(self, inputs: Sequence[Source], *geometry: Any, **options: Any) -> None:
        target = self.compiled.ctx.fbo
        viewport = left, bottom, width, height = target.viewport
        scissor = target.scissor
        growth = GROWTH if GROWTH * max(width, height) <= LARGEST_VIEWPORT else 1
        margin = (growth - 1) // 2
        if scissor[2:] == target.size:
            target.scissor = viewport
        target.viewport = (
            left - margin * width,
            bottom - margin * height,
            growth * width,
            growth * height,
        )
        shrink = {"guardShrink": 1.0 / growth}
        super().draw((*inputs, shrink), *geometry, **options)
        target.viewport, target.scissor = viewport, scissor
