"""The window's own pipeline, with no window."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from noisescape.render.context import Context, describe, headless_context
from noisescape.render.renderer import Renderer
from noisescape.settings import Settings
from noisescape.world.governor import first_guess
from noisescape.world.quality import QUALITIES, Quality


@cache
def shared_context() -> Context:
    """One context for the process: making one is slow, and some drivers allow few."""
    return headless_context()


@contextmanager
def offscreen_renderer() -> Iterator[Renderer]:
    """A renderer with empty caches, whose memory is given back afterwards."""
    with shared_context() as ctx:
        renderer = Renderer(ctx)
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
