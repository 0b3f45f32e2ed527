"""The grammar, the exit statuses, and what happens on a machine that lacks something."""

import json
import os
import signal
import subprocess
import sys
import time
import tomllib
from pathlib import Path

import pytest
from PIL import Image

from noisescape.arguments import parse
from noisescape.settings import Settings, Vantage, reopen_command
from noisescape.settings.preferences import QUALITY_NAMES
from noisescape.world.frame import VIEWS
from noisescape.world.quality import QUALITIES

linux_only = pytest.mark.needs("linux")  # these hide X11, limit Mesa or send signals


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
        ("alpine", "--world"),
        ("--seed my valley", "--seed takes one word"),
        ("config --at 1 -2 3", "--at takes one word, X,Y,Z"),
        ("shot a.png --tour", "an option of fly."),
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
        ("record film.avi", ".webp"),
        ("record film.wepb --seconds 0.1 --size 16x9", ".webp"),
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


def test_a_tilde_that_the_shell_left_alone_is_the_home_folder(run, tmp_path, monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    Path("mine.toml").write_text("seed = 77")
    assert "seed = 77" in run("config --world=~/mine.toml").out
    assert run("export ~/h.npy --resolution 2 --at 0,0,0").status == 0
    assert Path("h.npy").exists()


def test_the_options_printed_on_exit_also_export_that_place(run):
    settings = Settings().changed({"seed": 9, "terrain.octaves": 3})
    options = reopen_command(settings, Vantage((-5, 900, 7), (10, -20), 3), windows=False)
    assert run(f"export h.npy --resolution 2 {options[options.index('--') :]}").status == 0
    notes = json.loads(Path("h.npy.json").read_text())
    assert (notes["centre_m"], notes["settings"]["terrain.octaves"]) == ({"x": -5, "z": 7}, 3)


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


@linux_only
def test_a_disk_that_fills_during_an_export_keeps_the_last_one(run):
    import resource

    run("export h.npy --resolution 2 --at 0,0,0")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (8192, limits[1]))  # the JSON fits; the map does not
    try:
        outcome = run("export h.npy --resolution 64 --at 0,0,0")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert outcome.status == 1
    assert "cannot write h.npy" in outcome.said
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


@linux_only
@pytest.mark.parametrize("stop", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_stopping_a_film_half_written_keeps_the_old_one_and_shows_no_traceback(stop):
    Path("a.webp").write_text("old")
    line = "record a.webp --seconds 9999 --size 32x18 --quality low --view mask"
    command = [sys.executable, "-m", "noisescape", *line.split()]

    def as_in_a_terminal():  # a job in the background inherits an ignored Ctrl+C
        signal.signal(getattr(signal, stop), signal.SIG_DFL)

    with subprocess.Popen(command, stderr=subprocess.PIPE, preexec_fn=as_in_a_terminal) as film:
        looks = [False]
        while looks[-2:] != [True, True] and film.poll() is None:  # its draft, not a trial write
            time.sleep(0.1)
            looks.append(any(Path().glob(".*.part")))
        film.send_signal(getattr(signal, stop))
        said = film.communicate()[1].decode()
    assert film.returncode == 1
    assert said.endswith("noisescape: interrupted\n")
    assert "Traceback" not in said
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"a.webp": "old"}


def test_two_dashes_are_a_seed_like_any_other(run):
    assert 'seed = "--"' in run("config --seed=--").out
    assert run("config --set=--").status == 2
