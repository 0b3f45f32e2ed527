"""The context that everything without a window draws in."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from noisescape.errors import NoisescapeError
from noisescape.render.gl.context import (
    Context,
    DriverError,
    describe,
    headless_context,
)


def shared_context() -> Context:
    """One context for the process: making one is slow, and some drivers allow few."""
    ctx, owner = _context_and_process()
    if owner != os.getpid():  # a driver's threads are not forked, and it would wait for them
        raise NoisescapeError(
            "this process was forked from one that had drawn, and OpenGL does not survive that. "
            'Start it with spawn, as in multiprocessing.get_context("spawn").Pool().'
        )
    return ctx


@cache
def _context_and_process() -> tuple[Context, int]:
    return headless_context(), os.getpid()


@contextmanager
def drawing() -> Iterator[Context]:
    """Makes the shared context current, and turns the driver's refusals into messages."""
    with shared_context() as ctx:
        try:
            yield ctx
        except DriverError as error:
            raise NoisescapeError(
                f"the graphics driver refused to draw ({error}). If it is short of memory, "
                "a smaller --size or a lower --quality will help."
            ) from error


def renderer_name() -> str:
    """What the driver calls the device that draws."""
    with shared_context() as ctx:
        return describe(ctx)["renderer"]
