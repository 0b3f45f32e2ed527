"""What llvmpipe is given draws the same picture as the shaders that every other driver gets."""

import numpy as np
import pytest

from noisescape.render.renderer import Renderer
from noisescape.render.software.rewrites import (
    PLAIN_VARIABLE,
    RewrittenPrograms,
    device_for,
    rewriting_device,
)
from noisescape.render.warm_up import programs_of
from noisescape.tools.check import CAVES, DRAINED, MODEL_PROGRAMS, WINDOW_PROGRAMS
from noisescape.world.flight.camera import Camera
from noisescape.world.quality import QUALITIES

BY_THE_LAVA = Camera((17_840.0, 520.0, 37_300.0), 170.0, -8.0)
IN_A_WOOD = Camera((19_900.0, 215.0, 36_500.0), 150.0, -15.0)


@pytest.fixture(scope="module")
def rewritten(_shared_context):
    with _shared_context:
        rewritten = Renderer(_shared_context, device=rewriting_device(_shared_context))
    yield rewritten
    with _shared_context:
        rewritten.release()


def test_they_are_for_llvmpipe_unless_a_variable_says_no(ctx, monkeypatch):
    assert not isinstance(device_for(ctx).programs, RewrittenPrograms)
    monkeypatch.delenv(PLAIN_VARIABLE)
    rewrites = isinstance(device_for(ctx).programs, RewrittenPrograms)
    assert rewrites == ("llvmpipe" in ctx.info["GL_RENDERER"])


@pytest.mark.parametrize("tier", ["low", "medium", "high"])
def test_the_picture_is_the_same_without_them(rewritten, plan, still, tier):
    for camera in (BY_THE_LAVA, IN_A_WOOD):
        plain = still(camera=camera, tier=tier)
        rewritten.settle(plan(camera=camera, tier=tier))
        assert np.abs(rewritten.read() - plain).mean() < 0.1


def test_every_shader_compiles_once_it_is_rewritten(ctx, rewritten):
    """A rewrite reads a whole file, whatever its defines, so one variant of each will do."""
    keys = [*WINDOW_PROGRAMS, *MODEL_PROGRAMS]
    for settings in (DRAINED, CAVES):
        for tier, view in (("high", "shaded"), ("low", "shaded"), ("low", "lod")):
            keys += programs_of(rewritten.device, settings, QUALITIES[tier], view)
    variants = {key[:2]: key for key in keys}
    variants |= {key[:2]: key for key in keys if key in rewritten.device.programs}
    for vertex, fragment, defines in variants.values():
        rewritten.device.programs.get(vertex, fragment, **dict(defines))
    assert len(variants) > 40
    assert ctx.error == "GL_NO_ERROR"
