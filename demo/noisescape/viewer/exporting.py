"""`export --ahead`, in a thread, so that the flight goes on."""

from pathlib import Path
from threading import Thread

from noisescape.errors import NoisescapeError
from noisescape.settings import Setup, unused_path
from noisescape.tools.export.files import Request, export, refuse_caves, square_of
from noisescape.tools.export.grid import Grid

AHEAD = Request(ahead=True)


class Export:
    """It starts at once. Quitting waits for it."""

    def __init__(self, setup: Setup) -> None:
        refuse_caves(setup.settings)
        self.path = unused_path(Path(), "-height.png")
        self.square: Grid | None = None  # once it has been chosen
        self.done = 0.0  # a share
        self.failure = ""
        self.announced = False
        self._thread = Thread(target=self._run, args=(setup,))
        self._thread.start()

    @property
    def running(self) -> bool:
        return self._thread.is_alive()

    def _run(self, setup: Setup) -> None:
        try:
            self.square = square_of(setup, AHEAD)
            export(self.path, setup, AHEAD, self._report)
        except (NoisescapeError, MemoryError) as error:
            self.failure = str(error) or "out of memory"

    def _report(self, done: int, total: int) -> None:
        self.done = done / total
