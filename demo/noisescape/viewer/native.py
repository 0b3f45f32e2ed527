"""The desktop's window: opening it, and what differs from one system to the next."""

import sys
from typing import Any

import pyglet

from noisescape.errors import NoisescapeError
from noisescape.render.gl.context import missing_opengl
from noisescape.viewer.pacing import Monitor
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
    wanted = window.scale / pixels_per_unit(window)
    room = SCREEN_SHARE * min(window.screen.width / width, window.screen.height / height)
    window.set_size(round(width * min(wanted, room)), round(height * min(wanted, room)))


def pixel_size(window: NativeWindow) -> Size:
    """The only size that is right on HiDPI. It is never 0, which OpenGL would refuse."""
    width, height = window.get_framebuffer_size()
    return max(1, width), max(1, height)


def enter_fullscreen(window: NativeWindow) -> Size:
    """Returns the size to come back to. pyglet's own record of it is doubled on Retina."""
    width, height = (round(pixels / pixels_per_unit(window)) for pixels in pixel_size(window))
    window.set_fullscreen(True, screen=screen_of(window))
    return width, height


def monitor_of(window: NativeWindow) -> Monitor:
    """What the window's frames are to keep time with, where it is now."""
    if not window.vsync:
        return Monitor(None, swap_waits=False)
    try:
        rate = getattr(screen_of(window).get_mode(), "rate", None)
    except ZeroDivisionError:  # pyglet divides by the timings of a mode that has none
        rate = None
    # On Windows pyglet leaves vsync to the compositor, and turns it off unless in full screen.
    swap_waits = sys.platform != "win32" or window.fullscreen
    return Monitor(float(rate) if rate and rate >= PLAUSIBLE_HZ else None, swap_waits)


def screen_of(window: NativeWindow) -> Any:
    """The screen that holds the window's middle. `window.screen` stays where it opened."""
    screens = window.display.get_screens()
    if sys.platform == "darwin":  # there a window's location is measured from its own screen's top
        found = window._nswindow.screen()  # None if it is off every screen
        named = [(each, each.get_nsscreen()) for each in screens] if found else []
        holding = [each for each, native in named if native and native.isEqual_(found)]
    else:
        (left, top), (width, height) = window.get_location(), window.get_size()
        x, y = left + width / 2, top + height / 2
        holding = [s for s in screens if 0 <= x - s.x < s.width and 0 <= y - s.y < s.height]
    return holding[0] if holding else window.screen


def pixels_per_unit(window: NativeWindow) -> float:
    """macOS sizes windows in points, and other systems in pixels."""
    return float(window.scale) if sys.platform == "darwin" else 1.0
