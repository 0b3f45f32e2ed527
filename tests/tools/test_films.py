"""Video files, and flights through marked viewpoints."""

from pathlib import Path

import av
import numpy as np
import pytest
from PIL import Image, ImageSequence

from noisescape.settings import Settings, Vantage, open_world, save_world
from noisescape.tools.video import WRITERS
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.path import FlightPath
from noisescape.world.terrain.ground import Ground

SMALL = "--quality low --size 65x37"
# The volcano stands between the first two.
MARKS = [
    Camera((18_335.0, 300.0, 35_000.0), 350.0, -5.0),
    Camera((15_500.0, 1900.0, 45_000.0), 20.0, -20.0),
    Camera((11_000.0, 1200.0, 43_000.0), 100.0, 0.0),
]


@pytest.mark.parametrize("size", [(64, 36), (65, 37), (1, 1)])
@pytest.mark.parametrize("suffix", [".mp4", ".gif"])
def test_a_film_keeps_its_frames_colours_and_time_at_any_size(suffix, size):
    colours = [(200, 40, 30), (30, 160, 60), (20, 50, 210)] * 2
    frames = (np.full((size[1], size[0], 3), colour, np.uint8) for colour in colours)
    with Path(f"film{suffix}").open("w+b") as file:
        WRITERS[suffix](file, frames, 6, 30.0)
    if suffix == ".gif":
        pictures = [each.convert("RGB") for each in ImageSequence.Iterator(Image.open("film.gif"))]
        assert sum(each.info["duration"] for each in pictures) == 200
    else:
        with av.open("film.mp4") as film:
            pictures = [each.to_image() for each in film.decode(video=0)]
            assert film.duration == pytest.approx(0.2 * av.time_base, rel=0.01)
        size = tuple(side + side % 2 for side in size)
    assert {each.size for each in pictures} == {size}
    assert np.abs(np.subtract([each.getpixel((0, 0)) for each in pictures], colours)).max() < 6


def test_a_flight_passes_through_its_viewpoints_smoothly_and_clear_of_the_ground():
    flown = FlightPath(Settings(), MARKS).lasting(20.0)
    cameras = [flown(seconds) for seconds in np.linspace(0, 20, 1201)]
    points = np.array([each.position for each in cameras])
    for mark in MARKS:
        there = cameras[np.linalg.norm(points - mark.position, axis=1).argmin()]
        assert there.position == pytest.approx(mark.position, abs=15)
        assert (there.yaw, there.pitch) == pytest.approx((mark.yaw, mark.pitch), abs=1)
    assert (points[:, 1] - Ground.of(Settings()).heights(points[:, 0], points[:, 2])).min() > 30
    assert np.abs(np.diff(points, 2, axis=0)).max() < 0.5
    assert not any(130 < each.yaw < 300 for each in cameras)  # it turns the short way round


def test_record_films_a_flight_in_the_world_that_it_was_marked_in(run):
    marks = [Vantage(each.position, (each.yaw, each.pitch)) for each in MARKS]
    save_world(Path("f.toml"), Settings().changed({"sky.hour": 9}), marks[0], marks)
    assert run(f"record frames --flight f.toml --seconds 1 --fps 3 {SMALL}").status == 0
    last = open_world("frames/frame-000002.png", Settings())
    assert last.vantage.at == pytest.approx(MARKS[-1].position)
    assert last.settings.sky.hour == 9
    assert "is 66x38" in run(f"record f.MP4 --flight f.toml --seconds 1 --fps 2 {SMALL}").said
    assert Path("f.MP4").read_bytes()[4:8] == b"ftyp"

    save_world(Path("one.toml"), Settings(), marks[0], marks[:1])
    assert "F8" in run("record g.gif --flight one.toml").said
    assert "50 frames" in run("record g.gif --fps 60").said


def test_hold_keeps_the_camera_while_time_passes(run):
    assert run(f"record frames --hold --seconds 1 --fps 2 {SMALL}").status == 0
    first, last = (
        open_world(each, Settings()).vantage for each in sorted(Path("frames").iterdir())
    )
    assert (first.at, first.look, first.time + 0.5) == (last.at, last.look, last.time)
