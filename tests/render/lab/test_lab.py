"""The lab's pages, read back and compared with the NumPy noise."""

import shutil
import subprocess
from dataclasses import fields, replace

import numpy as np
import pytest

from noisescape import noise, paths
from noisescape.errors import InputError, ShaderError
from noisescape.noise.bases import BASES
from noisescape.noise.cellular import METRICS
from noisescape.noise.grid import INTERPOLANTS
from noisescape.noise.octaves import FRACTALS
from noisescape.render.gl.glsl import assemble
from noisescape.render.lab.charts import BINS, PATCH, measure
from noisescape.render.lab.lab import Lab, cells_per_pixel
from noisescape.render.lab.layout import BARS, RAMP, lay_out
from noisescape.render.lab.pages import BUILDERS
from noisescape.settings.lab import LAB_BASES, MATERIALS, PAGE_OPTIONS, PAGES, SUBJECTS, LabOptions

SIZE = (480, 270)
CENTRE, ZOOM = (-3.217, 7.431), 1.37
OPTIONS = LabOptions(octaves=3, seed=5)


@pytest.fixture(scope="module")
def _shared_lab(_shared_context):
    with _shared_context:
        lab = Lab(_shared_context)
    yield lab
    with _shared_context:
        lab.release()


@pytest.fixture
def draw(ctx, _shared_lab):
    def picture(page, centre=CENTRE, zoom=ZOOM, time=0.0, size=SIZE, **changes):
        _shared_lab.draw(page, replace(OPTIONS, **changes), centre, zoom, time, size)
        return _shared_lab.read().astype(float)

    return picture


def crop(picture, box):
    return picture[box.top : box.top + box.height, box.left : box.left + box.width]


def panels(draw, page, **changes):
    """For each panel: its pixels, the point of the noise under each, and its footer's pixels."""
    content = BUILDERS[page](replace(OPTIONS, **changes))
    picture = draw(page, **changes)
    for place in lay_out(content, SIZE):
        rows, columns = np.indices((place.picture.height, place.picture.width)) + 0.5
        pixels = np.stack([columns - place.picture.width / 2, place.picture.height / 2 - rows], -1)
        at = content.scale * (CENTRE + pixels * cells_per_pixel(ZOOM, SIZE))
        yield crop(picture, place.picture), at, crop(picture, place.footer)


def level(pixels):
    """How far up the ramp each colour lies, from 0 to 1."""
    return np.interp(pixels.sum(axis=-1), np.sum(RAMP, axis=1), np.linspace(0, 1, len(RAMP)))


def assert_shows(pixels, expected):
    """A pixel on the edge of a cell may fall on either side, so a few may differ."""
    assert np.quantile(np.abs(level(pixels) - np.clip(expected, 0, 1)), 0.98) < 0.01


def assert_shows_stretched(pixels, expected):
    assert np.corrcoef(level(pixels).ravel(), expected.ravel())[0, 1] > 0.999


def test_each_basis_is_the_librarys_over_its_own_histogram(draw):
    for basis, (pixels, at, footer) in zip(BASES, panels(draw, "compare"), strict=True):
        values = getattr(noise, basis)(at, 5)
        assert_shows(pixels, values if basis in ("worley", "hill") else (values + 1) / 2)
        bars = (footer == BARS).all(axis=-1).sum(axis=0)
        bars = bars[: np.flatnonzero(bars).max()]
        flat = np.quantile(bars, 0.2) > 0.6 * bars.max()
        assert flat == (basis in ("white", "simplex", "hill"))


def test_each_interpolant_is_the_librarys(draw):
    shown = panels(draw, "compare", subject="interpolants")
    for basis in (noise.value, noise.perlin):
        for interpolant in INTERPOLANTS:
            pixels, at, _ = next(shown)
            assert_shows(pixels, (basis(at, 5, interpolant=interpolant) + 1) / 2)


def test_far_out_only_the_sine_hash_decays(draw):
    shown = list(panels(draw, "compare", subject="hashes", distance=7))
    pixels, at, _ = shown[4]
    assert_shows(pixels, (noise.white(at + 10**7, 5) + 1) / 2)
    commonest = [np.histogram(level(pixels), 10, (0, 1))[0].max() for pixels, _, _ in shown]
    assert [count > 0.2 * at[..., 0].size for count in commonest] == [False] * 7 + [True]


def test_each_fractal_is_the_librarys(draw):
    shown = panels(draw, "compare", subject="fractals")
    for kind, (pixels, at, _) in zip(FRACTALS, shown, strict=True):
        assert_shows_stretched(pixels, noise.fractal(at, 5, kind=kind, basis="perlin", octaves=3))


def test_each_warp_is_the_librarys(draw):
    for levels, (pixels, at, _) in enumerate(panels(draw, "compare", subject="warps", warp=0.5)):
        twin = noise.warp(at, 5, basis="perlin", octaves=3, levels=levels, strength=0.5)
        assert_shows_stretched(pixels, twin)


def test_each_panel_adds_an_octave_and_its_curve_follows_the_middle_line(draw):
    for octaves, (pixels, at, footer) in enumerate(panels(draw, "octaves"), 1):
        twin = noise.fractal(at, 5, basis="perlin", octaves=octaves)
        middle = len(pixels) // 2
        assert_shows_stretched(pixels[: middle - 2], twin[: middle - 2])
        curve_rows = (footer[..., 0] - footer[..., 2]).argmax(axis=0)
        assert np.corrcoef(-curve_rows, twin[middle])[0, 1] > 0.98


