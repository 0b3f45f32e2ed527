"""Opens the window, runs it until it is closed, and hands back the last view."""

import signal
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from statistics import median
from typing import TYPE_CHECKING

import pyglet

from noisescape.render.context import describe, window_context
from noisescape.settings import Settings, Sources
from noisescape.tools.options import DEFAULT_SIZE
from noisescape.viewer.native import NoDisplayError, fit_to_screen, open_window
from noisescape.viewer.session import Session
from noisescape.world.camera import Camera
from noisescape.world.governor import first_guess
from noisescape.world.quality import Size

if TYPE_CHECKING:
    from noisescape.viewer.window import Viewer

__all__ = ["NoDisplayError", "open_viewer", "run"]

SOFTWARE_SIZE = (960, 540)  # with no GPU, even stretching the picture over the window is costly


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
        _quit_on_signals(session)
        _loop(viewer, frames)
    return session


@contextmanager
def open_viewer(session: Session, size: Size | None) -> Iterator["Viewer"]:
    """A visible window on the session, closed afterwards."""
    with closing(open_window(size or DEFAULT_SIZE, session.settings.display.vsync)) as window:
        # Imported late, so that a machine with no display or no OpenGL gets a message instead.
        from noisescape.viewer.window import Viewer

        ctx = window_context()
        if size is None:
            in_software = first_guess(describe(ctx)["renderer"]) == "low"
            fit_to_screen(window, SOFTWARE_SIZE if in_software else DEFAULT_SIZE)
        viewer = Viewer(window, ctx, session)
        window.set_visible()
        window.activate()
        viewer.greet()
        viewer.events.gamepad.listen()
        with closing(viewer.gui):
            yield viewer


def _quit_on_signals(session: Session) -> None:
    """Ctrl+C ends the frame in hand and quits as the key does. A second one does not wait.

    On macOS this replaces pyglet's handler, which ends the process on the spot.
    """

    def ask_to_quit(number: int, _: object) -> None:
        session.switches.quit = True
        signal.signal(number, signal.default_int_handler)

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, ask_to_quit)


def _loop(viewer: "Viewer", frames: int | None) -> None:
    intervals_ms: list[float] = []

    def tick(_: float) -> None:
        if viewer.session.switches.quit or len(intervals_ms) == frames:
            pyglet.app.exit()
        elif viewer.due:
            viewer.tick()
            if frames and not viewer.events.hidden:
                intervals_ms.append(viewer.meter.recent_ms[-1])

    # The viewer paces and swaps for itself. pyglet's timer would beat against vsync, and its
    # `draw` would swap a second time.
    viewer.window.draw = tick
    pyglet.app.run(0)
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
