"""Opens the window, runs it until it is closed, and hands back the last view."""

import signal
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from statistics import median
from threading import Thread
from typing import TYPE_CHECKING, Any

import pyglet

from noisescape.errors import NoisescapeError, strict
from noisescape.render.gl.context import describe, window_context
from noisescape.settings import Settings, Sources
from noisescape.tools.options import DEFAULT_SIZE
from noisescape.viewer import actions
from noisescape.viewer.native import NoDisplayError, fit_to_screen, open_window
from noisescape.viewer.session import Session
from noisescape.world.drainage.clipmap import Clipmap
from noisescape.world.dynamic_resolution import first_guess
from noisescape.world.flight.camera import Camera
from noisescape.world.quality import Size

if TYPE_CHECKING:
    from noisescape.viewer.window import Viewer

__all__ = ["FlightError", "NoDisplayError", "open_viewer", "run"]

SOFTWARE_SIZE = (960, 540)  # with no GPU, even stretching the picture over the window is costly
CONTROLLER_FAILURES = 8  # then closing the controllers has not helped, and the error is fatal


class FlightError(NoisescapeError):
    """An error ended the flight. It holds the session, so that the view is not lost."""

    def __init__(self, message: str, session: Session) -> None:
        super().__init__(message)
        self.session = session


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
    play: str | None = None,
    autopilot: bool = False,
    opened: Callable[[Clipmap], None] = lambda _: None,
) -> Session:
    """Fly until the user quits or presses Ctrl+C, or for so many `frames`. `lab` names a page.

    `play` is an action that starts a game. `opened` is given the ground of the first frame, on
    another thread.
    """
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
        if play:
            actions.perform(session, play)
            session.play.autopilot = autopilot
        try:
            _loop(viewer, frames, Thread(target=lambda: opened(session.stream.clipmap)))
        except Exception as error:
            if strict():
                raise
            raise FlightError(_explain(error), session) from error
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
        with closing(viewer), closing(session.stream), closing(session.play):
            yield viewer


def _quit_on_signals(session: Session) -> None:
    """Ctrl+C finishes the current frame and quits as the key does. A second one does not wait.

    On macOS this replaces pyglet's handler, which ends the process on the spot.
    """

    def ask_to_quit(number: int, _: object) -> None:
        session.switches.quit = True
        signal.signal(number, signal.default_int_handler)

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, ask_to_quit)


def _loop(viewer: "Viewer", frames: int | None, after_first: Thread) -> None:
    """Runs pyglet's loop until the session ends. The first error ends it too, and is raised.

    On macOS and Windows, frames and events may run inside a callback from the system, which would
    print an exception and carry on. So errors are caught inside the callback.
    """
    intervals_ms: list[float] = []
    errors: list[BaseException] = []
    window, gamepad = viewer.window, viewer.events.gamepad

    def guarded(callback: Callable[..., Any]) -> Callable[..., Any]:
        def call(*arguments: Any) -> Any:
            try:
                return None if errors else callback(*arguments)
            except (Exception, KeyboardInterrupt) as error:
                errors.append(error)
                pyglet.app.exit()

        return call

    def tick(_: float) -> None:
        if viewer.session.switches.quit or len(intervals_ms) == frames:
            pyglet.app.exit()
        elif viewer.due:
            viewer.tick()
            if after_first.ident is None and viewer.pictures.frame:
                after_first.start()
            if frames and viewer.meter.recent_ms and not viewer.events.hidden:
                intervals_ms.append(viewer.meter.recent_ms[-1])

    # The viewer paces and swaps for itself. pyglet's timer would beat against vsync, and its
    # `draw` would swap a second time.
    window.draw, window.dispatch_event = guarded(tick), guarded(window.dispatch_event)
    for attempt in range(CONTROLLER_FAILURES + 1):
        try:
            pyglet.app.run(0)
            break
        except Exception as error:
            if attempt == CONTROLLER_FAILURES or not gamepad.takes_blame(error):
                raise
    if errors:
        raise errors[0]
    if intervals_ms:
        _report(viewer, intervals_ms)


def _explain(error: Exception) -> str:
    if isinstance(error, NoisescapeError):
        cause = str(error)
    else:
        place = traceback.extract_tb(error.__traceback__)[-1]
        cause = f"{type(error).__name__}: {error} ({Path(place.filename).name}:{place.lineno})"
    return (
        f"the flight has stopped: {cause}\n"
        "The command printed here reopens the view. If this is not of your own making, please "
        "report it, with the output of `noisescape info --check`."
    )


def _report(viewer: "Viewer", intervals_ms: list[float]) -> None:
    typical, level = median(intervals_ms), viewer.pictures.tiers.level
    drawn, shown = ("{}x{}".format(*size) for size in (level.size(viewer.size), viewer.size))
    print(
        f"{len(intervals_ms)} frames, median {typical:.2f} ms ({1000 / typical:.1f} fps); "
        f"{level.tier} at {drawn} in a window of {shown}"
        + f", without {level.spared} of its effects"
        * bool(level.spared),
        file=sys.stderr,
    )
