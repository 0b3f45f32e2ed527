"""One real window under Xvfb, with real key presses and a real pointer."""

import math
import re
import shutil

import numpy as np
import pytest
from desktop import Running, virtual_display
from PIL import Image

from noisescape import paths
from noisescape.settings import SPECS, Settings, open_world
from noisescape.viewer import tuning
from noisescape.world.terrain.ground import Ground

pytestmark = pytest.mark.needs("Xvfb", "xdotool")

SIZE = (480, 270)
CONFIG = '[display]\nquality = "low"\n'
SAME, DIFFERENT = 2.0, 6.0  # mean differences between pictures, out of 255


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    folder = tmp_path_factory.mktemp("window")
    shaders = shutil.copytree(paths.SHADERS, folder / "shaders")
    (folder / "config.toml").write_text(CONFIG)
    words = "--world", "volcano", "--size", "{}x{}".format(*SIZE)
    with (
        virtual_display("800x450") as display,
        Running(display, folder, *words, shaders=shaders) as program,
    ):
        program("setattr(viewer, 'home', (settings, session.place))")
        yield program


@pytest.fixture
def app(running):
    """The window as it opened, but paused, so that only the test changes the picture."""
    running("session.show('world'), session.enter(*viewer.home)")
    running("vars(session.switches).update(panel=False, paused=True, hud=True)")
    running("setattr(session.switches, 'fullscreen', False)")
    running("vars(session).update(tour=None, notice=None, view='shaded')")
    running.resize(*SIZE)
    yield running
    running.xdotool("keyup", "w", "q", "mouseup", 1)  # so that one failure does not cause the next
    running.focus()
    assert running("viewer.ctx.error") == "GL_NO_ERROR"


def difference(first, second):
    return np.abs(first.astype(int) - second).mean()


def test_a_digit_chooses_a_setting_and_q_lowers_it_in_the_picture(app):
    before, height = app.picture(), app("settings.terrain.height")
    app.keys("5", *["q"] * 12)
    app.until(f"settings.terrain.height == {height - 12 * SPECS['terrain.height'].step}")
    assert app("viewer.pictures.frame.settings == settings")
    app.until(lambda: difference(app.picture(), before) > SAME)
    app.keys("BackSpace")
    app.until(f"settings.terrain.height == {height}")


def test_a_held_key_repeats_and_is_undone_in_one_step(app):
    hour = app("settings.sky.hour")
    app.keys("9")
    app.xdotool("keydown", "q")
    app.until(f"settings.sky.hour < {hour - 4.5 * SPECS['sky.hour'].step}")
    app.xdotool("keyup", "q")
    app.keys("ctrl+z")
    app.until(f"settings.sky.hour == {hour}")


def test_tab_goes_forward_and_shift_tab_back_every_time(app):
    app.keys("3", "Tab", "shift+Tab", "shift+Tab", "shift+Tab")
    app.until("session.chosen == 'terrain.octaves'")


def test_w_flies_ahead_until_the_window_loses_focus(app):
    start = app("session.camera")
    app.xdotool("mousemove", 799, 449)  # while the root has the focus, keys follow the pointer
    app.xdotool("keydown", "w")
    app.until(lambda: math.dist(app("session.camera.position"), start.position) > 30)
    travel = np.subtract(app("session.camera.position"), start.position)
    assert travel @ start.axes()[2] > 0.8 * np.linalg.norm(travel)
    app.xdotool("windowfocus", app("viewer.window._get_root()"))
    app.until("not viewer.events.poll(0).active")


def test_a_click_captures_the_mouse_and_escape_frees_it(app):
    yaw = app("session.camera.yaw")
    app.point_at(200, 150)
    app.xdotool("click", 1)
    app.until("viewer.window._applied_mouse_exclusive")
    app.xdotool("mousemove_relative", 1, 0)  # pyglet measures from the first motion after a grab
    app.frames(3)
    app.xdotool("mousemove_relative", 100, 0)
    app.until(f"5 < (session.camera.yaw - {yaw}) % 360 < 180")
    assert (app("session.camera.yaw") - yaw) % 360 == pytest.approx(12, abs=1)
    app.keys("Escape")
    app.until("not viewer.window._applied_mouse_exclusive")


