"""Gets an OpenGL 3.3 context, with or without a window, or says what is missing."""

import sys
from typing import Any

import moderngl

from noisescape.errors import NoisescapeError

Context = moderngl.Context
DriverError = moderngl.Error

REQUIRED_VERSION = 330

_LIMITS = (
    "GL_MAX_TEXTURE_SIZE",
    "GL_MAX_3D_TEXTURE_SIZE",
    "GL_MAX_TEXTURE_IMAGE_UNITS",
    "GL_MAX_VERTEX_UNIFORM_COMPONENTS",
    "GL_MAX_FRAGMENT_UNIFORM_COMPONENTS",
    "GL_MAX_UNIFORM_BLOCK_SIZE",
)
_REMEDIES = {
    "linux": "Install your graphics driver, or Mesa, which needs no GPU. On Debian and Ubuntu: "
    "sudo apt install libegl1 libgl1 libgl1-mesa-dri. On Fedora: "
    "sudo dnf install mesa-libEGL mesa-libGL mesa-dri-drivers.",
    "win32": "Install the driver from your graphics card's maker. In a virtual machine or over "
    "Remote Desktop, turn on 3D acceleration or install Mesa for Windows.",
    "darwin": "macOS includes it, but only for a user who is logged in at the desktop.",
}
# Naming the libraries spares a search, and puts the missing one's name in the error.
_LINUX_BACKENDS = {
    "EGL": {"backend": "egl", "libegl": "libEGL.so.1", "libgl": "libGL.so.1"},
    "GLX": {"libgl": "libGL.so.1", "libx11": "libX11.so.6"},
}


def headless_context() -> Context:
    """A context that needs no window and, through EGL on Linux, no display."""
    backends = _LINUX_BACKENDS if sys.platform == "linux" else {"the system's OpenGL": {}}
    findings = []
    for name, options in backends.items():
        try:
            return _create(standalone=True, **options)
        except Exception as error:  # glcontext raises plain Exception
            findings.append(f"{name}: {str(error).strip()}")
    raise missing_opengl("; ".join(findings))


def window_context() -> Context:
    """The context of the window that is current."""
    try:
        return _create()
    except Exception as error:
        raise missing_opengl(str(error).strip()) from error


def missing_opengl(found: str) -> NoisescapeError:
    """The error for a machine without OpenGL 3.3: what was found, and what to install."""
    remedy = _REMEDIES.get(sys.platform, _REMEDIES["linux"])
    return NoisescapeError(f"OpenGL 3.3 is needed and could not be had ({found}).\n{remedy}")


def describe(ctx: Context) -> dict[str, str]:
    """The driver and its limits, for a bug report."""
    names = ("GL_RENDERER", "GL_VENDOR", "GL_VERSION", *_LIMITS)
    return {name.removeprefix("GL_").lower(): str(ctx.info[name]) for name in names}


def read_limits(ctx: Context) -> None:
    """Has moderngl cache them. It asks for some that plain 3.3 lacks, and leaves an error."""
    ctx.info  # noqa: B018
    ctx.clear_errors()


def _create(**options: Any) -> Context:
    ctx = moderngl.create_context(require=REQUIRED_VERSION, **options)
    read_limits(ctx)
    return ctx
