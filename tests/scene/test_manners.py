"""A scene is a guest in its caller's context: what it leaves, frees, refuses and waits for."""

import multiprocessing
from collections import Counter
from dataclasses import replace

import moderngl
import numpy as np
import pytest
import trimesh

import noisescape
from noisescape import InputError, Scene
from noisescape.render.gl.raw import RawGl
from noisescape.render.renderer import Renderer
from noisescape.world.quality import QUALITIES

BOX = trimesh.creation.box()
SMALL_LOW = replace(QUALITIES["low"], horizon_map=128, base_texels=64, still_frames=2)
SWITCHES = (0x0BE2, 0x0B71, 0x0B44, 0x0C11, 0x0B90, 0x864F)  # blend, depth, cull and the like
# Pixel storage, viewport, scissor, blending, depth, winding, polygon mode and framebuffer.
NUMBERS = (
    0x0CF5,
    0x0CF2,
    0x0BA2,
    0x0C10,
    0x80C9,
    0x80C8,
    0x8009,
    0x0B74,
    0x0B72,
    0x0B46,
    0x0B40,
    0x8CA6,
)
MADE = ("Buffer", "Texture", "TextureArray", "Texture3D", "Framebuffer", "Renderbuffer")
MADE += ("Program", "VertexArray", "Sampler")


def state_of(ctx):
    def numbers(name):
        return RawGl(ctx).integers(name, 4)

    switches = [RawGl(ctx).glIsEnabled(name) for name in SWITCHES]
    clear_colour, depth_range = RawGl(ctx).floats(0x0C22, 4), RawGl(ctx).floats(0x0B70, 2)
    return switches, [*map(numbers, NUMBERS)], clear_colour, depth_range, ctx.wireframe


def test_the_callers_state_neither_spoils_the_picture_nor_is_spoilt(studio, ctx):
    studio.add(BOX, (0, 10, 35))
    expected = studio.draw()
    own = ctx.simple_framebuffer((200, 100))
    own.clear(1.0, 0.0, 1.0)
    own.viewport = 10, 20, 128, 72
    own.use()
    ctx.enable_only(moderngl.BLEND | moderngl.CULL_FACE | moderngl.DEPTH_TEST)
    ctx.blend_func, ctx.blend_equation = (moderngl.ONE, moderngl.ONE), moderngl.MAX
    ctx.depth_func, ctx.front_face, ctx.wireframe = "==", "cw", True
    RawGl(ctx).glDepthRange(0.25, 0.5)
    before = state_of(ctx)
    try:
        studio.scene.draw(own, at=studio.place(0, 10, 40), look=(0, 0), wait=True)
        studio.scene.depth()
        assert state_of(ctx) == before
        assert ctx.fbo is own
    finally:
        ctx.enable_only(moderngl.NOTHING)
        RawGl(ctx).glDepthRange(0.0, 1.0)
        ctx.blend_equation, ctx.front_face, ctx.wireframe = moderngl.FUNC_ADD, "ccw", False
    pixels = np.frombuffer(own.read((0, 0, 200, 100)), np.uint8).reshape(100, 200, 3).copy()
    np.testing.assert_array_equal(pixels[20:92, 10:138][::-1], expected)
    pixels[20:92, 10:138] = 255, 0, 255
    assert (pixels == (255, 0, 255)).all()


def test_release_frees_all_that_was_made(studio, ctx, monkeypatch):
    made = []

    def recording(cls, *_):
        made.append(object.__new__(cls))
        return made[-1]

    for name in MADE:  # moderngl makes each with __new__
        spy = type(name, (getattr(moderngl, name),), {"__new__": recording})
        monkeypatch.setattr(moderngl, name, spy)
    with Scene(studio.plain.changed({"forest.boulders": 1}), ctx, SMALL_LOW) as scene:
        scene.add(BOX, studio.spot)
        for size in (64, 36), (48, 48):
            scene.draw(size=size, at=studio.place(0, 3, 9))
        scene.depth()
    kept = [each for each in made if not isinstance(each.mglo, moderngl.InvalidObject)]
    assert len(made) > 50
    assert Counter(type(each).__name__ for each in kept) == {}
    with pytest.raises(InputError, match="released"):
        scene.draw(size=(8, 8))


