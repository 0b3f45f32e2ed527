"""Progress bars on standard error, for work that turns out to be long."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tqdm import tqdm

Report = Callable[[int, int], None]

QUIET_START_S = 1.0
TERMINAL_INTERVAL_S = 0.1
LOG_INTERVAL_S = 5.0


def silent(done: int, total: int) -> None:
    """A `Report` that shows nothing."""


@contextmanager
def progress_bar(label: str) -> Iterator[Report]:
    """Yields a function to call with (done, total)."""
    with tqdm(
        desc=label,
        bar_format="{desc} {percentage:3.0f}% |{bar}| {elapsed}, {remaining} to go",
        delay=QUIET_START_S,
        mininterval=TERMINAL_INTERVAL_S if sys.stderr.isatty() else LOG_INTERVAL_S,
    ) as bar:

        def report(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        yield report


def stage(report: Report, start: float, end: float) -> Report:
    """For the part of some work that runs between two shares of the whole."""
    return lambda done, total: report(round(1000 * (start + (end - start) * done / total)), 1000)
