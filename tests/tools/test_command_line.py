"""The grammar, the exit statuses, and what happens on a machine that lacks something."""

import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from PIL import Image

from noisescape.arguments import parse
from noisescape.settings.preferences import QUALITY_NAMES
from noisescape.world.frame import VIEWS
from noisescape.world.quality import QUALITIES

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="hides X11 or limits Mesa")


def run_apart(line, **variables):
    environment = {k: v for k, v in os.environ.items() if "DISPLAY" not in k} | variables
    command = [sys.executable, "-m", "noisescape", *line.split()]
    return subprocess.run(command, env=environment, capture_output=True, text=True)


@pytest.mark.parametrize(
    "line",
    [
        "config --at -5,10,-7 --look -90,-10 --seed -3 --time -1e3",
        "config --at=-5,10,-7 --look=-90,-10 --seed=-3 --time=-1e3",
        "--at -5,10,-7 --seed -3 config --look -90,-10 --time -1e3",
    ],
)
def test_negative_numbers_work_with_or_without_an_equals_sign(run, line):
    printed = tomllib.loads(run(line).out)
    assert printed["seed"] == -3
    assert printed["view"] == {"at": [-5, 10, -7], "look": [-90, -10], "time": -1000}


def test_flying_is_the_default_even_when_a_value_is_a_commands_name():
    assert parse([]).command == "fly"
    assert parse(["--seed", "shot"]).command == "fly"


def test_help_and_settings_name_every_view_and_tier(capsys):
    with pytest.raises(SystemExit):
        parse(["shot", "--help"])
    text = capsys.readouterr().out
    assert [view for view in VIEWS if view not in text] == []
    assert ("auto", *QUALITIES) == QUALITY_NAMES


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("shoot a.png", "Did you mean shot?"),
        ("mine.toml", "--world"),
        ("shot a.png --sead 3", "Did you mean --seed?"),
        ("shot a.jpg", ".png"),
        ("shot a.png --size 9000x10", "1 to 8192"),
        ("shot a.png --size 8000x8000", "33,177,600"),
        ("shot a.png --size 640", "WIDTHxHEIGHT"),
        ("shot a.png --at 0,nan,0", "view.at: Y"),
        ("shot a.png --view wirefame", "Did you mean wireframe?"),
        ("shot a.png --lab marble", "materials"),
        ("shot a.png --config absent.toml", "absent.toml"),
        ("fly --frames 0", "frames"),
        ("config --set terrain.octaves", "NAME=VALUE"),
        ("config --set clouds.coverage=0,5", "decimal point"),
        ("config --quality best", "ultra"),
        ("record film.mp4", ".webp"),
        ("record film --seconds 1e9", "seconds"),
        ("export a.tif", ".r16"),
        ("export a.raw --map normal", ".png"),
        ("export a.png --resolution 100000", "2 to 8193"),
        ("export a.glb --resolution 4097", "2 to 2049"),
        ("export a.png --extent -5", "extent"),
        ("glsl simplx4", "simplex4"),
    ],
)
def test_bad_input_is_explained_with_status_2_and_writes_nothing(run, line, told):
    outcome = run(line)
    assert (outcome.status, outcome.out) == (2, "")
    assert told in outcome.said
    assert list(Path().iterdir()) == []


def test_a_path_that_cannot_be_written_is_status_1(run):
    Path("file").touch()
    outcome = run("shot file/a.png")
    assert outcome.status == 1
    assert "cannot write file" in outcome.said


def test_glsl_prints_a_function_with_no_includes_left(run):
    source = run("glsl simplex4").out
    assert "float simplex4(" in source
    assert "#include" not in source


@linux_only
def test_with_no_display_it_says_so_and_prints_the_path_of_a_still():
    result = run_apart("--size 48x27 --quality low")
    assert result.returncode == 0
    assert "no display" in result.stderr
    with Image.open(result.stdout.strip()) as picture:
        assert picture.size == (48, 27)


@linux_only
def test_with_old_opengl_it_says_what_to_install_and_info_still_works():
    old_mesa = {"MESA_GL_VERSION_OVERRIDE": "2.1", "LIBGL_ALWAYS_SOFTWARE": "1"}
    result = run_apart("shot a.png", **old_mesa)
    assert result.returncode == 1
    assert "OpenGL 3.3" in result.stderr
    assert "apt install" in result.stderr
    assert "Traceback" not in result.stderr
    info = run_apart("info", **old_mesa)
    assert info.returncode == 0
    assert "not available" in info.stdout