def test_ground_streams_in_the_background_unless_told_to_wait(ctx):
    world, others = noisescape.load_world("highlands"), multiprocessing.active_children()
    with Scene(world, ctx, SMALL_LOW) as scene:
        scene.draw(size=(32, 18))
        scene.world = world.changed({"terrain.persistence": 0.47})
        scene.draw(size=(32, 18))
        assert scene.streaming
        scene.draw(size=(32, 18), wait=True)
        assert not scene.streaming
    assert multiprocessing.active_children() == others


def test_repeated_renders_share_a_renderer_and_leave_no_trace(studio, monkeypatch):
    first = studio.plain.render((32, 18), quality="low")
    monkeypatch.setattr(Renderer, "__init__", None)
    rolled = studio.plain.render((32, 18), quality="low", look=(10, 0, 45))
    assert not np.array_equal(rolled, first)
    np.testing.assert_array_equal(studio.plain.render((32, 18), quality="low"), first)


def test_after_warming_up_neither_land_nor_model_compiles_anything(studio, ctx):
    with Scene(studio.plain, ctx, SMALL_LOW) as scene:
        scene.add(BOX, studio.spot)
        scene.warm_up()
        ready = len(scene.renderer.device.programs._cache)
        scene.draw(size=(64, 36), at=studio.place(0, 3, 9))
        assert len(scene.renderer.device.programs._cache) == ready


def test_a_model_moves_by_plus_equals_and_refuses_an_edit_that_would_be_missed(studio):
    model = studio.add(BOX, (0, 10, 30))
    model.at += 0, 0, 5
    studio.draw()
    assert studio.scene.depth()[36, 64] == pytest.approx(4.5, abs=1e-3)
    with pytest.raises(ValueError, match="read-only"):
        model.at[1] = 0.0


BAD_CALLS = {
    "load_world": lambda s: Scene("alpine", s._ctx),
    "Context": lambda s: Scene(s.world, None),
    "quality": lambda s: setattr(s, "quality", "best"),
    "scale": lambda s: setattr(s, "scale", 2),
    "no such file": lambda s: s.add("nowhere.glb"),
    "cannot be read": lambda s: s.add(__file__),
    "not int": lambda s: s.add(7),
    "no triangles": lambda s: s.add(trimesh.Trimesh()),
    "nose": lambda s: s.add(BOX, nose="up"),
    "at must": lambda s: s.add(BOX, at=(1, 2)),
    "look must": lambda s: s.add(BOX, look=(np.nan, 0)),
    "function": lambda s: s.add_callback(None),
    "does not compile": lambda s: s.program("void main() { oops; }", "void main() {}"),
    "framebuffer": lambda s: s.draw(),
    "Framebuffer": lambda s: s.draw("screen"),
    "size": lambda s: s.draw(size=(0, 10)),
    "at": lambda s: s.draw(size=(8, 8), at=(0, np.inf, 0)),
    "look": lambda s: s.draw(size=(8, 8), look="north"),
    "time": lambda s: s.draw(size=(8, 8), time=np.nan),
    "view": lambda s: s.draw(size=(8, 8), view="x-ray"),
}


@pytest.mark.parametrize("cause", BAD_CALLS)
def test_a_bad_argument_is_named_and_the_scene_goes_on(studio, cause):
    with pytest.raises(InputError, match=cause):
        BAD_CALLS[cause](studio.scene)
    assert studio.draw(wait=False).mean() > 20


def test_a_callback_that_raises_gives_the_context_back(studio, ctx):
    studio.added.append(studio.scene.add_callback(lambda _: 1 / 0))
    before = state_of(ctx)
    with pytest.raises(ZeroDivisionError):
        studio.draw()
    assert state_of(ctx) == before