def test_the_worley_page_shows_each_distance_and_marks_the_points(draw):
    bare = panels(draw, "worley", points=False, jitter=0.7)
    marked = panels(draw, "worley", jitter=0.7)
    for metric in METRICS:
        for weights in ((1, 0, 0, 0), (0, 1, 0, 0), (-1, 1, 0, 0)):
            pixels, at, _ = next(bare)
            distances = noise.worley_cells(at, 5, metric=metric, jitter=0.7).distances
            below_white = level(pixels) < 1
            assert_shows_stretched(pixels[below_white], (distances @ weights)[below_white])
            marks = (next(marked)[0] != pixels).any(axis=-1)
            assert marks[distances[..., 0] < 0.05].all()
            assert 0 < distances[marks, 0].max() < 0.08


def test_materials_have_their_colours_and_the_living_ones_move(draw):
    strongest = {"wood": 0, "fire": 0, "lava": 0, "caustics": 2, "shield": 2, "rust": 0}
    for name in MATERIALS:
        now, later = (draw("materials", (0, 0), 1, time, material=name)[20:] for time in (0, 1))
        assert now.std(axis=(0, 1)).max() > 10
        assert (np.abs(now - later).mean() > 1) == (name in ("fire", "caustics", "shield", "lava"))
        if name == "marble":
            assert np.median(now) > 200
        else:
            assert (now.argmax(axis=-1) == strongest[name]).mean() > 0.25


@pytest.mark.parametrize("page", PAGES)
def test_every_option_offered_on_a_page_changes_it(draw, page):
    changes = {"subject": "warps", "basis": "value", "fractal": "ridged", "material": "wood"}
    changes |= {"octaves": 2, "persistence": 0.7, "lacunarity": 2.5, "warp": 0.3, "distance": 2}
    changes |= {"relief": True, "jitter": 0.5, "points": False, "seed": 6}
    assert set(changes) == {field.name for field in fields(LabOptions)}
    subjects = {"distance": "hashes", "warp": "warps", "basis": "warps", "relief": "warps"}
    for name in PAGE_OPTIONS[page]:
        start = {"subject": subjects.get(name, "fractals")}
        assert (draw(page, **start) != draw(page, **start | {name: changes[name]})).any(), name


@pytest.mark.parametrize("size", [(1, 1), (3, 200), (200, 3), (40, 30)])
def test_every_page_draws_in_a_tiny_window(ctx, draw, size):
    draw("worley")
    _ = ctx.error  # reading it clears whatever an earlier test left
    for page in PAGES:
        assert draw(page, size=size, octaves=8).shape == (size[1], size[0], 3)
    assert ctx.error == "GL_NO_ERROR"


@pytest.mark.needs("glslangValidator")
def test_the_panels_of_every_subject_and_basis_are_standard_glsl(tmp_path):
    choices = [LabOptions(subject=subject) for subject in SUBJECTS]
    choices += [LabOptions(basis=basis, relief=True) for basis in LAB_BASES]
    sources = {assemble("passes/lab/copy.frag", {}).text}
    for page in (build(options) for build in BUILDERS.values() for options in choices):
        for panel in page.panels:
            shaders = (
                [panel.shader, "passes/lab/curve.frag"]
                if page.footer == "curve"
                else [panel.shader]
            )
            sources |= {assemble(shader, panel.defines).text for shader in shaders}
    for index, source in enumerate(sources):
        (tmp_path / f"{index}.frag").write_text(source)
    done = subprocess.run(["glslangValidator", *tmp_path.iterdir()], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_the_charts_of_a_sine_wave_are_its_known_ones():
    rows, columns = np.indices((4 * PATCH, 4 * PATCH))
    charts = measure(0.99 * np.sin(2 * np.pi * (10.1037 * columns + 3.0719 * rows) / PATCH))
    peaks = np.argwhere(charts.spectrum > 0.999) - PATCH // 2
    assert peaks.tolist() == [[-3, -10], [3, 10]]
    assert charts.deviation == pytest.approx(0.99 / 2**0.5, abs=0.01)
    arcsine = np.diff(np.arcsin(np.clip(np.linspace(-1, 1, BINS + 1) / 0.99, -1, 1)))
    assert charts.histogram == pytest.approx(arcsine / arcsine.max(), abs=0.02)


def test_an_unknown_page_is_refused_with_the_known_ones(draw):
    with pytest.raises(InputError, match=r"'wood'.*materials"):
        draw("wood")


def test_an_edited_material_reloads_and_a_broken_one_leaves_the_last(ctx, tmp_path, monkeypatch):
    monkeypatch.setattr(paths, "SHADERS", shutil.copytree(paths.SHADERS, tmp_path / "shaders"))
    wood = paths.SHADERS / "passes" / "lab" / "materials" / "wood.glsl"
    lab = Lab(ctx)

    def middle_pixel():
        lab.draw("materials", LabOptions(material="wood"), (0, 0), 1, 0, (64, 64))
        return lab.read()[40, 32].tolist()

    original = middle_pixel()
    wood.write_text("vec3 wood(vec2 p, float time, uint seed) {\n    return green;\n}\n")
    with pytest.raises(ShaderError, match=r"wood\.glsl:2"):
        lab.reload_shaders()
    assert middle_pixel() == original
    wood.write_text(wood.read_text().replace("green", "vec3(0, 1, 0)"))
    lab.reload_shaders()
    assert middle_pixel() == [0, 255, 0]
    lab.release()
