"""Compiled shaders: cached by their defines, given uniforms by name, and hot-reloaded together."""

from collections.abc import Mapping, Sequence
from itertools import compress
from operator import is_not
from typing import Any

import moderngl
import numpy as np

from noisescape.errors import ShaderError, strict
from noisescape.render.gl import relay
from noisescape.render.gl.glsl import Defines, assemble
from noisescape.render.gl.interrupts import interrupts_held
from noisescape.render.gl.loop_inversion import inverted
from noisescape.render.gl.strips import PIXEL_WORK, strips, work_per_pixel
from noisescape.render.gl.timer import Timer
from noisescape.render.gl.uniforms import Source, merged

# A vertex buffer, its format and its attribute names, as `Context.vertex_array` takes them.
Content = tuple[tuple[Any, ...], ...]

# A vertex shader, a fragment shader, and the defines that both are compiled with.
ProgramKey = tuple[str, str, tuple[tuple[str, int | float | str], ...]]

MAX_PROGRAMS = 128  # a tier needs about 30, and auto moves between three
LAST_TEXTURE_UNIT = 15
SCREEN_TRIANGLES = ("passes/screen.vert", "passes/common/plane.vert")

_GL_SAMPLERS = range(0x8B5D, 0x8B65)  # GL_SAMPLER_1D to GL_SAMPLER_2D_RECT_SHADOW


class Program:
    """A vertex and a fragment shader, which pick the uniforms they declare out of a mapping."""

    def __init__(
        self, timer: Timer, compiled: moderngl.Program, pixel_work: int = PIXEL_WORK
    ) -> None:
        self._timer, self._pixel_work = timer, pixel_work
        self.unset: set[str] = set()  # uniforms that the driver asks for and nothing gives
        self._sent: list[Any]
        self._drawn: bool
        self._arrays: dict[tuple[int, ...], moderngl.VertexArray] = {}
        self._adopt(compiled)

    def draw(
        self,
        inputs: Sequence[Source],
        content: Content = (),
        indices: moderngl.Buffer | None = None,
        vertices: int = 3,
        instances: int = 1,
        mode: int = moderngl.TRIANGLES,
    ) -> None:
        """Draws into the framebuffer in use; by default one triangle, with no buffers."""
        if self._drawn and 0 in self.compiled.ctx.fbo.scissor[2:]:
            return  # the first draw goes ahead, as drivers finish compiling only then
        self._drawn = True
        self.bind(merged(*inputs))
        array = self.vertex_array(content, indices)
        with self._timer:
            for _ in strips(array.ctx, self._pixel_work):
                array.render(mode, vertices=vertices, instances=instances)

    def bind(self, uniforms: Mapping[str, Any]) -> None:
        """Sends the values that have changed since the last draw, and binds the textures."""
        try:
            textures = list(map(uniforms.__getitem__, self._samplers))
            values = list(map(uniforms.__getitem__, self._names))
        except KeyError as error:
            self._leave_unset(error.args[0])
            return self.bind(uniforms)
        rows = zip(self._uniforms, values, self._sent, strict=True)
        changed = [
            (uniform, value)
            for uniform, value, sent in compress(rows, map(is_not, values, self._sent))
            if type(value) is np.ndarray or type(sent) is np.ndarray or value != sent
        ]
        self._sent = values
        with self._timer:
            for unit, texture in enumerate(textures):
                texture.use(unit)
            for uniform, value in changed:
                if type(value) is np.ndarray:
                    # A compiler may drop the unused end of an array.
                    uniform.write(value.tobytes()[: uniform.array_length * uniform.element_size])
                else:
                    uniform.value = value

    def vertex_array(
        self, content: Content, indices: moderngl.Buffer | None = None
    ) -> moderngl.VertexArray:
        key = (*[id(row[0]) for row in content], id(indices)) if content or indices else ()
        if key not in self._arrays:
            self._arrays[key] = self.compiled.ctx.vertex_array(
                self.compiled, list(content), index_buffer=indices, skip_errors=True
            )
        return self._arrays[key]

    def replace(self, compiled: moderngl.Program) -> None:
        self.release()
        self.unset = set()
        self._adopt(compiled)

    def release_arrays(self) -> None:
        for array in self._arrays.values():
            array.release()
        self._arrays = {}

    def release(self) -> None:
        self.release_arrays()
        self.compiled.release()

    def _leave_unset(self, name: str) -> None:
        """A driver may count a uniform as active although only an uncalled function reads it."""
        if strict():
            raise ShaderError(f"a shader declares the uniform {name}, which nothing sets") from None
        self.unset.add(name)
        self.release_arrays()
        self._adopt(self.compiled)

    def _adopt(self, compiled: moderngl.Program) -> None:
        self.compiled, self._drawn = compiled, False
        self._samplers: list[str] = []
        self._names: list[str] = []
        self._uniforms: list[Any] = []
        spare_unit = LAST_TEXTURE_UNIT  # samplers of two types may not share a unit
        for name in compiled:
            member: Any = compiled[name]
            if not isinstance(compiled[name], moderngl.Uniform):
                continue
            if name.removesuffix(relay.SUFFIX) in self.unset:
                if member.gl_type in _GL_SAMPLERS:
                    member.value, spare_unit = spare_unit, spare_unit - 1
            elif member.gl_type in _GL_SAMPLERS:
                member.value = len(self._samplers)
                self._samplers.append(name)
            else:
                self._names.append(name.removesuffix(relay.SUFFIX))
                self._uniforms.append(member)
        self._sent = [None] * len(self._names)


