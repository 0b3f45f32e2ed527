"""Drivers that refuse a shader, keep unused uniforms, or have no working clock."""

import shutil
from dataclasses import replace
from unittest.mock import Mock

import numpy as np
import pytest

from noisescape import paths
from noisescape.errors import STRICT_VARIABLE, ShaderError
from noisescape.render.gl import frame_clock
from noisescape.render.gl.device import Device
from noisescape.render.gl.programs import Programs
from noisescape.render.gl.timer import Timer
from noisescape.render.renderer import Renderer
from noisescape.render.warm_up import programs_of, warm_up
from noisescape.settings import Settings
from noisescape.tools import check
from noisescape.world.flight.camera import Camera
from noisescape.world.quality import QUALITIES

OVER_A_WOOD = Camera((19_900.0, 330.0, 36_500.0), 170.0, -5.0)


@pytest.fixture
def forgiving(monkeypatch):
    monkeypatch.delenv(STRICT_VARIABLE)


def refuse(monkeypatch, shader):
    get = Programs.get

    def choosy(programs, vertex, fragment, **defines):
        if fragment == shader:
            raise ShaderError(f"shaders/{shader}:1: internal compiler error")
        return get(programs, vertex, fragment, **defines)

    monkeypatch.setattr(Programs, "get", choosy)


@pytest.mark.parametrize(
    ("shader", "effect"),
    [
        ("passes/forest/impostor_bake.frag", "forest"),
        ("passes/forest/place.frag", "forest"),
        ("passes/plume/march.frag", "plume"),
        ("passes/plume/billboard.frag", "plume"),
        ("passes/water/ssr.frag", "reflections"),
        ("passes/post/upsample.frag", "bloom"),
    ],
)
def test_the_flight_goes_on_without_an_effect_that_does_not_compile(
    ctx, renderer, plan, monkeypatch, forgiving, shader, effect
):
    frame, said = plan(camera=OVER_A_WOOD, tier="medium", size=(64, 36)), []
    frame = replace(frame, quality=replace(frame.quality, still_frames=2))
    renderer.settle(frame)
    whole = renderer.read().astype(float)
    refuse(monkeypatch, shader)
    with pytest.raises(ShaderError):  # as in a benchmark
        Renderer(ctx, device=renderer.device).settle(frame)

    survivor = Renderer(ctx, said.append, renderer.device)
    survivor.settle(frame)
    assert len(said) == 1
    assert f"without the {effect}" in said[0]
    assert "noisescape info" in said[0]
    assert np.abs(survivor.read() - whole).mean() < 15
    assert ctx.error == "GL_NO_ERROR"


def test_a_uniform_that_nothing_sets_is_fatal_only_in_tests(ctx, monkeypatch, tmp_path):
    monkeypatch.setattr(paths, "SHADERS", shutil.copytree(paths.SHADERS, tmp_path / "shaders"))
    (paths.SHADERS / "idle.frag").write_text(
        "uniform float given; uniform float idle; uniform sampler2D idleMap; out vec4 colour;\n"
        "void main() { colour = given + idle * texture(idleMap, vec2(0.0)); }"
    )
    device = Device(ctx)
    target = device.targets.get("test", (1, 1))
    device.begin(target)
    with pytest.raises(ShaderError, match="which nothing sets"):
        device.fill("idle.frag", {"given": 0.5})
    monkeypatch.delenv(STRICT_VARIABLE)
    device.fill("idle.frag", {"given": 0.5})
    assert target.read().tolist() == [[[0.5] * 4]]
    assert device.programs.unset == {"idle", "idleMap"}
    device.release()


def test_a_tier_that_has_been_warmed_up_a_program_at_a_time_compiles_nothing(ctx, plan):
    cold, renderer = Renderer(ctx), Renderer(ctx)
    cache = renderer.device.programs._cache
    counts = [
        len(cache) for _ in warm_up(renderer.device, Settings(), QUALITIES["medium"], "shaded")
    ]
    assert np.diff([0, *counts, len(cache)]).max() == 1
    ready = len(cache)
    for each in (cold, renderer):
        each.settle(plan(tier="medium", small_caches=False))
        each.settle(plan(camera=OVER_A_WOOD, tier="medium", small_caches=False))
    assert len(cache) == ready
    assert np.array_equal(renderer.read(), cold.read())
    assert ctx.error == "GL_NO_ERROR"
    cold.release()
    renderer.release()