def test_the_picture_fills_a_resized_window(app):
    app.keys("h")
    app.until("not session.switches.hud")
    before = app.picture()
    app.resize(1, 1)
    app.resize(640, 360)
    assert app("viewer.pictures.frame.shown") == (640, 360)
    app.until(
        lambda: difference(np.asarray(Image.fromarray(app.picture()).resize(SIZE)), before) < 5
    )


def test_f11_fills_the_screen_and_comes_back(app):
    for size in ((800, 450), SIZE):
        app.keys("F11")
        app.until(f"viewer.pictures.frame.shown == {size}")
        app.focus()
        assert app.picture()[-60:, -60:].any()


def test_dragging_a_slider_changes_the_world_and_not_the_camera(app):
    before, picture = app("session.camera"), app.picture()
    app.keys("2", "F2")
    app.until("session.switches.panel and 'terrain.persistence' in widgets")
    app.frames(3)
    left, top, right, bottom = app("widgets['terrain.persistence']")
    spec = SPECS["terrain.persistence"]
    app.point_at((left + right) / 2, (top + bottom) / 2)
    app.xdotool("mousedown", 1)
    app.point_at(left + (right - left) / 4, top)
    app.point_at(left - 100, top + 60)
    app.xdotool("mouseup", 1)
    app.until(f"settings.terrain.persistence == {spec.low}")
    app.until(lambda: difference(app.picture()[:, :200], picture[:, :200]) > SAME)
    after = app("session.camera")
    assert not app("session.switches.mouse_captured")
    assert (after.yaw, after.pitch) == pytest.approx((before.yaw, before.pitch))

    app.keys("ctrl+z")
    app.until(f"settings.terrain.persistence == {spec.default}")
    app.keys("ctrl+y")
    app.until(f"settings.terrain.persistence == {spec.low}")


def test_no_slider_compiles_a_shader(app):
    app.resize(64, 36)
    app.until("not viewer.pictures.tiers.warming")
    before, undone = app("len(compiled)"), {}
    for name in (
        name for name in tuning.in_world(Settings()) if SPECS[name].high > SPECS[name].low
    ):
        for end in (SPECS[name].low, SPECS[name].high):
            count, _ = app(f"len(compiled), session.change({undone | {name: end}})")
            assert count == before, f"{undone} or {name}"
        undone = {name: SPECS[name].default}
    app.keys("v")
    app.until(f"len(compiled) > {before}")  # a debug view does, so the count is a live one


def test_the_hud_stays_sharp_over_a_picture_that_dynamic_resolution_has_shrunk(app):
    def hud_edges():
        return np.abs(np.diff(app.picture()[-42:-14, 12:110].astype(int), axis=1)).mean()

    sharp = hud_edges()
    app("session.change({'display.quality': 'auto'})")
    cost = "__import__('noisescape').world.dynamic_resolution.Cost(0.001, 1.0, False)"
    app(f"[viewer.pictures.tiers.controller.record({cost}, 1.0, 1 / 60) for _ in range(50)]")
    app.until(f"viewer.pictures.frame.size[1] < {SIZE[1]}")
    assert hud_edges() == pytest.approx(sharp, rel=0.1)


def test_holding_x_shows_the_world_before_the_last_change(app):
    app.keys("h")
    app.until("not session.switches.hud")
    before = app.picture()
    app("session.change({'sky.hour': 12})")
    app.until(lambda: difference(app.picture(), before) > 2 * DIFFERENT)
    app.xdotool("keydown", "x")
    app.until(lambda: difference(app.picture(), before) < DIFFERENT)
    app.xdotool("keyup", "x")
    app.until(lambda: difference(app.picture(), before) > 2 * DIFFERENT)