class Programs:
    """Every program in use. Each set of defines is compiled once."""

    def __init__(self, ctx: moderngl.Context) -> None:
        self.ctx = ctx
        self.timer = Timer(ctx)
        self.on_llvmpipe = "llvmpipe" in ctx.info["GL_RENDERER"]
        self._cache: dict[ProgramKey, Program] = {}

    def __contains__(self, key: ProgramKey) -> bool:
        return key in self._cache

    @property
    def unset(self) -> set[str]:
        """The uniforms that some program asks for and nothing gives. They stay at zero."""
        return {name for program in self._cache.values() for name in program.unset}

    def get(self, vertex: str, fragment: str, /, **defines: int | float | str) -> Program:
        key = (vertex, fragment, tuple(defines.items()))
        program = self._cache.pop(key, None)
        if program is None:
            compiled = self._compile(vertex, fragment, defines)
            program = Program(self.timer, compiled, work_per_pixel(defines))
        self._cache[key] = program
        if len(self._cache) > MAX_PROGRAMS:  # the first is the one unused for longest
            self._cache.pop(next(iter(self._cache))).release()
        return program

    def reload(self) -> None:
        """Compiles everything again from disk. On any mistake the old programs all stay."""
        fresh = []
        try:
            for vertex, fragment, defines in self._cache:
                fresh.append(self._compile(vertex, fragment, dict(defines)))
        except ShaderError:
            for compiled in fresh:
                compiled.release()
            raise
        for program, compiled in zip(self._cache.values(), fresh, strict=True):
            program.replace(compiled)

    def release(self) -> None:
        for program in self._cache.values():
            program.release()
        self._cache.clear()

    def _compile(self, vertex: str, fragment: str, defines: Defines) -> moderngl.Program:
        first, second = assemble(vertex, defines), assemble(fragment, defines)
        try:
            with self.timer, interrupts_held():
                texts = first.text, second.text
                if self.on_llvmpipe:
                    texts = inverted(first.text), inverted(second.text)
                compiled = self.ctx.program(*texts)
                if self.on_llvmpipe and vertex in SCREEN_TRIANGLES:
                    sources = relay.relayed(*texts, set(compiled))
                    compiled.release()
                    compiled = self.ctx.program(*sources)
                return compiled
        except moderngl.Error as error:
            guilty = first if "vertex_shader" in str(error) else second
            raise ShaderError(guilty.explain(str(error))) from None
