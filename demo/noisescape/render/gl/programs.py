"""Compiled shaders: cached by their defines, given uniforms by name, and hot-reloaded together."""

import itertools
from collections.abc import Mapping, Sequence
from typing import Any

import moderngl
import numpy as np

from noisescape.errors import ShaderError, strict
from noisescape.render.gl.blocks import BlockBuffer, Blocks
from noisescape.render.gl.glsl import Defines, Files
from noisescape.render.gl.interrupts import interrupts_held
from noisescape.render.gl.strips import PIXEL_WORK, strips, work_per_pixel
from noisescape.render.gl.timer import Timer
from noisescape.render.gl.uniforms import Source, merged

# A vertex buffer, its format and its attribute names, as `Context.vertex_array` takes them.
Content = tuple[tuple[Any, ...], ...]
# A vertex shader, a fragment shader, and the defines that both are compiled with.
ProgramKey = tuple[str, str, tuple[tuple[str, int | float | str], ...]]

MAX_PROGRAMS = 128  # a tier needs about 30, and auto moves between three
# The last 16 of the 48 units that OpenGL 3.3 promises. The rest are left to the context's owner.
TEXTURE_UNITS = range(32, 48)
_GL_SAMPLERS = range(0x8B5D, 0x8B65)  # GL_SAMPLER_1D to GL_SAMPLER_2D_RECT_SHADOW
_GL_SAMPLER_2D_ARRAY = 0x8DC1


class Program:
    """A vertex and a fragment shader, which pick the uniforms they declare out of a mapping."""

    def __init__(
        self, owner: "Programs", compiled: moderngl.Program, pixel_work: int = PIXEL_WORK
    ) -> None:
        self.compiled = compiled
        self.asked_at = 0  # how many times its owner had been asked for any, when last for this
        self.unset: set[str] = set()  # uniforms that the driver asks for and nothing gives
        self._owner, self._pixel_work = owner, pixel_work
        self._arrays: dict[tuple[Any, ...], moderngl.VertexArray] = {}
        self._sent: dict[str, Any] = {}
        self._blocks: dict[str, BlockBuffer] = {}
        self._units: dict[str, int] = {}
        self._uniforms: dict[str, Any] = {}
        for declared in compiled:
            member: Any = compiled[declared]
            if (name := self.input_for(declared)) is None:
                continue
            if isinstance(compiled[declared], moderngl.UniformBlock):
                self._blocks[name] = owner.blocks.by_name[name]
                member.binding = self._blocks[name].slot
            elif not isinstance(compiled[declared], moderngl.Uniform):
                continue
            elif member.gl_type in _GL_SAMPLERS or member.gl_type == _GL_SAMPLER_2D_ARRAY:
                member.value = self._units[name] = TEXTURE_UNITS[len(self._units)]
            else:
                self._uniforms[name] = member

    def input_for(self, declared: str) -> str | None:
        """The name under which a draw's inputs give this uniform; None if they do not."""
        return declared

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
        if not (vertices and instances):
            return
        self.bind(merged(inputs))
        array, timer = self._vertex_array(content, indices), self._owner.timer
        with timer:
            if self._owner.may_wait:
                for _ in strips(array.ctx, self._pixel_work):
                    array.render(mode, vertices=vertices, instances=instances)
            else:
                with timer.on_gpu:
                    array.render(mode, vertices=vertices, instances=instances)

    def bind(self, values: Mapping[str, Any]) -> None:
        """Sends the values that have changed since the last draw, and binds the textures."""
        for name, buffer in self._blocks.items():
            # A driver lists a block even if the shader reads nothing of it.
            if (block := values.get(name, buffer.held)) is not buffer.held:
                buffer.hold(block)
        try:
            for name, unit in self._units.items():
                values[name].use(unit)
            for name, uniform in self._uniforms.items():
                value = values[name]
                if type(value) is np.ndarray:
                    # A compiler may drop the unused end of an array.
                    uniform.write(value.tobytes()[: uniform.array_length * uniform.element_size])
                elif value != self._sent.get(name):
                    uniform.value = self._sent[name] = value
        except KeyError as error:
            self._leave_unset(error.args[0])
            self.bind(values)

    def release_arrays(self, buffer: moderngl.Buffer | None = None) -> None:
        """All of its vertex arrays, or those that read a buffer which is about to be released."""
        for key in [key for key in self._arrays if buffer is None or id(buffer) in key]:
            self._arrays.pop(key).release()

    def release(self) -> None:
        self.release_arrays()
        self.compiled.release()

    def _vertex_array(self, content: Content, indices: Any) -> moderngl.VertexArray:
        key = (*[id(row[0]) for row in content], id(indices)) if content else (id(indices),)
        if (array := self._arrays.get(key)) is None:
            array = self._arrays[key] = self.compiled.ctx.vertex_array(
                self.compiled, list(content), index_buffer=indices, skip_errors=True
            )
        return array

    def _leave_unset(self, name: str) -> None:
        """A driver may count a uniform as active although only an uncalled function reads it."""
        if strict():
            raise ShaderError(f"a shader declares the uniform {name}, which nothing sets") from None
        self.unset.add(name)
        self._units.pop(name, None)
        self._uniforms.pop(name, None)


