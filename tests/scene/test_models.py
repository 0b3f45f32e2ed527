"""Models, callbacks and readouts: what a game sees of its own things in the world."""

import moderngl
import numpy as np
import pytest
import trimesh
from PIL import Image
from scipy.ndimage import binary_dilation, binary_erosion

import noisescape
from noisescape.world.terrain.volcanoes import volcanoes_round

RED, GREEN, BLUE = (220, 20, 20), (20, 200, 20), (20, 20, 220)
TIERS = ["low", "medium", "high", "ultra"]
VERTEX = """
uniform vec3 origin;
in vec3 corner;
out vec3 offset;
void main() { offset = origin + corner; gl_Position = sceneProject(offset); }
"""
FRAGMENT = """
in vec3 offset;
void main() {
    SceneSurface surface = defaultSceneSurface(offset, cross(dFdx(offset), dFdy(offset)));
    surface.albedo = vec3(0.716, 0.007, 0.007);
    surface.roughness = 0.7;
    sceneDraw(surface);
}
"""


def cube(side=10.0, colour=RED):
    mesh = trimesh.creation.box((side,) * 3)
    mesh.visual.face_colors = colour
    return mesh


def is_red(picture):
    return picture[..., 0] > picture[..., 2] + 25


def flag():
    """Faces south. It is red at the top left, green at the top right and blue below."""
    image = Image.fromarray(np.array([[RED, GREEN], [BLUE, BLUE]], np.uint8)).resize((64, 64), 0)
    uv = np.array([(0, 0), (1, 0), (1, 1), (0, 1)], float)
    paint = trimesh.visual.material.PBRMaterial(baseColorTexture=image, metallicFactor=0.0)
    visual = trimesh.visual.TextureVisuals(uv, paint)
    corners = np.pad(20 * uv - 10, ((0, 0), (0, 1)))
    return trimesh.Trimesh(corners, [(0, 1, 2), (0, 2, 3)], visual=visual, process=False)


@pytest.mark.parametrize("tier", TIERS)
def test_a_gltf_keeps_its_texture_and_casts_a_shadow(studio, tmp_path, tier):
    studio.use(tier)
    view = {"at": (0, 45, 35), "look": (0, -45)}
    bare = studio.draw(**view)
    flag().export(tmp_path / "flag.glb")
    studio.add(tmp_path / "flag.glb", (0, 12, 0))
    picture = studio.draw(**view)
    patches = [picture[studio.pixel_of(at)] for at in [(-5, 17, 0), (5, 17, 0), (0, 7, 0)]]
    assert [patch.argmax() for patch in patches] == [0, 1, 2]
    left = (picture.sum(-1) / bare.sum(-1))[~binary_dilation(studio.showing("model"))]
    assert 0.004 < (left < 0.85).mean() < 0.1
    assert (np.abs(left - 1) < 0.02).mean() > 0.85


@pytest.mark.parametrize("tier", ["low", "medium"])
def test_a_model_hides_the_ground_and_is_hidden_by_it(studio, tier):
    studio.use(tier)
    model = studio.add(cube(), (0, 5, 0))
    whole = is_red(studio.draw()).sum()
    model.at = studio.spot
    assert is_red(studio.draw()).sum() == pytest.approx(0.55 * whole, rel=0.2)
    model.at = studio.spot - (0, 7, 0)
    assert whole > 150
    assert not is_red(studio.draw()).any()


def test_depth_normals_mask_and_matrices_agree_with_the_geometry(studio):
    studio.add(cube(), (6, 10, 0))
    studio.draw(look=(0, 0, 30))
    depth, normals = studio.scene.depth(), studio.scene.normals()
    face, ground = studio.pixel_of((6, 10, 5)), studio.pixel_of((-10, 0, 0))
    assert (depth.dtype, depth.shape) == (np.float32, (72, 128))
    assert studio.showing("model")[face] and studio.showing("ground")[ground]
    assert depth[face] == pytest.approx(35.0, abs=1e-3)
    assert depth[ground] == pytest.approx(40.0, rel=0.12)
    np.testing.assert_allclose(normals[face], (0, 0, 1), atol=0.01)
    np.testing.assert_allclose(normals[ground], (0, 1, 0), atol=0.15)
    np.testing.assert_array_equal(np.isinf(depth), studio.showing("sky"))
    assert np.isinf(depth[0]).any() and np.isfinite(depth[-1]).any()


@pytest.mark.parametrize("tier", ["low", "medium"])
def test_a_quarter_roll_turns_the_picture(studio, tier):
    studio.use(tier)
    studio.scene.world = noisescape.load_world()
    level, rolled = (studio.draw((0, 2500, 0), (40, -5, roll))[:, 28:100] for roll in (0.0, 90.0))
    assert np.abs(np.rot90(level) - rolled).mean() < 4
    assert np.abs(np.rot90(level, -1) - rolled).mean() > 20


@pytest.mark.parametrize("nose", ["-z", "+z", "-x", "+x"])
def test_look_points_the_nose(studio, nose):
    tip = np.zeros(3)
    tip["xyz".index(nose[1])] = float(f"{nose[0]}15")
    studio.add(cube(4).apply_translation(tip), (0, 5, 0), look=(90, 30), nose=nose)
    studio.draw()
    assert studio.showing("model")[studio.pixel_of((13, 12.5, 0))]


def test_a_cockpit_is_drawn_though_the_worlds_near_plane_is_far_off(studio):
    studio.add(cube(0.2), (0, 5000, -0.5))
    studio.add(cube(0.1, BLUE), (0, 5000, -0.36))
    assert studio.draw((0, 5000, 0))[36, 64].argmax() == 2
    assert studio.scene.depth()[36, 64] == pytest.approx(0.31, abs=1e-3)


