"""What `noisescape glsl` prints for a library stands alone, and is what the passes run."""

import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
import shadertoy

from noisescape import load_world, paths
from noisescape.cli import main
from noisescape.printing.declarations import needed_by, parse
from noisescape.printing.libraries import LIBRARIES, entry_of
from noisescape.render.gl.glsl import files_of, read
from noisescape.settings.schema import BASES, FRACTALS
from noisescape.tools.glsl import snippets
from noisescape.tools.glsl.printing import SHADERTOYS, SUMMARIES, glsl_text
from noisescape.tools.glsl.terrain import terrain_text

# Names that a reader's own shader is likely to have taken.
THEIRS = """
const float PI = 3.14159; const float TAU = 6.28318; uniform uint seed;
float saturate(float x) { return x; } float square(float x) { return x; }
float luminance(vec3 c) { return c.g; } struct Terrain { float height; };
"""


@pytest.mark.needs("glslangValidator")
def test_each_compiles_alone_in_either_stage_and_beside_anything(tmp_path):
    texts = {name: glsl_text([name]) for name in SUMMARIES}
    scene = texts.pop("scene")  # for a Scene, and so not for OpenGL ES
    texts["together"] = (
        "".join(texts.values()) + snippets.extract(snippets.function_names()) + THEIRS
    )
    for basis, fractal in zip(BASES, ("eroded", *FRACTALS), strict=True):
        world = load_world().changed({"terrain.basis": basis, "terrain.fractal": fractal})
        texts[basis] = texts["erosion"] + terrain_text(world.setup)
    for stage, define in (("vert", ""), ("frag", "#define SCENE_FRAGMENT\n")):
        for index, text in enumerate((scene, scene + texts["together"], texts["together"] + scene)):
            source = f"#version 330 core\n{define}{text}\nvoid main() {{}}\n"
            (tmp_path / f"scene{index}.{stage}").write_text(source)
    for version in ("330 core", "300 es"):
        for name, text in texts.items():
            for stage in ("vert", "frag"):
                source = f"#version {version}\n{text}\nvoid main() {{}}\n"
                (tmp_path / f"{name}{version[:3]}.{stage}").write_text(source)
        for name in SHADERTOYS:
            source = shadertoy.as_fragment_shader(glsl_text([name], None, True), version, (8, 8), 0)
            (tmp_path / f"toy-{name}{version[:3]}.frag").write_text(source)
    done = subprocess.run(["glslangValidator", *tmp_path.iterdir()], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize("name", LIBRARIES)
def test_a_library_has_no_uniforms_globals_or_includes_of_the_scene(name):
    files = files_of(entry_of(name))
    assert {path.partition("/")[0] for path in files} <= {name, "noise", "common"}
    for path in files:
        assert not re.search(r"^(uniform|in|out|#if |\w+ \w+( =.*)?;)", read(path), re.MULTILINE)
    assert re.search(r"^(\w+) default\1\(\)", glsl_text([name]), re.MULTILINE)


def test_no_two_declarations_would_be_printed_under_one_name():
    """Their include guards would let the first stand in for the second, without an error."""
    entries = [
        *map(entry_of, SUMMARIES),
        "scene/output.glsl",
        *(f"noise/{p.name}" for p in paths.SHADERS.glob("noise/*")),
    ]
    found = [each for path in files_of(*entries) for each in parse(path, read(path))]
    names = [name.removeprefix("ns_") for each in found for name in each.names]
    assert {name for name in names if names.count(name) > 1} == set()


@pytest.mark.parametrize(
    ("entry", "functions"),
    [
        ("clouds/march.frag", ["cloudMarch", "cloudRadiance", "atmosphereAerialPerspective"]),
        ("terrain/chunk.vert", ["cdlodVertex", "erosionOctave"]),
        ("lava/lava.frag", ["lavaCrust", "lavaPlates", "lavaLobes", "lavaEmission"]),
        ("water/water.frag", ["waterWaves", "waterSeaColour", "waterBreakers", "waterRadiance"]),
        ("software/sea.frag", ["waterSurf"]),
        ("water/rivers.frag", ["waterRiver", "waterCurrent", "waterFresnel"]),
        ("terrain/ground.frag", ["rockCrags", "rockDomes", "rockDrifts", "rockStrata"]),
        ("sky/lut.frag", ["atmosphereAirlight", "atmosphereSky"]),
        ("sky/lights.frag", ["atmosphereSunlight", "atmosphereSkylight"]),
    ],
)
def test_the_passes_call_the_functions_that_are_printed(entry, functions):
    found = [each for path in files_of(f"passes/{entry}") for each in parse(path, read(path))]
    called = {each.names[0]: each.path.partition("/")[0] for each in needed_by(["main"], found)}
    assert all(f" {name}(" in glsl_text([called[name]]) for name in functions)


@pytest.mark.parametrize("name", SHADERTOYS)
def test_a_shadertoy_is_a_whole_moving_picture(ctx, name):
    first, later = shadertoy.draw(ctx, glsl_text([name], shadertoy=True), (48, 27), (0.0, 5.0))
    assert np.isfinite([first, later]).all()
    assert first.std(axis=(0, 1)).max() > 0.1
    assert np.abs(first - later).mean() > 0.005


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("glsl cloud", "did you mean clouds"),
        ("glsl erosion --shadertoy", "exactly one of terrain, clouds"),
        ("glsl --shadertoy", "exactly one of"),
        ("glsl clouds --seed 7", "only `glsl terrain` takes a world"),
        ("glsl terrain --world caves", "no height"),
    ],
)
def test_a_request_that_cannot_be_met_is_explained(line, told, caplog):
    assert main(line.split()) == 2
    assert told in caplog.text


def test_every_function_that_format_1_printed_is_still_printed():
    released = Path(__file__).with_name("released_signatures.txt").read_text().splitlines()
    printed = set()
    for name in SUMMARIES:
        for kind, function, rest in re.findall(r"^(\w+) (\w+)\(([^)]*)\)", glsl_text([name]), re.M):
            kinds = ",".join(" ".join(each.split()[:-1]) for each in rest.split(","))
            printed.add(f"{name}: {kind} {function}({kinds})")
    assert len(released) > 50
    assert set(released) - printed == set()
