"""The desktop's window: opening it, and what differs from one system to the next."""

import sys
from typing import Any

import pyglet

from noisescape.errors import NoisescapeError
from noisescape.render.context import missing_opengl
from noisescape.world.quality import Size

NativeWindow = Any  # pyglet picks the class at run time, and it cannot be named without a display

SCREEN_SHARE = 0.9  # the most that a window may cover, unless its size was asked for
PLAUSIBLE_HZ = 20.0  # virtual displays report a refresh rate of 0 or 1
# On macOS pyglet handles one event for each turn of its loop, so input would queue up behind the
# frames. The loop is left to turn freely for this long after each.
EVENTS_S = 0.001 if sys.platform == "darwin" else 0.0


class NoDisplayError(NoisescapeError):
    """There is no desktop to open a window on."""


def open_window(size: Size, vsync: bool) -> NativeWindow:
    """A window with an OpenGL 3.3 context. It is hidden until there is something to show."""
    try:
        pyglet.display.get_display()
    except Exception as error:  # each platform has its own, and a missing libX11 is ImportError
        raise NoDisplayError(f"there is no display ({error})") from error
    try:
        config = pyglet.gl.Config(  # type: ignore[abstract]
            major_version=3, minor_version=3, forward_compatible=True, double_buffer=True
        )
        return pyglet.window.Window(
            *size,
            caption="Noisescape",
            config=config,
            resizable=True,
            visible=False,
            vsync=vsync,
            file_drops=True,
        )
    except Exception as error:  # no libGL, no fitting pixel format, or no such context
        raise missing_opengl(str(error) or type(error).__name__) from error


def fit_to_screen(window: NativeWindow, points: Size) -> None:
    """Give the window a size that looks the same on HiDPI, as far as the screen has room."""
    width, height = points
    wanted = window.scale / _pixels_per_unit(window)
    room = SCREEN_SHARE * min(window.screen.width / width, window.screen.height / height)
    window.set_size(round(width * min(wanted, room)), round(height * min(wanted, room)))


def pixel_size(window: NativeWindow) -> Size:
    """The only size that is right on HiDPI. It is never 0, which OpenGL would refuse."""
    width, height = window.get_framebuffer_size()
    return max(1, width), max(1, height)


def enter_fullscreen(window: NativeWindow) -> Size:
    """Returns the size to come back to. pyglet's own record of it is doubled on Retina."""
    width, height = (round(pixels / _pixels_per_unit(window)) for pixels in pixel_size(window))
    window.set_fullscreen(True)
    return width, height


def refresh_rate(window: NativeWindow) -> float | None:
    """Of the screen that the window is on, in hertz, if it is known."""
    try:
        rate = getattr(window.screen.get_mode(), "rate", None)
    except ZeroDivisionError:  # pyglet divides by the timings of a mode that has none
        return None
    return float(rate) if rate and rate >= PLAUSIBLE_HZ else None


def _pixels_per_unit(window: NativeWindow) -> float:
    """macOS sizes windows in points, and other systems in pixels."""
    return float(window.scale) if sys.platform == "darwin" else 1.0
