"""Ordinary scripts: process pools, long waits, and two programs at one folder."""

import json
import subprocess
import sys
import time
from pathlib import Path

import av
import numpy as np
import pytest

import noisescape
from noisescape import progress
from noisescape.tools import record
from noisescape.tools.export import effort
from noisescape.world.terrain import batches
from noisescape.world.terrain.ground import Ground

POOLS = """
import multiprocessing, sys, numpy, noisescape

def export(name):
    noisescape.load_world().changed(MAP).export(name, resolution=600)
    return numpy.load(name).shape

def render(_):
    return noisescape.load_world().render((8, 8), quality="low", view="mask").shape

MAP = {"heightmap.file": "big.npy", "terrain.octaves": 2}
if __name__ == "__main__":
    numpy.save("big.npy", numpy.ones((600, 600)) * 50)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        print(*pool.map(export, ["a.npy"]), *pool.map(render, [0]))
    render(0)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        print(pool.map_async(render, [0], error_callback=print).wait(20))
    print(export("b.npy"))
"""
TINY_FILM = "--seconds 0.1 --size 16x10 --quality low --view mask"


@pytest.mark.needs("linux")
def test_a_pool_exports_and_draws_or_says_to_use_spawn_and_leaves_no_file(monkeypatch):
    Path("script.py").write_text(POOLS)
    Path("temporary").mkdir()
    monkeypatch.setenv("TMPDIR", str(Path("temporary").absolute()))
    lines = subprocess.check_output([sys.executable, "script.py"], text=True, timeout=60).split(
        "\n"
    )
    assert lines[0] == lines[3] + " (8, 8, 3)" == "(600, 600) (8, 8, 3)"
    assert 'get_context("spawn")' in lines[1]
    assert not list(Path("temporary").iterdir())


def test_a_bar_keeps_time_before_the_first_report_and_then_estimates(monkeypatch, capsys):
    monkeypatch.setattr(progress, "QUIET_START_S", 0.01)
    monkeypatch.setattr(progress, "LOG_INTERVAL_S", 0.01)

    def wait_for(words):
        deadline, said = time.monotonic() + 20, ""
        while words not in said and time.monotonic() < deadline:
            time.sleep(0.01)
            said += capsys.readouterr().err
        return said

    with progress.progress_bar("Working") as report:
        assert "Working 00:0" in wait_for("Working")
        report(1, 4)
        assert " 25% " in wait_for("to go")


def test_a_wide_export_is_foretold_and_a_coarse_one_is_the_same_land(run, caplog):
    highlands = noisescape.load_world("highlands")
    effort.note_if_long(Ground.of(highlands.settings), 1e6, 1025, 2)
    assert "minutes" in caplog.text
    assert "--coarse" in caplog.text
    square = "--world highlands --at=-11000,0,-6000 --extent 8000 --resolution 33"
    assert run(f"export exact.npy {square}").said == ""
    assert run(f"export coarse.npy {square} --coarse").status == 0
    exact, coarse = np.load("exact.npy"), np.load("coarse.npy")
    assert 0 < np.abs(exact - coarse).mean() < 0.1 * np.ptp(exact)
    assert json.loads(Path("coarse.npy.json").read_text())["coarse"]


def test_heights_in_batches_are_those_of_each_point_alone(monkeypatch):
    monkeypatch.setattr(batches, "DISTRICT_M", 1000.0)
    world = noisescape.load_world("highlands")
    x, z = np.random.default_rng(0).uniform(-9000, -7000, (2, 3, 4))
    assert len(list(batches.batches_of(Ground.of(world.settings), x, z))) > 2
    assert world.heights(x, z) == pytest.approx(np.vectorize(world.heights)(x, z), abs=1e-3)


def test_a_second_recording_into_one_folder_is_refused(run, monkeypatch):
    save, second = record.save_picture, []

    def race(*arguments):
        if not second:
            second.append(None)
            second.append(run(f"record frames {TINY_FILM}"))
        save(*arguments)

    monkeypatch.setattr(record, "save_picture", race)
    assert run(f"record frames {TINY_FILM}").status == 0
    assert second[1].status == 2
    assert "is being recorded into" in second[1].said
    assert [path.suffix for path in Path("frames").iterdir()] == [".png"] * 3


def test_an_mp4_has_its_index_first_and_one_line_says_if_it_has_no_encoder(run, monkeypatch):
    assert run(f"record a.mp4 {TINY_FILM}").status == 0
    assert Path("a.mp4").read_bytes().index(b"moov") < Path("a.mp4").read_bytes().index(b"mdat")
    monkeypatch.setattr(av, "codecs_available", set())
    outcome = run(f"record b.mp4 {TINY_FILM}")
    assert (outcome.status, "no x264" in outcome.said) == (1, True)
    assert [path.name for path in Path().iterdir()] == ["a.mp4"]


@pytest.mark.parametrize(
    "call",
    [
        lambda world: world.heights(10**400, 0),
        lambda world: world.render(at=(10**400, 0, 0)),
        lambda world: world.render((10**400, 1)),
        lambda world: world.export("a.png", extent=10**400),
        lambda world: world.changed({"sky.hour": 10**400}),
    ],
)
def test_a_number_too_large_for_a_float_is_bad_input(call):
    with pytest.raises(noisescape.InputError):
        call(noisescape.load_world())


def test_a_printed_config_opens_as_a_world_in_silence_unless_it_has_preferences(run):
    for flag, noted in (("", False), ("--quality low", True)):
        Path("a.toml").write_text(run(f"config --world highlands {flag}").out)
        assert ("sets no preferences" in run("config --world a.toml").said) == noted


def test_a_camera_that_has_to_be_moved_gets_a_note(run):
    for height, told in ((-900, "out of the ground"), (30_000, "under its ceiling"), (9000, "")):
        said = run(f"shot a.png --at=0,{height},0 --size 8x8 --quality low --view mask").said
        assert told in said
        assert bool(said) == bool(told)


def test_a_terrain_too_tall_for_unity_gets_a_note_that_helps(run):
    for flag, fits in (("", False), ("--fit", True)):
        said = run(f"export a.raw --world alpine --at=-37000,0,0 --resolution 33 {flag}").said
        unity = json.loads(Path("a.raw.json").read_text())["engines"]["unity"]
        assert unity["height_fits"] == (unity["terrain_size"][1] <= 10_000) == fits
        assert ("--fit" in said) != fits
