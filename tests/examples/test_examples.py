"""Each example runs in a pyglet window, and draws what the NumPy noise says it should."""

import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from noisescape import noise
from noisescape.tools.glsl.printing import glsl_text

EXAMPLES = Path(__file__).parents[2] / "examples"
WIDTH, HEIGHT = 96, 54
SEED, TIME = 3, 20.0
ROWS, COLUMNS = np.indices((HEIGHT, WIDTH)) + 0.5
SCREEN = np.stack([2 * COLUMNS - WIDTH, HEIGHT - 2 * ROWS], axis=-1) / HEIGHT


@pytest.fixture
def run(tmp_path):
    """Runs Python in an empty folder, and reads the out.png that it leaves."""

    def picture(*words):
        common = ["--size", WIDTH, HEIGHT, "--seed", SEED, "--time", TIME]
        command = [sys.executable, *map(str, [*words, *common])]
        headless = os.environ | {"PYGLET_HEADLESS": str(sys.platform == "linux")}
        subprocess.run(command, cwd=tmp_path, env=headless, check=True, timeout=120)
        return np.asarray(Image.open(tmp_path / "out.png").convert("RGB")).astype(float)

    return picture


@pytest.fixture
def after_up(run):
    driver = Path(__file__).with_name("press_up.py")
    return lambda name, *options: run(driver, "out.png", EXAMPLES / name, *options)


def with_axis(points, value):
    return np.concatenate([points, np.full((*points.shape[:-1], 1), value)], axis=-1)


def assert_marks(shown, surely, surely_not):
    """`shown` holds where it must and fails where it must not, and both places are in view."""
    assert min(surely.mean(), surely_not.mean()) > 0.03
    assert shown[surely].mean() > 0.98 and shown[surely_not].mean() < 0.02


def test_the_quad_has_sea_where_fbm_is_negative(run, after_up):
    saved = run(EXAMPLES / "quad.py", "--octaves", 2, "--save", "out.png")
    height = noise.fractal(with_axis(0.6 * SCREEN, 0.015 * TIME), SEED, octaves=2, persistence=0.42)
    assert_marks(saved[..., 2] > saved[..., 1], height < -0.005, height > 0.005)
    assert np.abs(after_up("quad.py", "--octaves", 1) - saved).mean() < 1


def test_the_terrain_has_its_lakes_and_skyline_where_rays_find_them(after_up):
    picture = after_up("terrain.py", "--octaves", 1)
    forward = np.array([0, -0.26, -1]) / np.hypot(0.26, 1)
    across = np.array([[1, 0, 0], np.cross([1, 0, 0], forward)])
    rays = forward + np.tan(np.radians(21)) * SCREEN @ across
    along = np.linspace(1, 30, 300)
    x, y, z = np.moveaxis([0, 1.9, -0.25 * TIME] + rays[..., None, :] * along[:, None], -1, 0)
    rise = 0.5 + 0.6 * noise.fractal(np.stack([x, z], -1) / 9, SEED, octaves=2)
    ground = 1.4 * (rise**3 - 0.08)
    clearance = y - np.maximum(ground, 0)
    first = (clearance < 0).argmax(axis=-1)
    struck = np.take_along_axis(ground, first[..., None], axis=-1)[..., 0]
    near = (clearance < 0).any(axis=-1) & (along[first] < 8)

    assert_marks((picture == picture[0, 0]).all(axis=-1), clearance.min(axis=-1) > 0.05, near)
    water = picture[..., 2] - picture[..., 0] > 35
    assert_marks(water, near & (struck < -0.012), near & (struck > 0.03) & (struck < 0.3))


