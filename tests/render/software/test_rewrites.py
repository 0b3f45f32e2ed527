"""What llvmpipe is given draws the same picture as the shaders that every other driver gets."""

import numpy as np
import pytest

from noisescape.render.gl.device import Device
from noisescape.render.renderer import Renderer
from noisescape.render.software.rewrites import RewrittenPrograms
from noisescape.world.flight.camera import Camera

BY_THE_LAVA = Camera((17_840.0, 520.0, 37_300.0), 170.0, -8.0)
IN_A_WOOD = Camera((19_900.0, 215.0, 36_500.0), 150.0, -15.0)


@pytest.mark.parametrize("tier", ["low", "medium", "high"])
def test_the_picture_is_the_same_without_them(ctx, renderer, plan, still, tier):
    plain = Renderer(ctx, device=Device(ctx))
    assert isinstance(renderer.device.programs, RewrittenPrograms)
    for camera in (BY_THE_LAVA, IN_A_WOOD):
        plain.settle(plan(camera=camera, tier=tier))
        assert np.abs(plain.read() - still(camera=camera, tier=tier)).mean() < 0.1
    plain.release()
