"""Stays within what every OpenGL 3.3 driver offers, though this one may offer more."""

import os
import re
import subprocess
import sys
from unittest.mock import Mock

import moderngl
import numpy as np
import pytest
import trimesh

import noisescape
from noisescape.render.gl import strips
from noisescape.tools.offscreen import drawing
from noisescape.world.quality import QUALITIES

UNIFORM_COMPONENTS = 1024
TEXTURE_UNITS = 16
BLOCKS_PER_STAGE = 12
BLOCK_BYTES = 16_384
SAMPLER_TYPES = range(0x8B5D, 0x8B65)  # GL_SAMPLER_1D to GL_SAMPLER_2D_RECT_SHADOW
WORLD = noisescape.load_world()

SOFTWARE = {"LIBGL_ALWAYS_SOFTWARE": "1"}  # which conftest.py holds to OpenGL 3.3
SMALL_FRAME = """
import dataclasses, sys, numpy, noisescape
from noisescape.tools.offscreen import drawing
from noisescape.world.quality import QUALITIES
quality = dataclasses.replace(QUALITIES["low"], horizon_map=32)
with drawing() as ctx, noisescape.Scene(noisescape.load_world(), ctx, quality) as scene:
    scene.draw(size=(64, 36))
    numpy.save(sys.argv[1], scene.picture())
    print(ctx.info["GL_RENDERER"].split()[0], ctx.version_code, ctx.error)
"""


def python(environment, *words):
    """A variable that is given as None is left out."""
    variables = {name: value for name, value in (os.environ | environment).items() if value}
    return subprocess.check_output([sys.executable, *words], env=variables, text=True)


@pytest.mark.needs("linux")
def test_every_tier_compiles_and_draws_under_plain_opengl_3_3_rules():
    table = python(SOFTWARE, "-m", "noisescape", "info", "--check")
    assert re.search(r"version +3\.3", table)
    assert re.findall(r"(\w+): land +ok", table) == list(QUALITIES)
    assert "FAILED" not in table


@pytest.mark.needs("linux")
def test_two_drivers_held_to_opengl_3_3_draw_what_a_free_one_does():
    unheld = {name: None for name in os.environ if name.endswith("_OVERRIDE")}
    python(unheld, "-c", SMALL_FRAME, "free")
    for driver in ("llvmpipe", "softpipe"):
        said = python(SOFTWARE | {"GALLIUM_DRIVER": driver}, "-c", SMALL_FRAME, "held")
        assert said.split() == [driver, "330", "GL_NO_ERROR"]
        assert np.abs(np.load("held.npy") - np.load("free.npy").astype(float)).mean() < 2


@pytest.mark.parametrize(("name", "tier"), [("volcano", "low"), ("alpine", "high")])
def test_no_program_needs_more_uniforms_or_textures_than_3_3_promises(monkeypatch, name, tier):
    needs = []
    compile_program = moderngl.Context.program

    def measured(*arguments, **options):
        program = compile_program(*arguments, **options)
        uniforms = [program[key] for key in program if isinstance(program[key], moderngl.Uniform)]
        # A driver may give each scalar, and each element of an array, a whole vec4.
        components = sum(u.array_length * max(4, u.dimension) for u in uniforms)
        blocks = [program[k] for k in program if isinstance(program[k], moderngl.UniformBlock)]
        samplers = sum(u.gl_type in SAMPLER_TYPES for u in uniforms)
        needs.append((components, samplers, len(blocks), max((b.size for b in blocks), default=0)))
        return program

    monkeypatch.setattr(moderngl.Context, "program", measured)
    with drawing() as ctx, noisescape.Scene(noisescape.load_world(name), ctx, tier) as scene:
        scene.add(trimesh.creation.box())
        scene.draw(size=(64, 36))
        assert ctx.error == "GL_NO_ERROR"
    components, textures, blocks, block_bytes = np.max(needs, axis=0)
    assert 0 < components <= UNIFORM_COMPONENTS
    assert 0 < textures <= TEXTURE_UNITS
    assert 0 < blocks <= BLOCKS_PER_STAGE
    assert block_bytes <= BLOCK_BYTES


def test_a_still_drawn_in_strips_is_the_same_still(monkeypatch):
    whole = WORLD.render((64, 36), quality="low")
    monkeypatch.setattr(strips, "MOST_WORK", 700 * strips.PIXEL_WORK)
    assert np.array_equal(WORLD.render((64, 36), quality="low"), whole)


def test_a_march_is_cut_into_more_strips_than_a_plain_pass_of_its_size():
    def rows(defines):
        ctx = Mock(fbo=Mock(scissor=(0, 0, 3840, 2160), viewport=(0, 0, 3840, 2160)))
        return [ctx.fbo.scissor[3] for _ in strips.strips(ctx, strips.work_per_pixel(defines))]

    assert rows({"HDR": 1}) == [2160]
    march = rows({"MARCH_STEPS": 128})
    assert sum(march) == 2160
    assert len(march) > 10


def test_a_driver_that_refuses_is_reported_with_status_1(run, monkeypatch):
    def refuse(*_):
        raise moderngl.Error("the framebuffer is not complete")

    monkeypatch.setattr(moderngl.Context, "framebuffer", refuse)
    outcome = run("shot a.png --size 67x37 --quality low")
    assert outcome.status == 1
    assert "not complete" in outcome.said
