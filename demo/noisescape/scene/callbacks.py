"""A program's own drawing among the solids, with shaders that hold what `glsl scene` prints."""

import math
from collections.abc import Callable, Sequence
from functools import cache

import moderngl
import numpy as np
from numpy.typing import ArrayLike

from noisescape.errors import InputError
from noisescape.printing.libraries import PREFIX, scene_text
from noisescape.render.gl.device import Device
from noisescape.render.gl.glsl import expand
from noisescape.render.gl.interrupts import interrupts_held
from noisescape.render.gl.programs import Program
from noisescape.render.gl.state import use_defaults
from noisescape.render.gl.uniforms import Floats, Source, merged
from noisescape.render.view import View

MOST_PROGRAMS = 64  # whose uniforms a scene remembers


class SolidPass:
    """What a callback is given. The framebuffer and the depth test are already set."""

    def __init__(
        self,
        device: Device,
        view: View,
        inputs: Sequence[Source],
        known: dict[moderngl.Program, Program],
    ) -> None:
        self._device, self._values, self._known = device, merged(inputs), known
        self.at = view.frame.camera.position
        self.time = view.frame.time
        self.shadow = self._values["solidPass"] >= 0  # whether this call draws into a shadow map

    def offset(self, points: ArrayLike) -> Floats:
        """From the camera to some world positions, subtracted before they are rounded."""
        return np.asarray(np.asarray(points, float) - self.at, np.float32)

    def bind(self, program: moderngl.Program) -> None:
        """Gives a program the scene's camera, light and air. Call it before each of its draws."""
        if not isinstance(program, moderngl.Program):
            raise InputError(f"bind takes a moderngl.Program, not {type(program).__name__}")
        if program not in self._known:
            if len(self._known) >= MOST_PROGRAMS:
                self._known.clear()
            self._known[program] = _Pasted(self._device.programs, program)
        self._known[program].bind(self._values)


class Callback:
    """From `Scene.add_callback`. It is a `Solid`."""

    def __init__(
        self,
        draw: Callable[[SolidPass], object],
        shadow: bool,
        moving: bool,
        among: list["Callback"],
        known: dict[moderngl.Program, Program],
    ) -> None:
        if not callable(draw):
            raise InputError(f"a callback must be a function, not {type(draw).__name__}")
        self.shadow, self.moving = shadow, moving
        self.reach = math.inf  # metres from the camera, beyond which nothing of it casts a shadow
        self._draw, self._among, self._known = draw, among, known
        among.append(self)

    def remove(self) -> None:
        if self in self._among:
            self._among.remove(self)

    def __call__(self, device: Device, view: View, inputs: Sequence[Source]) -> None:
        self._draw(SolidPass(device, view, inputs, self._known))
        use_defaults(device.ctx, device.gl)


def compile_with_scene(ctx: moderngl.Context, vertex: str, fragment: str) -> moderngl.Program:
    """Each source is put under a version line and the scene's library. Its lines count from 1."""
    sources = []
    for source, define in ((vertex, ""), (fragment, "#define SCENE_FRAGMENT\n")):
        if not isinstance(source, str):
            raise InputError(f"a shader must be GLSL text, not {type(source).__name__}")
        own = "\n".join("" if "#version" in line else line for line in source.split("\n"))
        sources.append(f"#version 330 core\n{define}{_library()}#line 1\n{own}")
    try:
        with interrupts_held():
            return ctx.program(sources[0], sources[1])
    except moderngl.Error as error:
        raise InputError(f"the shader does not compile: {str(error).strip()}") from None


def declare_blocks(device: Device) -> None:
    """A pasted library lists blocks that no pass may yet have used."""
    device.programs.blocks.declare(expand("scene/output.glsl"))


@cache
def _library() -> str:
    return scene_text()


class _Pasted(Program):
    """Of a program that is not ours, only the names that the library declares are ours to set."""

    def input_for(self, declared: str) -> str | None:
        return declared.removeprefix(PREFIX) if declared.startswith(PREFIX) else None
