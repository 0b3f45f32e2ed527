"""Opens the window, runs it until it is closed, and hands back the last view."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from statistics import median
from typing import TYPE_CHECKING, Any

import pyglet

from noisescape.errors import NoisescapeError
from noisescape.render.context import describe, missing_opengl, window_context
from noisescape.settings import Settings, Sources
from noisescape.viewer.session import Session
from noisescape.world.camera import Camera
from noisescape.world.governor import Size, first_guess

if TYPE_CHECKING:
    from noisescape.viewer.window import Viewer

DEFAULT_SIZE = (1280, 720)
SOFTWARE_SIZE = (960, 540)  # with no GPU, even stretching the picture over the window is costly
SCREEN_SHARE = 0.9  # the most that a window of the default size may cover


class NoDisplayError(NoisescapeError):
    """There is no desktop to open a window on."""


def run(
    settings: Settings,
    camera: Camera,
    *,
    sources: Sources,
    time: float = 0.0,
    view: str = "shaded",
    size: Size | None = None,
    frames: int | None = None,
    tour: bool = False,
    fullscreen: bool = False,
    lab: str | None = None,
) -> Session:
    """Fly until the user quits or presses Ctrl+C, or for so many `frames`. `lab` names a page."""
    session = Session(settings, camera, sources, time)
    session.view = view
    session.switches.fullscreen = fullscreen
    if tour:
        session.start_tour()
    if lab:
        session.lab.page = lab
        session.show("lab")
        session.switches.panel = True
    with suppress(KeyboardInterrupt), open_viewer(session, size) as viewer:
        _loop(viewer, frames)
    return session


@contextmanager
def open_viewer(session: Session, size: Size | None) -> Iterator["Viewer"]:
    """A visible window on the session, closed afterwards."""
    window = _open_window(size or DEFAULT_SIZE, session.settings.display.vsync)
    try:
        # Imported late, so that a machine with no display or no OpenGL gets a message instead.
        from noisescape.viewer.window import Viewer

        ctx = window_context()
        if size is None:
            window.set_size(*_default_size(window, describe(ctx)["renderer"]))
        viewer = Viewer(window, ctx, session)
        window.set_visible()
        window.activate()
        viewer.events.gamepad.listen()
        yield viewer
        viewer.gui.close()
    finally:
        window.close()


def _loop(viewer: "Viewer", frames: int | None) -> None:
    intervals_ms: list[float] = []

    def tick(_: float) -> None:
        if viewer.session.switches.quit or len(intervals_ms) == frames:
            pyglet.app.exit()
            return
        viewer.tick()
        if frames and not viewer.events.hidden:
            intervals_ms.append(viewer.meter.recent_ms[-1])

    # pyglet's own redraw runs on a timer that beats against vsync, so it is left off.
    pyglet.clock.schedule(tick)
    try:
        pyglet.app.run(None)
    finally:
        pyglet.clock.unschedule(tick)
    if intervals_ms:
        _report(viewer, intervals_ms)


def _report(viewer: "Viewer", intervals_ms: list[float]) -> None:
    typical, rung = median(intervals_ms), viewer.pictures.rung
    drawn, shown = ("{}x{}".format(*size) for size in (rung.size(viewer.size), viewer.size))
    print(
        f"{len(intervals_ms)} frames, median {typical:.2f} ms ({1000 / typical:.1f} fps); "
        f"{rung.tier} at {drawn} in a window of {shown}",
        file=sys.stderr,
    )


def _open_window(size: Size, vsync: bool) -> Any:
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


def _default_size(window: Any, renderer: str) -> Size:
    width, height = SOFTWARE_SIZE if first_guess(renderer) == "low" else DEFAULT_SIZE
    # macOS sizes windows in points. Elsewhere they are pixels, and a HiDPI screen needs more.
    ratio = 1.0 if sys.platform == "darwin" else window.get_pixel_ratio()
    room = SCREEN_SHARE * min(window.screen.width / width, window.screen.height / height)
    return round(width * min(ratio, room)), round(height * min(ratio, room))
