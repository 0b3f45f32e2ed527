"""The context that everything without a window draws in."""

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


@cache
def shared_context() -> Context:
    """One context for the process: making one is slow, and some drivers allow few."""
    return headless_context()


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
