"""What a live frame asks of a GPU's driver. The draws are counted, and not carried out."""

from collections import Counter

import moderngl
import pytest
import trimesh

import noisescape
from noisescape.render.gl.frame_clock import FrameClock
from noisescape.render.gl.raw import RawGl

UHD = (3840, 2160)
MOST_DRAWS, MOST_UPLOADS = 70, 24
GL_ALREADY_SIGNALED, GL_TIMEOUT_EXPIRED = 0x911A, 0x911B
FRAMES_BEHIND = 3  # how far the pretended GPU lags


@pytest.fixture
def calls(monkeypatch):
    """Counts by kind. Reading a buffer is a wait unless a fence has just said that it is full."""
    counts, fences = Counter(), Counter()

    def count(owner, name, kind, carry_out=True):
        real = getattr(owner, name)

        def counted(*arguments, **options):
            counts[kind() if callable(kind) else kind] += 1
            return real(*arguments, **options) if carry_out else None

        monkeypatch.setattr(owner, name, counted)

    def poll(_, fence, flags, timeout_ns):
        counts["wait"] += timeout_ns > 0
        fences["polls"] += 1
        fences["passed"] = fences["polls"] % FRAMES_BEHIND == 0
        return GL_ALREADY_SIGNALED if fences["passed"] else GL_TIMEOUT_EXPIRED

    monkeypatch.setattr(RawGl, "glClientWaitSync", poll, raising=False)
    count(moderngl.VertexArray, "render", "draw", carry_out=False)
    count(moderngl.Framebuffer, "clear", "clear", carry_out=False)
    count(moderngl.Buffer, "read", lambda: "late read" if fences.pop("passed", 0) else "wait")
    for owner in (moderngl.Buffer, moderngl.Texture, moderngl.TextureArray):
        count(owner, "write", "upload")
    for owner, name in [(moderngl.Texture, "read"), (moderngl.Framebuffer, "read")]:
        count(owner, name, "wait")
    count(moderngl.Context, "finish", "wait")
    return counts


@pytest.mark.parametrize("tier", ["medium", "high", "ultra"])
def test_a_live_frame_at_4k_never_waits(ctx, calls, monkeypatch, tier):
    world = noisescape.load_world()
    with noisescape.Scene(world, ctx, tier) as scene:
        monkeypatch.setitem(ctx.info, "GL_RENDERER", "a graphics card")
        clock, model = FrameClock(scene.renderer.device), scene.add(trimesh.creation.box())
        whole = Counter()
        for index in range(30):
            calls.clear()
            if index >= 20:  # a key is held
                scene.world = world.changed({"terrain.height": 1000 + 10 * index})
            at = model.at = 19_900.0, 330.0, 36_500.0 + 4.0 * index
            with clock.drawing():
                scene.draw(size=UHD, at=at, look=(170 + index, -5), time=index / 60)
            assert clock.cost(began=0.0).overlapped
            assert calls["wait"] == 0, index
            if index >= 2:
                assert 20 < calls["draw"] <= MOST_DRAWS, index
                assert 0 < calls["upload"] <= MOST_UPLOADS, index
            whole += calls
        assert whole["late read"] > 0  # the light meter's
        scene.picture()
        assert calls["wait"] > 0