def test_the_clouds_stand_where_4d_noise_is_high(run, after_up):
    clear = run(EXAMPLES / "clouds.py", "--coverage", 0, "--save", "out.png")[: HEIGHT * 2 // 3]
    picture = after_up("clouds.py", "--coverage", 0.3)[: HEIGHT * 2 // 3]
    screen = SCREEN[: len(picture)]
    rays = np.stack([screen[..., 0], screen[..., 1] + 1.05, np.full(screen.shape[:2], -2.6)], -1)
    heights = np.linspace(0.05, 1, 48)
    positions = (rays / rays[..., 1:2])[..., None, :] * (2200 + 1800 * heights)[:, None]
    seconds = 4 * TIME
    at = (positions + np.array([-14 * seconds, 100, 0])) * (1, 0.3, 1) / 4500
    fronts = noise.perlin(positions[..., ::2] / 55_000, SEED)
    updraught = noise.perlin(at[..., ::2] / 3.2, SEED + 16)
    streets = 4 * np.abs((at[..., 2] / 1.3 + 0.6 * updraught) % 1 - 0.5) - 1
    bias = 0.5 * updraught + 0.1 * streets - 0.34 + 0.8 * (0.35 + 0.32 * fronts)
    dome = 0.8 * noise.simplex(with_axis(at, seconds / 420), SEED) + bias
    margin = dome / (1 + 0.7 * np.maximum(dome, 0)) - heights * (0.12 + 0.33 * heights)
    small = 0.1 * (heights < 0.4)  # near the base, small clouds break away from the domes
    surely, surely_not = margin.max(-1) > 0.12, (margin + small).max(-1) < -0.15
    assert_marks(np.abs(picture - clear).max(axis=-1) > 5, surely, surely_not)


def test_the_lava_cracks_along_worley_cells_until_it_is_warped(run, after_up):
    plain = run(EXAMPLES / "lava.py", "--levels", 0, "--save", "out.png")[..., 0]
    points = (60 * SCREEN[..., ::-1] - (0, 2 * TIME)) / 30
    nearest, second = np.moveaxis(noise.worley_cells(points, SEED, jitter=0.65)[0], -1, 0)[:2]
    cracks = second - nearest < 0.03

    def contrast(picture):
        return picture[cracks].mean() - picture[~cracks].mean()

    assert contrast(plain) > 60
    assert contrast(after_up("lava.py", "--levels", 2)[..., 0]) < 0.3 * contrast(plain)


@pytest.mark.needs("glslangValidator")
def test_the_examples_use_only_printed_glsl_and_their_shaders_are_standard(tmp_path):
    for path in EXAMPLES.glob("*.py"):
        assert not re.search("(import|from) noisescape", path.read_text())
    shader = runpy.run_path(str(EXAMPLES / "stage.py"))["shader"]
    for path in [*EXAMPLES.glob("*.vert"), *EXAMPLES.glob("*.frag")]:
        (tmp_path / path.name).write_text(shader(path.name))
    assert len(list(tmp_path.glob("*.frag"))) == 4
    done = subprocess.run(["glslangValidator", *tmp_path.iterdir()], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_clouds_pass_before_and_behind_a_scene_of_ones_own_in_under_40_lines(tmp_path):
    source = (EXAMPLES / "own_scene.py").read_text()
    assert len(source.splitlines()) < 40
    (tmp_path / "clouds.glsl").write_text(glsl_text(["clouds"]))
    command = [sys.executable, EXAMPLES / "own_scene.py", "clouds.glsl", "out.png"]
    subprocess.run(command, cwd=tmp_path, check=True, timeout=120)
    red, green, _ = np.asarray(Image.open(tmp_path / "out.png"), float).transpose(2, 0, 1)
    sphere, cloud = red > green + 40, (red > 170) & (green > 170)
    assert sphere[60:85, 390:430].all()  # its top, with sky behind
    assert cloud[140:185, 320:500].mean() > 0.4  # before it
    assert not cloud[200:240, 340:440].any()  # it hides those behind it


def test_ones_own_gltf_flies_through_a_valley_in_under_40_lines(tmp_path, run):
    valley = EXAMPLES / "scene" / "valley.py"
    assert len(valley.read_text().splitlines()) < 40
    maker = [sys.executable, EXAMPLES / "scene" / "make_glider.py", tmp_path / "glider.glb"]
    subprocess.run(maker, check=True)
    picture = run(Path(__file__).with_name("press_up.py"), "out.png", valley, "glider.glb")
    red, green, blue = picture.transpose(2, 0, 1)
    rows, columns = np.nonzero((red > green + 60) & (red > blue + 60))
    assert len(rows) > 100  # its red paint, from wingtip to wingtip
    assert columns.min() < 0.4 * red.shape[1] < 0.6 * red.shape[1] < columns.max()
    assert (green > np.maximum(red, blue))[-100:].mean() > 0.3


def test_a_ball_rolls_downhill_on_the_ground_in_mujoco_and_is_drawn(tmp_path):
    command = [sys.executable, EXAMPLES / "queries" / "ball.py", tmp_path / "ball.webp", "4"]
    said = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    fall, clearance = map(float, re.findall(r"(-?[\d.]+) m", said))
    assert fall > 5
    assert 1.45 < clearance < 4  # its radius is 1.5 m, and it may be bouncing
    film = Image.open(tmp_path / "ball.webp")
    film.seek(film.n_frames - 1)
    red, green, _ = np.asarray(film.convert("RGB"), float).transpose(2, 0, 1)
    assert (red > green + 70)[110:160, 215:265].mean() > 0.1


def test_rivers_are_drawn_along_the_valley_of_ones_own_array(tmp_path):
    south, east = np.indices((90, 61))
    np.save(tmp_path / "mine.npy", 500 - 2 * south + 5 * np.abs(east - 20))
    command = [sys.executable, EXAMPLES / "queries" / "rivers.py", "out.png", "mine.npy", "30"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    red, _, blue = np.asarray(Image.open(tmp_path / "out.png"), float).transpose(2, 0, 1)
    rows, columns = np.nonzero(blue > red + 100)
    assert set(columns) == {20}
    assert len(rows) > 70
