"""The window's own pipeline, with no window."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial

from noisescape.errors import NoisescapeError
from noisescape.render.gl.context import (
    Context,
    DriverError,
    Framebuffer,
    describe,
    headless_context,
)
from noisescape.render.renderer import Renderer
from noisescape.settings import Settings
from noisescape.world.dynamic_resolution import first_guess
from noisescape.world.quality import QUALITIES, Quality

log = logging.getLogger("noisescape")


@cache
def shared_context() -> Context:
    """One context for the process: making one is slow, and some drivers allow few."""
    return headless_context()


@cache
def _resting_place() -> Framebuffer:
    """Something to leave in use, since moderngl rebinds the last framebuffer even if released."""
    return shared_context().simple_framebuffer((1, 1))


@contextmanager
def drawing() -> Iterator[Context]:
    """Makes the shared context current, and turns the driver's refusals into messages."""
    with shared_context() as ctx:
        rest = _resting_place()
        try:
            yield ctx
        except DriverError as error:
            raise NoisescapeError(
                f"the graphics driver refused to draw ({error}). If it is short of memory, "
                "a smaller --size or a lower --quality will help."
            ) from error
        finally:
            rest.use()


@contextmanager
def offscreen_renderer(forgiving: bool = False) -> Iterator[Renderer]:
    """A renderer with empty caches, whose memory is given back afterwards.

    A forgiving one logs a warning about an optional effect that does not compile, and goes on.
    """
    with drawing() as ctx:
        renderer = Renderer(ctx, partial(log.warning, "%s") if forgiving else None)
        try:
            yield renderer
        finally:
            renderer.release()


def renderer_name() -> str:
    """What the driver calls the device that draws."""
    with shared_context() as ctx:
        return describe(ctx)["renderer"]


def live_quality(settings: Settings) -> Quality:
    """The tier asked for. For auto, the one that the window would start on."""
    name = settings.display.quality
    return QUALITIES[first_guess(renderer_name()) if name == "auto" else name]
