"""The ground that the shaders draw: against its NumPy twin, and for holes."""

import math
import re
from pathlib import Path

import moderngl
import numpy as np
import pytest

from noisescape import noise
from noisescape.render.camera.floating_origin import split
from noisescape.render.gl.glsl import assemble
from noisescape.render.gl.programs import Program, Programs
from noisescape.render.gl.uniforms import merged
from noisescape.render.terrain.shape import shape_at, shape_defines
from noisescape.settings import Settings
from noisescape.settings.schema import BASES, FRACTALS
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.frame import FramePlanner
from noisescape.world.quality import QUALITIES
from noisescape.world.terrain.ground import Ground
from probes import ground_positions

PROBE = re.sub("#include.*", "", (Path(__file__).parent / "heights.vert").read_text())


def heights_in_glsl(ctx, frame, offsets):
    source = assemble("terrain/height.glsl", shape_defines(frame.settings)).text + PROBE
    programs, compiled = Programs(ctx), ctx.program(source, varyings=["found"])
    programs.blocks.declare(source)
    program = Program(programs, compiled)
    program.bind(merged([shape_at(frame.ground, *frame.camera.position[::2])]))
    given, found = ctx.buffer(offsets), ctx.buffer(reserve=offsets.nbytes)
    points = ctx.vertex_array(compiled, given, "position")
    points.transform(found, moderngl.POINTS)
    result = np.frombuffer(found.read(), np.float32).reshape(-1, 2)
    for resource in (points, program, programs, given, found):
        resource.release()
    return result.T


@pytest.mark.parametrize(
    ("basis", "fractal"), [("perlin", "fbm"), *zip(BASES, ("eroded", *FRACTALS), strict=True)]
)
def test_glsl_heights_match_numpy_near_and_far(ctx, renderer, plan, basis, fractal):
    renderer.settle(plan(view="mask"))  # transform feedback wants a framebuffer
    offsets = np.random.default_rng(0).uniform(-12_000, 12_000, (3000, 2)).astype(np.float32)
    changes = {"terrain.basis": basis, "terrain.fractal": fractal, "terrain.terraces": 0.2}
    for x, z in [(18_000.0, 40_000.0), (999_975_000.3, -999_975_000.7)]:
        frame = plan(changes, Camera((x, 5000.0, z)))
        heights, to_lava = heights_in_glsl(ctx, frame, offsets)
        survey = frame.ground.survey(*np.add(offsets, [x, z]).T)
        # These two have steps, in height or in slope, and a point may round to either side of one.
        share = 97 if basis in ("white", "worley") else 100
        error = np.percentile(np.abs(heights - survey.height), share)
        assert error < 1e-4 * frame.settings.terrain.height
        assert np.abs(to_lava - survey.to_lava).max() < 0.5


@pytest.mark.parametrize("basis", ["perlin", "simplex"])
def test_the_floating_origin_splits_points_as_the_noise_library_does(basis):
    point = (3e9 + 0.25, -7.5, 1e7 / 3, -0.1)
    cell, offset = noise.split(point, basis)
    found_cell, found_offset = split(point, basis)
    assert found_cell == tuple(cell)
    assert found_offset == pytest.approx(offset, abs=1e-5)


@pytest.mark.parametrize("far", [0.0, 9.9e8])
def test_the_drawn_mesh_lies_on_the_ground(renderer, plan, far):
    x, z = far + 21_000.0, 52_000.0 - far
    camera = Camera((x, float(Ground.of(Settings()).heights(x, z)) + 25.0, z), 30.0, -90.0)
    frame = plan(camera=camera, tier="high", view="mask")
    renderer.settle(frame)
    x, y, z = ground_positions(renderer).reshape(-1, 3).T
    assert np.percentile(np.abs(y - frame.ground.heights(x, z)), 95) < 0.24


def sky_below_ground(mask):
    """How many sky pixels have land above them in their column, or below the horizon's haze."""
    sky = mask.sum(axis=2) == 0
    return int((sky & np.logical_or.accumulate(~sky, axis=0)).sum())


@pytest.mark.parametrize("seed", range(4))
def test_no_sky_shows_through_the_ground_at_speed_or_after_jumps(renderer, seed):
    random = np.random.default_rng(seed)
    world = Settings().changed({"seed": seed, "water.level": -500, "terrain.mountains": 0.9})
    world = world.changed({"forest.trees": 0, "forest.boulders": 0})  # sky shows under a branch
    planner, quality = FramePlanner(), QUALITIES["low"]
    for jump in range(5):
        x, z = random.uniform(-1, 1, 2) * 10.0 ** (5 + jump)
        yaw = random.uniform(0, 360)
        altitude = float(Ground.of(world).heights(x, z)) + 3 * 6.0**jump
        for step in range(12):  # 2 km/s, and then slowly enough for chunks to be kept
            x += math.sin(math.radians(yaw)) * (33.0 if step < 6 else 0.004 * 6.0**jump)
            camera = keep_clear(world, Camera((x, altitude, z), yaw, 0.0 if step % 2 else -65.0))
            renderer.draw(planner.plan(world, camera, 0.0, (192, 108), quality, "mask"))
            mask = renderer.read()
            assert sky_below_ground(mask) == 0 if step % 2 else mask.any(axis=2).all()
            assert mask[-1].any(axis=1).all()


def test_the_mask_has_only_its_exact_colours(still):
    colours = {tuple(colour) for colour in still(view="mask").reshape(-1, 3).tolist()}
    assert colours == {(0, 0, 0), (0, 255, 0), (0, 0, 255), (255, 0, 0)}


def test_a_change_of_shape_shows_in_the_next_frame(renderer, plan):
    renderer.settle(plan({"terrain.volcanoes": 1200}))
    renderer.draw(plan({"terrain.volcanoes": 1200}))  # so that both frames have the same jitter
    expected = ground_positions(renderer)
    renderer.settle(plan())
    assert not np.array_equal(ground_positions(renderer), expected, equal_nan=True)
    renderer.draw(plan({"terrain.volcanoes": 1200}))
    np.testing.assert_array_equal(ground_positions(renderer), expected)


@pytest.mark.parametrize("view", ["lod", "normals"])
def test_debug_views_show_the_sea_bed_too(still, view):
    sea = still(view="mask")[-10:, :, 2] == 255
    assert sea.mean() > 0.5
    assert (still(view=view)[-10:].max(axis=2) > 0).all()
