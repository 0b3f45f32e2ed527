"""`map`, spread over the cores."""

from collections.abc import Callable, Generator, Sequence
from contextlib import ExitStack, closing
from typing import Any

import loky

from noisescape.world.worker import Worker, may_start_workers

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
