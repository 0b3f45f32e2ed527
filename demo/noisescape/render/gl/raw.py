"""The few OpenGL 3.3 calls that moderngl does not offer: fences, queries, and reading state."""

import ctypes
from collections.abc import Callable
from ctypes import c_double, c_float, c_int, c_ubyte, c_uint, c_uint64, c_void_p
from typing import Any

import moderngl

_FUNCTION_TYPE: Any = getattr(ctypes, "WINFUNCTYPE", ctypes.CFUNCTYPE)
# The type of each call's result, and then those of its arguments.
_SIGNATURES: dict[str, tuple[Any, ...]] = {
    "glActiveTexture": (None, c_uint),
    "glBeginQuery": (None, c_uint, c_uint),
    "glBindBuffer": (None, c_uint, c_uint),
    "glBindFramebuffer": (None, c_uint, c_uint),
    "glBindVertexArray": (None, c_uint),
    "glBlendEquationSeparate": (None, c_uint, c_uint),
    "glBlendFuncSeparate": (None, c_uint, c_uint, c_uint, c_uint),
    "glClearColor": (None, c_float, c_float, c_float, c_float),
    "glClearDepth": (None, c_double),
    "glClientWaitSync": (c_uint, c_void_p, c_uint, c_uint64),
    "glColorMask": (None, c_ubyte, c_ubyte, c_ubyte, c_ubyte),
    "glCullFace": (None, c_uint),
    "glDeleteSync": (None, c_void_p),
    "glDepthFunc": (None, c_uint),
    "glDepthMask": (None, c_ubyte),
    "glDepthRange": (None, c_double, c_double),
    "glEndQuery": (None, c_uint),
    "glFenceSync": (c_void_p, c_uint, c_uint),
    "glFlush": (None,),
    "glFrontFace": (None, c_uint),
    "glGenQueries": (None, c_int, c_void_p),
    "glGetFloatv": (None, c_uint, c_void_p),
    "glGetIntegerv": (None, c_uint, c_void_p),
    "glGetQueryObjectui64v": (None, c_uint, c_uint, c_void_p),
    "glIsEnabled": (c_ubyte, c_uint),
    "glIsFramebuffer": (c_ubyte, c_uint),
    "glIsProgram": (c_ubyte, c_uint),
    "glPixelStorei": (None, c_uint, c_int),
    "glPolygonMode": (None, c_uint, c_uint),
    "glScissor": (None, c_int, c_int, c_int, c_int),
    "glUseProgram": (None, c_uint),
    "glViewport": (None, c_int, c_int, c_int, c_int),
}


class RawGl:
    """Each call in _SIGNATURES is an attribute, found by the loader that moderngl itself uses."""

    def __init__(self, ctx: moderngl.Context) -> None:
        self._load = ctx.mglo._context.load_opengl_function
        self._numbers, self._floats = (c_int * 4)(), (c_float * 4)()

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name not in _SIGNATURES:
            raise AttributeError(name)
        function: Callable[..., Any] = _FUNCTION_TYPE(*_SIGNATURES[name])(self._load(name))
        setattr(self, name, function)
        return function

    def integers(self, name: int, count: int = 1) -> list[int]:
        """A piece of the context's state."""
        self.glGetIntegerv(name, self._numbers)
        return list(self._numbers[:count])

    def floats(self, name: int, count: int = 1) -> list[float]:
        self.glGetFloatv(name, self._floats)
        return list(self._floats[:count])
