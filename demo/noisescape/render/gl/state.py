"""Borrows a context from its owner, and gives it back with the state that it had.

Textures and uniform buffers are not saved. The passes bind theirs to units and slots far above
those that programs commonly use, and moderngl fills textures on a unit that it keeps for itself.
"""

from collections.abc import Iterator
from contextlib import contextmanager

import moderngl

from noisescape.render.gl.raw import RawGl

# moderngl keeps its own record of these, so they are put back through it.
_FLAGS = {
    0x0BE2: moderngl.BLEND,
    0x0B71: moderngl.DEPTH_TEST,
    0x0B44: moderngl.CULL_FACE,
    0x8C89: moderngl.RASTERIZER_DISCARD,
    0x8642: moderngl.PROGRAM_POINT_SIZE,
}
_SCISSOR_TEST, _STENCIL_TEST, _POLYGON_OFFSET_FILL, _FRAMEBUFFER_SRGB = 0xC11, 0xB90, 0x8037, 0x8DB9
DEPTH_CLAMP, CLIP_DISTANCE = 0x864F, 0x3000
_SWITCHES = (
    _SCISSOR_TEST,
    _STENCIL_TEST,
    _POLYGON_OFFSET_FILL,
    _FRAMEBUFFER_SRGB,
    DEPTH_CLAMP,
    CLIP_DISTANCE,
)
_FUNC_ADD, _BACK, _FRONT_AND_BACK, _CCW, _FILL = 0x8006, 0x0405, 0x0408, 0x0901, 0x1B02
_PACK_BUFFER, _UNPACK_BUFFER, _PACK_ROW_LENGTH, _UNPACK_ROW_LENGTH = 0x88EB, 0x88EC, 0xD02, 0xCF2
_PACK_ALIGNMENT, _UNPACK_ALIGNMENT = 0x0D05, 0x0CF5
_CURRENT_PROGRAM = 0x8B8D
_FRAMEBUFFERS = {
    0x8CA9: 0x8CA6,
    0x8CA8: 0x8CAA,
}  # to draw into and to read from, and their bindings

# Each call that sets some state, with the names under which OpenGL reports its arguments.
_SETTERS = {
    "glBlendFuncSeparate": (0x80C9, 0x80C8, 0x80CB, 0x80CA),
    "glBlendEquationSeparate": (0x8009, 0x883D),
    "glDepthFunc": (0x0B74,),
    "glDepthMask": (0x0B72,),
    "glCullFace": (0x0B45,),
    "glFrontFace": (0x0B46,),
    "glBindVertexArray": (0x85B5,),
    "glActiveTexture": (0x84E0,),
}
_SETTERS_OF_FOUR = {"glViewport": 0x0BA2, "glScissor": 0x0C10, "glColorMask": 0x0C23}
_SETTERS_OF_FLOATS = {
    "glClearColor": (0x0C22, 4),
    "glClearDepth": (0x0B73, 1),
    "glDepthRange": (0x0B70, 2),
}
# Each call that takes a target and a value: the target, and the name of its present value.
_SETTERS_BY_TARGET = (
    ("glBindBuffer", 0x8892, 0x8894),  # of vertices
    ("glBindBuffer", _PACK_BUFFER, 0x88ED),
    ("glBindBuffer", _UNPACK_BUFFER, 0x88EF),
    ("glPolygonMode", _FRONT_AND_BACK, 0x0B40),
    *(("glPixelStorei", name, name) for name in (_PACK_ALIGNMENT, _UNPACK_ALIGNMENT)),
    *(("glPixelStorei", name, name) for name in (_PACK_ROW_LENGTH, _UNPACK_ROW_LENGTH)),
)


@contextmanager
def borrowed(ctx: moderngl.Context, gl: RawGl) -> Iterator[None]:
    """Inside, whatever `Device.begin` does not set is at OpenGL's default."""
    framebuffer = ctx.fbo
    flags = sum(flag for name, flag in _FLAGS.items() if gl.glIsEnabled(name))
    switches = [(name, gl.glIsEnabled(name)) for name in _SWITCHES]
    calls: list[tuple[str, list[int] | list[float]]] = [
        *((call, [gl.integers(name)[0] for name in names]) for call, names in _SETTERS.items()),
        *((call, gl.integers(name, 4)) for call, name in _SETTERS_OF_FOUR.items()),
        *((call, gl.floats(*asked)) for call, asked in _SETTERS_OF_FLOATS.items()),
        *((call, [target, *gl.integers(name)]) for call, target, name in _SETTERS_BY_TARGET),
    ]
    framebuffers = {target: gl.integers(name)[0] for target, name in _FRAMEBUFFERS.items()}
    (program,) = gl.integers(_CURRENT_PROGRAM)
    use_defaults(ctx, gl)
    try:
        yield
    finally:
        if framebuffer is not None and not isinstance(framebuffer.mglo, moderngl.InvalidObject):
            framebuffer.use()
        ctx.enable_only(flags)
        for name, on in switches:
            (ctx.enable_direct if on else ctx.disable_direct)(name)
        for call, arguments in calls:
            getattr(gl, call)(*arguments)
        # Either may have been deleted since.
        for target, name in framebuffers.items():
            gl.glBindFramebuffer(target, name if gl.glIsFramebuffer(name) else 0)
        gl.glUseProgram(program if gl.glIsProgram(program) else 0)


def use_defaults(ctx: moderngl.Context, gl: RawGl) -> None:
    """Undoes what another's drawing may have changed, and no pass sets.

    It goes past moderngl, whose record of the owner's choices must stay as it is.
    """
    for name in _SWITCHES:
        ctx.disable_direct(name)
    gl.glBlendEquationSeparate(_FUNC_ADD, _FUNC_ADD)
    gl.glFrontFace(_CCW)
    gl.glCullFace(_BACK)
    gl.glPolygonMode(_FRONT_AND_BACK, _FILL)
    gl.glDepthRange(0.0, 1.0)
    for target in (_PACK_BUFFER, _UNPACK_BUFFER):
        gl.glBindBuffer(target, 0)
    for name in (_PACK_ROW_LENGTH, _UNPACK_ROW_LENGTH):
        gl.glPixelStorei(name, 0)