def test_a_model_is_as_steady_far_out_as_at_home(studio):
    def depths(near):
        studio.spot = np.array([near, 9000.0, near])
        model.at = studio.place(0.013, 0, -2.007)
        studio.draw((0, 0, 0))
        return np.where(studio.showing("model"), studio.scene.depth(), 0.0)

    model = studio.add(cube(1.0), look=(30, 20, 10))
    home, far = depths(0.0), depths(1e9 - 10)
    assert home.any()
    np.testing.assert_allclose(far, home, atol=1e-3)


@pytest.mark.parametrize("tier", ["low", "medium"])
def test_a_moving_model_leaves_no_ghost(studio, tier):
    studio.use(tier)
    model = studio.add(cube(6), (-25, 18, 0))
    studio.draw()
    for step in range(10):
        model.at = studio.place(-25 + 4 * step, 18, 0)
        red = is_red(studio.draw(wait=False))
    shown = studio.showing("model")
    assert red[binary_erosion(shown)].all()
    assert not red[~binary_dilation(shown, iterations=3)].any()


def test_a_model_takes_the_shadows_of_land_and_cloud(studio):
    def light(changes, at):
        studio.scene.world = studio.plain.changed(changes)
        model.at = studio.spot + at
        studio.draw(np.add(at, (0, 30, 0)), (0, -90))
        return studio.scene.renderer.read_light()[studio.pixel_of(at)][0]

    model = studio.add(trimesh.creation.icosphere(radius=8))
    assert light({"clouds.coverage": 1}, (0, 50, 0)) < 0.6 * light({}, (0, 50, 0))
    settings = studio.plain.settings
    cone = volcanoes_round(18_000.0, 40_000.0, settings.terrain.volcanoes, settings.seed32)[0]
    studio.stand(cone.x + 0.6 * cone.radius, cone.z)
    model.remove()
    model = studio.add(cube(), look=(0, 0, -40))
    evening = {"sky.hour": 17.3}
    assert light(evening, (0, 60, 0)) < 0.5 * light(evening, (0, 4000, 0))


def test_haze_and_mist_come_between_a_model_and_the_camera(studio):
    def redness(metres, changes=()):
        studio.scene.world = studio.plain.changed(dict(changes))
        model.at, model.scale = studio.place(0, 30, -metres), metres / 30
        red, green, _ = studio.draw((0, 30, 0))[33, 64]
        return red - green

    model = studio.add(cube())
    assert redness(20_000) < 0.8 * redness(100)
    assert redness(3000, {"weather.mist": 1, "sky.hour": 6.5}) < 0.8 * redness(
        3000, {"weather.mist": 0, "sky.hour": 6.5}
    )


def test_in_the_caves_a_model_shows_until_it_is_in_the_rock(studio):
    scene = studio.scene
    scene.world = noisescape.load_world("caves")
    scene.draw(size=(64, 36), wait=True)
    camera, wall, bare = scene.frame.camera, scene.depth()[10, 32], scene.picture()
    ahead = np.array([0, 7.5 / 18 * scene.frame.tan_half_fov[1], 1]) @ camera.axes()
    model = studio.add(cube(0.1 * wall, GREEN))
    model.at = camera.position + 0.5 * wall * ahead
    scene.draw(size=(64, 36), wait=True)
    assert scene.picture()[10, 32].argmax() == 1 and studio.showing("model")[10, 32]
    model.at = camera.position + 3.0 * wall * ahead
    scene.draw(size=(64, 36), wait=True)
    assert np.abs(scene.picture()[10, 32] - bare[10, 32].astype(int)).max() < 3


def test_thousands_of_copies_take_as_many_draws_as_one(studio, monkeypatch):
    def draws():
        counts.clear()
        studio.draw()
        return len(counts), studio.showing("model").sum()

    counts, render = [], moderngl.VertexArray.render
    monkeypatch.setattr(
        moderngl.VertexArray, "render", lambda *a, **k: counts.append(1) or render(*a, **k)
    )
    first = studio.add(cube(1.0), (0, 10, 0))
    draws()
    one, few_pixels = draws()
    studio.add(cube(1.0), np.random.default_rng(1).uniform((-30, 0, -60), (30, 30, 0), (4000, 3)))
    studio.added += [first.copy() for _ in range(100)]
    many, many_pixels = draws()
    assert many == one
    assert many_pixels > 100 * few_pixels > 0


@pytest.mark.parametrize("tier", ["low", "medium"])
def test_a_callback_draws_what_a_model_would_with_its_shadow(studio, tier):
    def draw(solids):
        solids.bind(program)
        program["origin"] = solids.offset(studio.place(0, 9, 0))
        triangles.render()

    studio.use(tier)
    view = {"at": (-15, 40, 30), "look": (25, -45)}
    bare, model = studio.draw(**view), studio.add(cube(), (0, 9, 0))
    expected = studio.draw(**view)
    model.remove()
    program = studio.scene.program(VERTEX, FRAGMENT)
    corners = studio.ctx.buffer(cube().triangles.astype("f4"))
    triangles = studio.ctx.vertex_array(program, corners, "corner")
    studio.added.append(studio.scene.add_callback(draw))
    assert np.abs(studio.draw(**view) - expected).max() < 6 < np.abs(bare - expected).max()
    assert studio.showing("model").sum() > 100


def test_a_new_world_shows_in_the_next_live_frame(studio):
    day = studio.draw()
    studio.scene.world = studio.plain.changed({"sky.hour": 0})
    live, night = studio.draw(wait=False), studio.draw()
    assert np.abs(live - night).mean() < 0.5 * np.abs(day - night).mean()
