"""Checks what a program hands to a `Scene`, and names the argument that is wrong."""

from collections.abc import Callable
from typing import Any, TypeVar

import moderngl

from noisescape.errors import InputError
from noisescape.render.gl.context import REQUIRED_VERSION, missing_opengl, read_limits
from noisescape.settings import Setup, Spec
from noisescape.settings.limits import MAX_PICTURE_SIDE
from noisescape.settings.preferences import QUALITY_NAMES
from noisescape.settings.values import blaming, parse_number, parse_value
from noisescape.settings.vantage import parse_look, parse_position, parse_time
from noisescape.world.dynamic_resolution import first_guess
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.placement import DEFAULT_PITCH_DEG
from noisescape.world.frame import VIEWS
from noisescape.world.quality import QUALITIES, Quality, Size

World = TypeVar("World")

MAX_CAMERA_HEIGHT_M = 100_000.0
_SIDE = Spec(1, "", 1, MAX_PICTURE_SIDE, unit="pixels")
_SCALE = Spec(1.0, "", 0.01, 1.0)


def context(ctx: object) -> moderngl.Context:
    if not isinstance(ctx, moderngl.Context) or is_released(ctx):
        raise InputError(f"ctx must be a moderngl.Context that is in use, not {ctx!r}")
    if ctx.version_code < REQUIRED_VERSION:
        raise missing_opengl(f"the context has version {ctx.version_code}")
    read_limits(ctx)
    return ctx


def world(given: World) -> World:
    if not isinstance(getattr(given, "setup", None), Setup):
        raise InputError(f"world must come from noisescape.load_world, and not be {given!r:.60}")
    return given


def quality(tier: object, ctx: moderngl.Context) -> Quality:
    """For auto, the tier that the window would start on."""
    if isinstance(tier, Quality):
        return tier
    name = _one_of("quality", tier, QUALITY_NAMES)
    return QUALITIES[first_guess(ctx.info["GL_RENDERER"]) if name == "auto" else name]


def scale(share: object) -> float:
    with blaming("scale"):
        return parse_number(_SCALE, share)


def view(name: object) -> str:
    return _one_of("view", name, VIEWS)


def time(seconds: object) -> float:
    with blaming("time"):
        return parse_time(seconds)


def size(framebuffer: object, pixels: Any, ctx: moderngl.Context) -> Size:
    """Of the picture. A window that is minimised has an empty viewport, and gets one pixel."""
    if framebuffer is None:
        with blaming("size"):
            if not (isinstance(pixels, tuple | list) and len(pixels) == 2):
                raise InputError("give a framebuffer to draw into, or else a width and a height.")
            return int(parse_number(_SIDE, pixels[0])), int(parse_number(_SIDE, pixels[1]))
    if not isinstance(framebuffer, moderngl.Framebuffer):
        raise InputError(f"framebuffer must be a moderngl.Framebuffer, not {framebuffer!r:.60}")
    if framebuffer.ctx is not ctx or is_released(framebuffer):
        raise InputError("the framebuffer has been released, or belongs to another context")
    if pixels is not None:
        raise InputError("give a framebuffer or a size, and not both")
    _, _, width, height = framebuffer.viewport
    return max(width, 1), max(height, 1)


def camera(at: object, look: object, start: Callable[[], Camera]) -> Camera:
    """As on the command line, but never lifted out of the ground."""
    angles: tuple[float, ...] = (0.0, DEFAULT_PITCH_DEG)
    if at is None:
        own = start()
        position, angles = own.position, (own.yaw, own.pitch, own.roll)
    else:
        with blaming("at"):
            position = parse_position(at)
            if abs(position[1]) > MAX_CAMERA_HEIGHT_M:
                raise InputError(f"Y must be within {MAX_CAMERA_HEIGHT_M:g} m of zero.")
    if look is not None:
        with blaming("look"):
            angles = parse_look(look)
    return Camera(position, *angles)


def _one_of(name: str, raw: object, choices: tuple[str, ...]) -> str:
    if isinstance(raw, str) and raw in choices:
        return raw
    with blaming(name):
        return str(parse_value(Spec("", "", choices=choices), raw))


def is_released(owner: Any) -> bool:
    return isinstance(owner.mglo, moderngl.InvalidObject)
