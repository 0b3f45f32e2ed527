"""A small stage for the tests of plumes, forests and caves."""

from dataclasses import replace

import pytest

from noisescape.render.renderer import Renderer
from noisescape.world.frame import FramePlanner
from noisescape.world.quality import QUALITIES


class Stage:
    """One renderer, so that each shader is compiled once."""

    def __init__(self, ctx):
        self.renderer = Renderer(ctx)

    def frame(self, settings, camera, tier="low", view="shaded", time=0.0, size=(160, 90)):
        quality = replace(QUALITIES[tier], still_frames=1, hdr=True)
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
