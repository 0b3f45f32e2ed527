"""Stills, films and benchmarks, drawn by the real renderer at a small size."""

import json
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageSequence

import noisescape
from noisescape.settings import SPECS, Settings
from noisescape.tools.bench import TUNED_SETTING, as_table, with_key_held

SMALL = "--size 64x36 --quality low"


def pixels(path):
    with Image.open(path) as picture:
        return np.asarray(picture.convert("RGB"))


def test_a_screenshot_reopens_to_the_same_picture_from_the_command_line_and_from_python(run):
    first = "f\u00fcr mich/a b.png"
    changes = f"--seed \u5c71 --time 40 --set camera.fov=70 --set sky.hour=9 {SMALL}"
    assert run(["shot", first, *changes.split()]).out == f"{Path(first)}\n"
    assert run(["shot", "again.png", "--world", first, *SMALL.split()]).status == 0
    assert pixels(first).shape == (36, 64, 3)
    assert pixels(first).std() > 10
    assert np.array_equal(pixels("again.png"), pixels(first))
    assert np.array_equal(
        noisescape.load_world(first).render((64, 36), quality="low"), pixels(first)
    )


def test_a_camera_below_ground_is_lifted_to_just_above_it(run):
    run(f"shot a.png --at 3000,-9000,-2000 --set water.level=-500 --view mask {SMALL}")
    world = noisescape.load_world("a.png")
    x, y, z = world.setup.vantage.at
    assert (x, z) == (3000, -2000)
    assert 0 < y - max(world.heights(x, z), -500) < 100


def test_a_lab_page_takes_its_options_from_set(run):
    run("shot a.png --lab worley --size 160x90")
    run("shot b.png --lab worley --size 160x90 --set lab.seed=77")
    assert pixels("a.png").shape == (90, 160, 3)
    assert not np.array_equal(pixels("a.png"), pixels("b.png"))


def test_a_film_is_the_same_moving_frames_as_pngs_and_as_webp(run):
    options = f"--seconds 1 --fps 3 {SMALL}"
    assert run(f"record frames {options}").status == run(f"record a.webp {options}").status == 0
    stills = [pixels(path).astype(float) for path in sorted(Path("frames").iterdir())]
    with Image.open("a.webp") as film:
        frames = [
            (np.asarray(frame.convert("RGB")), frame.info["duration"])
            for frame in ImageSequence.Iterator(film)
        ]
    assert len(stills) == len(frames) == 3
    assert sum(duration for _, duration in frames) == 1000
    assert not np.array_equal(stills[0], stills[2])
    for still, (frame, _) in zip(stills, frames, strict=True):
        assert np.abs(still - frame).mean() < 8
    assert noisescape.load_world("frames/frame-000002.png").setup.vantage.time == 2 / 3


def test_a_recording_is_never_mixed_into_an_older_one(run):
    Path("frames").mkdir()
    Path("frames/frame-000000.png").write_text("old")
    assert run(f"record frames {SMALL}").status == 2
    assert Path("frames/frame-000000.png").read_text() == "old"


def test_bench_reports_consistent_figures(run):
    figures = json.loads(run(f"bench --json --tuning --frames 3 {SMALL}").out)
    assert (figures["quality"], figures["size"], figures["tuning"]) == ("low", [64, 36], True)
    assert figures["triangles"] > 0
    for name in ("frame_ms", "cpu_ms"):
        assert 0 < figures[name]["median"] <= figures[name]["p99"] <= figures[name]["max"]
    assert figures["cpu_ms"]["median"] < figures["frame_ms"]["median"]
    assert figures["passes_ms"]["terrain"] > 0
    assert figures["renderer"] in as_table(figures)


@pytest.mark.parametrize("start", [SPECS[TUNED_SETTING].low, SPECS[TUNED_SETTING].high])
def test_the_held_key_changes_the_world_at_every_repeat_even_from_the_end_of_its_range(start):
    world = Settings().changed({TUNED_SETTING: start})
    values = [with_key_held(world, index).get(TUNED_SETTING) for index in range(0, 100, 2)]
    assert np.all(np.diff(values) != 0)
