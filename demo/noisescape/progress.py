"""Progress bars on standard error, for long work. TQDM_DISABLE=1 hides them."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, RLock, Thread
from typing import Any, cast

Report = Callable[[int, int], None]

QUIET_START_S = 1.0
TERMINAL_INTERVAL_S = 0.15
LOG_INTERVAL_S = 1.5
_WAITING = "{desc} {elapsed}"
_COUNTING = "{desc} {percentage:3.0f}% |{bar}| {elapsed}, {remaining} to go"
_LOCK = RLock()  # tqdm's own is a semaphore, which a worker that is stopped would leave behind


def silent(done: int, total: int) -> None:
    """A `Report` that shows nothing."""


@contextmanager
def progress_bar(label: str, leave: bool = True) -> Iterator[Report]:
    """Yields a function to call with (done, total). Until it is called, the bar only keeps time."""
    from tqdm import tqdm  # slow to import

    if sys.stderr is None:  # as under pythonw
        yield silent
        return
    tqdm.set_lock(_LOCK)
    interval = TERMINAL_INTERVAL_S if sys.stderr.isatty() else LOG_INTERVAL_S
    options = {"bar_format": _WAITING, "delay": QUIET_START_S, "miniters": 0, "smoothing": 0}
    with tqdm(desc=label, leave=leave, **cast(Any, options)) as bar:
        finished = Event()

        def keep_time() -> None:
            pause = QUIET_START_S + TERMINAL_INTERVAL_S
            while not finished.wait(pause):
                bar.update(0)
                pause = interval

        def report(done: int, total: int) -> None:
            bar.total, bar.n, bar.bar_format = total, done, _COUNTING

        clock = Thread(target=keep_time, daemon=True)
        clock.start()
        try:
            yield report
        finally:
            finished.set()
            clock.join()


def stage(report: Report, start: float, end: float) -> Report:
    """For the part of some work that runs between two shares of the whole."""
    return lambda done, total: report(round(1000 * (start + (end - start) * done / total)), 1000)