def test_a_dropped_heightmap_becomes_the_land_and_follows_its_file(app):
    def height():
        return app("float(session.stream.ground(settings).heights(0, 0))")

    file = app.folder / "flat.npy"
    np.save(file, np.full((9, 9), 300.0))
    app(f"viewer.events.on_file_drop(0, 0, [{str(file)!r}])")
    assert height() == pytest.approx(300, abs=30)
    file.write_bytes(file.read_bytes()[:200])
    app.until("'cut short' in session.mistakes.get('heightmap', '')")
    assert height() == pytest.approx(300, abs=30)
    np.save(file, np.full((9, 9), 900.0))
    app.until(lambda: abs(height() - 900) < 30)
    assert not app("session.mistakes")


def test_with_a_gpu_each_frame_is_swapped_at_once_and_shown(app):
    assert app("viewer._unswapped")
    before = app.picture()
    try:
        app("setattr(viewer.pictures.clock, 'in_software', False)")
        app.keys("F1")
        app.until(lambda: app.picture().mean() < 0.7 * before.mean())
        assert not app("viewer._unswapped")
    finally:
        app("setattr(viewer.pictures.clock, 'in_software', True)")
        app.keys("Escape")


def test_help_covers_the_picture_until_escape(app):
    before = app.picture()
    app.keys("F1")
    app.until(lambda: app.picture().mean() < 0.7 * before.mean())
    app.keys("Escape")
    app.until(lambda: app.picture().mean() > 0.9 * before.mean())


def test_typing_in_the_panel_reaches_neither_the_camera_nor_the_keys(app):
    app.keys("1", "F2")
    app.until("session.switches.panel and 'terrain.octaves' in widgets")
    app.frames(3)
    left, top, _, _ = app("widgets['terrain.octaves']")
    app.point_at(left + 20, top + 5)
    app.xdotool("keydown", "ctrl", "click", 1, "keyup", "ctrl")
    app.until("viewer.gui.io.want_text_input")
    before = app("session.camera.position, settings.seed")
    app.xdotool("keydown", "w")
    app.frames(4)
    app.xdotool("keyup", "w")
    app.keys("n", "m", "ctrl+a", "7")
    app.frames(12)
    assert app("session.camera.position, settings.seed") == before
    app.keys("Return")
    app.until("settings.terrain.octaves == 7 and not viewer.gui.io.want_text_input")
    assert app("session.screen") == "world"


def test_a_click_on_the_map_flies_there(app):
    app.keys("m")
    app.until("viewer.interface.map.image and viewer.interface.map.image.sketched")
    (x, _, z), span = app("session.camera.position, viewer.interface.map.span")
    app.point_at(SIZE[0] / 2 + 100, SIZE[1] / 2 - 60)
    app.xdotool("click", 1)
    app.until("session.screen == 'world'")
    east, height, south = app("session.camera.position")
    metres = span / SIZE[1]
    assert math.dist((east, south), (x + 100 * metres, z - 60 * metres)) < 0.1 * 100 * metres
    assert height > Ground.of(app("settings")).heights(np.array([east]), np.array([south]))[0]


def test_the_lab_has_pages_settings_and_a_view_that_pans_and_zooms(app):
    app.keys("l", "3")
    app.until("session.screen == 'lab' and session.lab.page == 'worley'")
    before = app.picture()
    app.keys(*["q"] * 10)
    app.until("settings.lab.jitter < 0.6")
    assert difference(app.picture(), before) > SAME
    app.point_at(200, 150)
    app.xdotool("mousedown", 1)
    app.frames(2)
    app.point_at(260, 150)
    app.xdotool("mouseup", 1, "click", 4)
    app.until("session.lab.centre[0] < 0 and session.lab.zoom > 1")
    app.keys("Escape")
    app.until("session.screen == 'world'")


