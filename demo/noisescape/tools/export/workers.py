"""Work that is spread over the cores."""

from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from threading import Event
from typing import Any, TypeVar

import loky

from noisescape.progress import Report
from noisescape.world.worker import Worker, may_start_workers

Result = TypeVar("Result")

LEAST_ITEMS_PER_WORKER = 4  # fewer would not pay for starting it
MAX_WORKERS = 8


def most_workers() -> int:
    return int(min(loky.cpu_count(), MAX_WORKERS)) if may_start_workers() else 1


def spread_map(function: Callable[[Any], Any], items: Sequence[Any]) -> Generator[Any, None, None]:
    """The results in order. Closing the generator stops the workers."""
    count = min(most_workers(), len(items) // LEAST_ITEMS_PER_WORKER)
    if count < 2:
        yield from map(function, items)
        return
    with ExitStack() as running:
        workers = [running.enter_context(closing(Worker(function))) for _ in range(count)]
        for worker, item in zip(workers, items, strict=False):
            worker.begin(item)
        for index in range(len(items)):
            worker = workers[index % count]
            result = worker.result()
            if index + count < len(items):
                worker.begin(items[index + count])
            yield result


@contextmanager
def in_background(
    work: Callable[[Report], Result], report: Report
) -> Iterator[Callable[[], Result]]:
    """Yields a function that waits for the result. Leaving stops the work at its next report."""
    left = Event()

    def report_or_stop(done: int, total: int) -> None:
        if left.is_set():
            raise CancelledError
        report(done, total)

    with ThreadPoolExecutor(1) as thread:
        try:
            yield thread.submit(work, report_or_stop).result
        finally:
            left.set()