class Programs:
    """Every program in use. Each set of defines is compiled once."""

    def __init__(self, ctx: moderngl.Context) -> None:
        self.ctx = ctx
        self.timer = Timer(ctx)
        self.blocks = Blocks(ctx)
        self.may_wait = True  # for the GPU, between the strips of a long draw; not in a live frame
        self._files, self._asks = Files(), itertools.count()
        self._cache: dict[ProgramKey, Program] = {}

    def __contains__(self, key: ProgramKey) -> bool:
        return key in self._cache

    @property
    def unset(self) -> set[str]:
        """The uniforms that some program asks for and nothing gives. They stay at zero."""
        return {name for program in self._cache.values() for name in program.unset}

    def get(self, vertex: str, fragment: str, /, **defines: int | float | str) -> Program:
        key = (vertex, fragment, tuple(defines.items()))
        if (program := self._cache.get(key)) is None:
            program = self._compile(vertex, fragment, defines)
            if len(self._cache) >= MAX_PROGRAMS:
                stalest = min(self._cache, key=lambda each: self._cache[each].asked_at)
                self._cache.pop(stalest).release()
            self._cache[key] = program
        program.asked_at = next(self._asks)
        return program

    def reload(self) -> None:
        """Compiles everything again from disk. On any mistake the old programs all stay."""
        self._files, fresh = Files(), {}
        try:
            for key in self._cache:
                fresh[key] = self._compile(*key[:2], dict(key[2]))
            self._cache, fresh = fresh, self._cache
        finally:
            for program in fresh.values():
                program.release()

    def release_buffer(self, buffer: moderngl.Buffer) -> None:
        """Releases a buffer of vertices, and the vertex arrays that read it."""
        for program in self._cache.values():
            program.release_arrays(buffer)
        buffer.release()

    def release(self) -> None:
        for program in self._cache.values():
            program.release()
        self._cache.clear()
        self.blocks.release()

    def link(self, vertex: str, fragment: str, pixel_work: int) -> Program:
        """From two whole sources."""
        compiled = self.ctx.program(vertex, fragment)
        self.blocks.declare(vertex + fragment)
        return Program(self, compiled, pixel_work)

    def _compile(self, vertex: str, fragment: str, defines: Defines) -> Program:
        first, second = (self._files.assemble(path, defines) for path in (vertex, fragment))
        try:
            with self.timer, interrupts_held():
                return self.link(first.text, second.text, work_per_pixel(defines))
        except moderngl.Error as error:
            guilty = first if "vertex_shader" in str(error) else second
            raise ShaderError(guilty.explain(str(error))) from None