def test_a_broken_shader_shows_its_line_while_the_last_good_one_runs(app):
    shader = app.folder / "shaders" / "noise" / "hash.glsl"
    good, before = shader.read_text(), app.picture()
    shader.write_text(good + "float broken = ;\n")
    app.until("session.mistakes")
    assert f"noise/hash.glsl:{good.count(chr(10)) + 1}" in app("session.mistakes['shaders']")
    shown = app.picture()
    assert difference(shown[55:70, 10:200], before[55:70, 10:200]) > 3 * DIFFERENT
    assert difference(shown[200:], before[200:]) < DIFFERENT

    app.keys("f")  # needs a variant that cannot be compiled now
    app.until("settings != viewer.pictures.frame.settings")
    app.keys("ctrl+z")
    app.until("settings == viewer.pictures.frame.settings")
    shader.write_text(good)
    app.until("not session.mistakes and 'shaders' in session.notice.text")


def test_ground_raised_in_the_shader_alone_has_no_hole_and_the_twin_is_named(app):
    shader = app.folder / "shaders" / "terrain" / "landform.glsl"
    good, (x, z) = shader.read_text(), (21_000.0, 52_000.0)
    ground = float(Ground.of(app("settings")).heights(x, z))
    app.resize(160, 90)
    app(f"session.jump(type(session.camera)(({x}, {ground + 50}, {z}), 0.0, -60.0))")
    app("setattr(session, 'view', 'mask')")
    app.frames(30)  # for the bounds of the chunks to be measured
    assert not app("session.mistakes")
    shader.write_text(good.replace("return terrain;", "terrain.shape.x += 300.0; return terrain;"))
    try:
        app.until("session.mistakes")
        assert re.search(
            r"300 m off its Python twin.*landform\.py", app("session.mistakes['twin']")
        )
        assert app("session.camera.position[1]") > ground + 300
        assert app("bool(viewer.pictures._renderer.read().any(axis=2).all())")
    finally:
        shader.write_text(good)
    app.until("not session.mistakes")


def test_a_mouse_that_the_system_captures_again_with_the_focus_is_freed(app):
    app("viewer.window.set_exclusive_mouse(True), viewer.window.dispatch_event('on_activate')")
    app.until("not viewer.window._mouse_exclusive")


def test_an_edited_settings_file_is_taken_up_and_a_mistake_is_shown(app):
    config = app.folder / "config.toml"
    app.keys("7", "e")
    config.write_text(CONFIG + "[sky]\nhour = = 9\n")
    app.until("session.mistakes")
    assert "config.toml" in app("session.mistakes['settings']")
    assert "line 4" in app("session.mistakes['settings']")
    config.write_text(CONFIG + '[sky]\nhour = 9\n[keys]\nmap = "J"\n')
    app.until("settings.sky.hour == 9 and not session.mistakes")
    assert app("settings.clouds.coverage") > Settings().clouds.coverage
    app.keys("j")
    app.until("session.screen == 'map'")
    config.write_text(CONFIG)
    app.until("settings.keys.map == 'M'")


def test_a_screenshot_dropped_on_the_window_returns_to_its_scene(app):
    app.resize(160, 90)
    app.keys("7", "e", "p")
    app.until("session.notice and 'Saved' in session.notice.text")
    app.keys("p")
    app.until(lambda: len(list(app.folder.glob("*.png"))) == 2)
    shot = next(app.folder.glob("*.png"))
    assert Image.open(shot).size == (160, 90)
    settings, camera = app("settings, session.camera")
    assert open_world(shot, settings).settings == settings

    app.keys("n")
    app.until(f"settings.seed != {settings.seed!r}")
    app(f"viewer.window.dispatch_event('on_file_drop', 0, 0, [{str(shot)!r}])")
    assert app("settings") == settings
    assert app("session.camera.position") == pytest.approx(camera.position)


def test_a_hidden_window_draws_nothing(app):
    app("setattr(session.switches, 'paused', False)")
    app.on_window("windowunmap")
    app.until("viewer.events.hidden")
    stopped = app("viewer.pictures.frame.time")
    app.frames(3)
    assert app("viewer.pictures.frame.time") == stopped
    app.on_window("windowmap")
    app.until(f"viewer.pictures.frame.time > {stopped}")
    app.focus()