class PretendGpu:
    """Timer queries whose answers are ready a number of frames after they were asked for."""

    def __init__(self, draw_ns, lag):
        self.draw_ns, self.lag, self.polls = draw_ns, lag, 0
        self.glBeginQuery = self.glEndQuery = self.glGenQueries = Mock()
        ctx = Mock(info={"GL_RENDERER": "Apple M3 Max"})
        self.device = Mock(ctx=ctx, gl=self, timer=Timer(ctx))

    def glGetQueryObjectui64v(self, _, what, answer):
        if what == frame_clock._GL_QUERY_RESULT_AVAILABLE:
            self.polls += 1
            answer._obj.value = self.polls % (self.lag + 1) == 0
        else:
            assert self.polls % (self.lag + 1) == 0, "this would wait"
            answer._obj.value = self.draw_ns


def costs(gpu, frames):
    clock = frame_clock.FrameClock(gpu.device)
    for _ in range(frames):
        with clock.drawing():
            for _ in range(3):
                with gpu.device.timer.on_gpu:
                    pass
        yield clock.cost(began=0.0)


def test_on_a_gpu_the_draws_are_summed_once_they_are_done_and_nothing_waits_for_them():
    gpu = PretendGpu(1_000_000, lag=2)
    assert [cost.gpu_s for cost in costs(gpu, 6)] == [0.0, 0.0, 0.003, 0.003, 0.003, 0.003]
    gpu.device.ctx.finish.assert_not_called()


def test_a_gpu_whose_clock_is_dead_is_timed_by_waiting():
    gpu = PretendGpu(0, lag=0)
    assert not list(costs(gpu, frame_clock.DEAD_READINGS + 1))[-1].overlapped
    gpu.device.ctx.finish.assert_called_once()


def test_real_timer_queries_run_without_an_error(ctx, renderer, plan, monkeypatch):
    monkeypatch.setattr(frame_clock, "SOFTWARE", Mock(search=lambda _: None))
    clock = frame_clock.FrameClock(renderer.device)
    for _ in range(3):
        with clock.drawing():
            renderer.draw(plan())
        ctx.finish()
        cost = clock.cost(began=0.0)
    assert cost.overlapped
    assert cost.gpu_s > 0
    assert ctx.error == "GL_NO_ERROR"


def test_the_check_names_what_fails_goes_on_and_exits_1(monkeypatch, tmp_path, capsys):
    from noisescape.cli import main

    monkeypatch.setattr(paths, "SHADERS", shutil.copytree(paths.SHADERS, tmp_path / "shaders"))
    landform = paths.SHADERS / "terrain" / "landform.glsl"
    landform.write_text(landform.read_text().replace("SHELF_M = 240.0", "SHELF_M = 250.0"))
    refuse(monkeypatch, "passes/lab/copy.frag")
    every = check._checks
    chosen = ("window: programs", "low: caves", "heights: perlin, fbm")
    monkeypatch.setattr(check, "_checks", lambda r: (c for c in every(r) if c[0] in chosen))
    assert main(["info", "--check"]) == 1
    caves, window, heights = capsys.readouterr().out.splitlines()[-3:]
    assert " ok " in caves
    assert "FAILED" in window
    assert "1 of 3 did not compile. passes/lab/copy.frag" in window
    assert "FAILED" in heights


def test_low_is_warmed_up_for_a_picture_that_is_stretched_and_one_that_is_not(renderer):
    keys = programs_of(renderer.device, Settings(), QUALITIES["low"])
    upscalers = [dict(defines) for _, fragment, defines in keys if "upscale" in fragment]
    assert sorted(defines["HISTORY_FETCHES"] for defines in upscalers) == [1, 3]
