"""On llvmpipe, every shader of every tier is rewritten as it is compiled, to the same effect.

So the shader files, and the passes that draw with them, stay as any GPU would want them.
"""

import os

import moderngl

from noisescape.render.gl.blocks import as_plain_uniforms
from noisescape.render.gl.device import Device
from noisescape.render.gl.programs import Program, Programs
from noisescape.render.gl.targets import Targets
from noisescape.render.software import relay
from noisescape.render.software.early_z import MaskedProgram, split_at_discard
from noisescape.render.software.guard_band import GuardedProgram, guarded
from noisescape.render.software.loop_inversion import inverted

PLAIN_VARIABLE = "NOISESCAPE_PLAIN_SHADERS"  # set to 1, it gives llvmpipe what a GPU would get
_COVERS_THE_SCREEN = "gl_Position = vec4(2.0 * uv - 1.0, "  # in a vertex shader of one triangle
_TESTS_DEPTH = "writeSolid("  # in a fragment shader that cannot take an early-Z mask as well


def device_for(ctx: moderngl.Context) -> Device:
    """A device that suits the context's driver."""
    if "llvmpipe" not in ctx.info["GL_RENDERER"] or os.environ.get(PLAIN_VARIABLE) == "1":
        return Device(ctx)
    return rewriting_device(ctx)


def rewriting_device(ctx: moderngl.Context) -> Device:
    # llvmpipe stretches a BGRA texture over a window in half the time, but that path of Mesa 22.3
    # swaps red and blue. So the targets stay RGBA.
    device = Device(ctx, programs := RewrittenPrograms(ctx))
    programs.targets = device.targets
    device.skips_branches = False  # llvmpipe runs both sides of an `if`
    return device


def catch_up(device: Device) -> None:
    """Has llvmpipe finish the draws so far, so that later ones need not wait for them."""
    if isinstance(device.programs, RewrittenPrograms):
        with device.timer:
            device.ctx.finish()


def hand_over(device: Device) -> None:
    """Has llvmpipe start on the pixels drawn so far, which it does when the target changes.

    It shades vertices on the calling thread, so the next draw's then overlap those pixels.
    """
    if isinstance(device.programs, RewrittenPrograms):
        device.clear(device.targets.get("elsewhere", (1, 1)))


class _Relayed(Program):
    def input_for(self, declared: str) -> str:
        return declared.removesuffix(relay.SUFFIX)


class _RelayedAndMasked(_Relayed, MaskedProgram):
    pass


class RewrittenPrograms(Programs):
    targets: Targets

    def link(self, vertex: str, fragment: str, pixel_work: int) -> Program:
        try:
            return self._rewritten(vertex, fragment, pixel_work)
        except moderngl.Error:  # the files as they stand give the right line for a mistake
            super().link(vertex, fragment, pixel_work).release()
            raise

    def _rewritten(self, vertex: str, fragment: str, pixel_work: int) -> Program:
        self.blocks.declare(vertex + fragment)
        vertex, fragment = inverted(vertex), inverted(fragment)
        if _COVERS_THE_SCREEN not in vertex:
            return GuardedProgram(self, self.ctx.program(guarded(vertex), fragment), pixel_work)
        halves = None if _TESTS_DEPTH in fragment else split_at_discard(fragment)
        if halves is None:
            return _Relayed(self, self._relayed(vertex, fragment), pixel_work)
        program = _RelayedAndMasked(self, self._relayed(vertex, halves[1]), pixel_work)
        program.marker = _Relayed(self, self._relayed(vertex, halves[0]))
        program.targets = self.targets
        return program

    def _relayed(self, vertex: str, fragment: str) -> moderngl.Program:
        """Only the driver knows which uniforms are read, and it tells only of plain ones."""
        trial = self.ctx.program(as_plain_uniforms(vertex), as_plain_uniforms(fragment))
        active = set(trial)
        trial.release()
        return self.ctx.program(*relay.relayed(vertex, fragment, active))
