"""One renderer for the whole folder, as compiling shaders is most of what a picture costs."""

from dataclasses import replace

import pytest

from noisescape.render.renderer import Renderer
from noisescape.settings import Settings
from noisescape.world.flight.viewpoint import opening_view
from noisescape.world.frame import FramePlanner
from noisescape.world.quality import QUALITIES


def quality_of(tier, small_caches, **changes):
    """At their full size, the caches take most of a small picture's time to fill."""
    caches = {"horizon_map": 128, "base_texels": 64} if small_caches else {}
    return replace(QUALITIES[tier], **caches | changes)


@pytest.fixture(scope="session")
def _renderer(_shared_context):
    with _shared_context:
        renderer = Renderer(_shared_context)
    yield renderer
    with _shared_context:
        renderer.release()


@pytest.fixture
def renderer(ctx, _renderer):
    return _renderer


@pytest.fixture(scope="session")
def plan():
    """Plans a small frame of the default world with some changes."""
    opening = opening_view(Settings())

    def plan(
        changes=(),
        camera=opening,
        time=0.0,
        size=(128, 72),
        tier="low",
        view="shaded",
        hdr=False,
        small_caches=True,
        **numbers,
    ):
        """`hdr` keeps the light for `read_light` even at low. `numbers` replace the tier's."""
        numbers = {"still_frames": 4, "hdr": hdr or QUALITIES[tier].hdr} | numbers
        quality = quality_of(tier, small_caches, **numbers)
        settings = Settings().changed(dict(changes))
        return FramePlanner().plan(settings, camera, time, size, quality, view)

    return plan


@pytest.fixture
def still(renderer, plan):
    """Draws such a frame, and returns it as floats from 0 to 255."""

    def still(*args, **options):
        renderer.settle(plan(*args, **options))
        return renderer.read().astype(float)

    return still


class Stage:
    """A renderer of its own for one file of tests, which keeps the light at every tier."""

    def __init__(self, ctx):
        self.renderer = Renderer(ctx)

    def frame(
        self,
        settings,
        camera,
        tier="low",
        view="shaded",
        time=0.0,
        size=(160, 90),
        small_caches=True,
    ):
        quality = quality_of(tier, small_caches, still_frames=1, hdr=True)
        return FramePlanner().plan(settings, camera, time, size, quality, view)

    def picture(self, *args, **options):
        self.renderer.settle(self.frame(*args, **options))
        return self.renderer.read().astype(int)

    def light(self, *args, **options):
        self.renderer.settle(self.frame(*args, **options))
        return self.renderer.read_light()


@pytest.fixture(scope="module")
def stage(_shared_context):
    _shared_context.__enter__()
    stage = Stage(_shared_context)
    yield stage
    stage.renderer.release()
