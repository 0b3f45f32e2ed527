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
    picture = after_up("terrain.py", "--octaves", 2)
    forward = np.array([0, -0.26, -1]) / np.hypot(0.26, 1)
    across = np.array([[1, 0, 0], np.cross([1, 0, 0], forward)])
    rays = forward + np.tan(np.radians(21)) * SCREEN @ across
    along = np.linspace(1, 14, 130)
    x, y, z = np.moveaxis([0, 1.25, -0.25 * TIME] + rays[..., None, :] * along[:, None], -1, 0)
    recipe = {"kind": "ridged", "basis": "perlin", "lacunarity": 2.03, "persistence": 0.48}
    rise = 0.5 + 0.5 * noise.fractal(np.stack([x, z], -1) / 5, SEED, octaves=3, **recipe)
    ground = 1.3 * (rise**3 - 0.16)
    clearance = y - np.maximum(ground, 0)
    first = (clearance < 0).argmax(axis=-1)
    struck = np.take_along_axis(ground, first[..., None], axis=-1)[..., 0]
    near = (clearance < 0).any(axis=-1) & (along[first] < 6)

    assert_marks((picture == picture[0, 0]).all(axis=-1), clearance.min(axis=-1) > 0.02, near)
    water = picture[..., 2] - picture[..., 0] > 35
    assert_marks(water, near & (struck < -0.03), near & (struck > 0.03) & (struck < 0.3))


def test_the_clouds_stand_where_4d_noise_is_high(run, after_up):
    clear = run(EXAMPLES / "clouds.py", "--coverage", -1, "--save", "out.png")[: HEIGHT * 2 // 3]
    picture = after_up("clouds.py", "--coverage", 0.4)[: HEIGHT * 2 // 3]
    screen = SCREEN[: len(picture)]
    rays = np.stack([screen[..., 0], screen[..., 1] + 1.05, np.full(screen.shape[:2], -2.6)], -1)
    heights = np.linspace(0, 1, 32)
    positions = (rays / rays[..., 1:2])[..., None, :] * (0.7 + 1.2 * heights)[:, None]
    drifted = (positions - TIME * np.array([0.04, 0, 0.015])) / 2.8
    at = with_axis(drifted, 0.012 * TIME)
    shape = noise.simplex(at, SEED)
    for octave in range(1, 5):
        at = 2.6 * at + 0.37
        shape += 0.48 * 0.47 ** (octave - 1) * (np.abs(noise.simplex(at, SEED + octave)) - 0.25)
    margin = shape - (1.3 - 2.4 * 0.45) - 0.6 * heights**2
    solid = margin[..., heights > 0.12].max(axis=-1) > 0.25
    assert_marks(np.abs(picture - clear).max(axis=-1) > 5, solid, margin.max(axis=-1) < 0)


def test_the_lava_is_molten_where_twice_warped_fbm_is_low(after_up):
    def fbm(at, seed, octaves):
        return noise.fractal(at, seed, basis="perlin", octaves=octaves)

    picture = after_up("lava.py", "--levels", 1)
    flow = TIME * np.array([0.02, 0.007])
    pushed = at = 0.9 * SCREEN - flow
    for level in (1, 2):
        source = pushed + level * flow[::-1]
        pushed = at + 0.7 * np.stack([fbm(source, SEED + axis, 3) for axis in (1, 2)], axis=-1)
    thickness = fbm(pushed, SEED, 6)
    assert_marks(picture[..., 0] > 170, thickness < -0.22, thickness > 0.2)


@pytest.mark.needs("glslangValidator")
def test_the_examples_stand_alone_and_their_shaders_are_standard_glsl(tmp_path):
    for program in EXAMPLES.glob("*.py"):
        text = program.read_text()
        assert "noisescape" not in text
        shader = runpy.run_path(str(program))["shader"]
        for name in re.findall(r'shader\("(.+?)"\)', text):
            (tmp_path / name).write_text(shader(name))
    assert len(list(tmp_path.glob("*.frag"))) == 4
    done = subprocess.run(["glslangValidator", *tmp_path.iterdir()], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
