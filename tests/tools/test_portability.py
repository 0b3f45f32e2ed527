"""Stays within what every OpenGL 3.3 driver offers, though this one may offer more."""

import os
import subprocess
import sys

import moderngl
import numpy as np
import pytest

import noisescape
from noisescape.render import strips
from noisescape.tools.offscreen import offscreen_renderer, shared_context
from noisescape.tools.touring import TourFrames
from noisescape.world.quality import QUALITIES

UNIFORM_COMPONENTS = 1024
TEXTURE_UNITS = 16
SAMPLER_TYPES = range(0x8B5D, 0x8B65)  # GL_SAMPLER_1D to GL_SAMPLER_2D_RECT_SHADOW
WORLD = noisescape.load_world()


@pytest.mark.needs("linux")
def test_mesa_held_to_opengl_3_3_draws_the_same_picture():
    held = {"MESA_GL_VERSION_OVERRIDE": "3.3", "MESA_GLSL_VERSION_OVERRIDE": "330"}
    script = (
        "import numpy, noisescape, noisescape.tools.offscreen as offscreen\n"
        "numpy.save('held', noisescape.load_world().render((64, 36), quality='low'))\n"
        "with offscreen.shared_context() as ctx: print(ctx.version_code, ctx.error)"
    )
    environment = os.environ | held | {"LIBGL_ALWAYS_SOFTWARE": "1"}
    said = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    assert said.split() == ["330", "GL_NO_ERROR"]
    free = WORLD.render((64, 36), quality="low").astype(float)
    assert np.abs(np.load("held.npy") - free).mean() < 2


@pytest.mark.parametrize(("name", "tier"), [("volcano", "low"), ("alpine", "high")])
def test_no_program_needs_more_uniforms_or_textures_than_3_3_promises(monkeypatch, name, tier):
    needs = []
    compile_program = moderngl.Context.program

    def measured(*arguments, **options):
        program = compile_program(*arguments, **options)
        uniforms = [program[key] for key in program if isinstance(program[key], moderngl.Uniform)]
        # A driver may give each scalar, and each element of an array, a whole vec4.
        components = sum(u.array_length * max(4, u.dimension) for u in uniforms)
        needs.append((components, sum(u.gl_type in SAMPLER_TYPES for u in uniforms)))
        return program

    monkeypatch.setattr(moderngl.Context, "program", measured)
    with offscreen_renderer() as renderer:
        setup = noisescape.load_world(name).setup
        renderer.draw(TourFrames(setup, (64, 36), QUALITIES[tier]).at(0.0))
        assert shared_context().error == "GL_NO_ERROR"
    components, textures = np.max(needs, axis=0)
    assert 0 < components <= UNIFORM_COMPONENTS
    assert 0 < textures <= TEXTURE_UNITS


def test_a_still_drawn_in_strips_is_the_same_still(monkeypatch):
    whole = WORLD.render((64, 36), quality="low")
    monkeypatch.setattr(strips, "MOST_PIXELS", 1000)
    monkeypatch.setattr(strips, "STRIP_PIXELS", 700)
    assert np.array_equal(WORLD.render((64, 36), quality="low"), whole)


def test_a_driver_that_refuses_is_reported_with_status_1(run, monkeypatch):
    def refuse(*_):
        raise moderngl.Error("the framebuffer is not complete")

    monkeypatch.setattr(moderngl.Context, "framebuffer", refuse)
    outcome = run("shot a.png --size 64x36 --quality low")
    assert outcome.status == 1
    assert "not complete" in outcome.said
