"""The caves: their two definitions, getting about in them, and their picture."""

import math
import tomllib

import numpy as np
import pytest

from noisescape import paths
from noisescape.errors import InputError
from noisescape.settings import SPECS, Settings, Setup
from noisescape.tools.export.files import Request, export
from noisescape.world.caves.field import CaveField
from noisescape.world.caves.navigation import ROOM_M
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.flight.tour import Tour
from noisescape.world.flight.viewpoint import opening_view, view_over, volcano_view
from probes import ground_positions

CAVES = Settings().changed({"caves.enabled": True})
NARROWEST = {"caves.threshold": 0.12, "caves.scale": 250, "caves.stalactites": 1}
WIDEST = {"caves.threshold": 0.4, "caves.scale": 1000, "caves.octaves": 6}


def room(settings, points):
    return np.minimum(CaveField.of(settings).openness(points), np.asarray(points)[..., 1])


@pytest.mark.parametrize("near", [0.0, 9e8])
@pytest.mark.parametrize("changes", [{}, NARROWEST, WIDEST, {"caves.octaves": 1, "seed": -1}])
def test_the_shader_finds_rock_where_numpy_has_it(stage, changes, near):
    settings = CAVES.changed(changes)
    camera = view_over(settings, near, -near, 0.0)
    stage.picture(settings, camera, view="mask", size=(64, 36))
    hits = ground_positions(stage.renderer).reshape(-1, 3)
    hits = hits[hits[:, 1] > 0.01]  # not the lava
    distances = np.linalg.norm(hits - camera.position, axis=1)
    assert len(hits) > 1000
    assert np.percentile(np.abs(CaveField.of(settings).openness(hits)) / distances, 99) < 1e-3


def test_a_higher_threshold_hollows_more_and_each_octave_moves_the_rock():
    points = np.random.default_rng(0).uniform((0, 0, 0), (5000, 150, 5000), (3000, 3))
    shares = [(room(CAVES.changed({"caves.threshold": t}), points) > 0).mean() for t in (0.12, 0.3)]
    assert 0.05 < shares[0] < shares[1] - 0.2
    fields = [room(CAVES.changed({"caves.octaves": count}), points) for count in range(1, 7)]
    assert (np.abs(np.diff(fields, axis=0)).max(axis=1) > 0.1).all()


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("changes", [{}, NARROWEST])
def test_the_opening_view_looks_down_a_passage(seed, changes):
    settings = CAVES.changed({"seed": seed, **changes})
    camera = opening_view(settings)
    ahead = np.linspace(0.0, 0.3 * settings.caves.scale, 20)[:, None] * camera.axes()[2]
    assert room(settings, camera.position) >= ROOM_M
    assert CaveField.of(settings).openness(camera.position + ahead, drips=False).min() > 0.0
    assert volcano_view(settings, camera) is None


@pytest.mark.parametrize("changes", [{}, NARROWEST, {"lava.amount": 0}, {"lava.amount": 1}])
def test_a_camera_put_anywhere_ends_up_in_the_open(changes):
    settings = CAVES.changed(changes)
    for x, y, z in np.random.default_rng(1).uniform(-1.0, 1.0, (12, 3)) * (1e7, 300.0, 1e7):
        freed = keep_clear(settings, Camera((x, y, z), 12.0, 34.0))
        assert room(settings, freed.position) >= ROOM_M
        assert math.dist(freed.position[::2], (x, z)) < 2 * settings.caves.scale
        assert (freed.yaw, freed.pitch) == (12.0, 34.0)


def test_no_move_passes_through_rock_however_long():
    start = opening_view(CAVES)
    moves = np.random.default_rng(2).normal(0.0, (500.0, 20.0, 500.0), (150, 3))
    goals = (start.position + moves)[room(CAVES, start.position + moves) > ROOM_M]
    lines = np.linspace(start.position, goals, 200)
    walled = goals[room(CAVES, lines).min(axis=0) < -25.0][:8]
    assert len(walled) == 8
    for goal in walled:
        end = keep_clear(CAVES, Camera(tuple(goal)), start).position
        assert room(CAVES, end) >= ROOM_M
        assert math.dist(end, goal) > 10.0


def test_pushing_against_a_wall_slides_along_it():
    camera = opening_view(CAVES)
    push = 3.0 * Camera(camera.position, camera.yaw + 60.0).axes()[2]
    steps = []
    for _ in range(120):
        moved = keep_clear(CAVES, Camera(tuple(camera.position + push)), camera)
        steps.append(math.dist(moved.position, camera.position))
        assert room(CAVES, moved.position) >= ROOM_M
        camera = moved
    touching = np.array(steps)[np.array(steps) < 2.99]
    assert len(touching) > 5
    assert touching.sum() > 5.0
    assert max(steps) < 3.5


@pytest.mark.parametrize("changes", [{}, {"seed": 5}, NARROWEST])
def test_the_tour_travels_smoothly_and_well_clear_of_rock(changes):
    settings = CAVES.changed(changes)
    tour = Tour(settings, opening_view(settings))
    track = np.array([tour.camera(seconds).position for seconds in np.arange(0.0, 90.0, 0.5)])
    assert room(settings, track).min() > 1.5 * ROOM_M
    assert np.linalg.norm(np.diff(track, axis=0), axis=1).max() < 0.04 * settings.caves.scale
    assert np.ptp(track, axis=0).max() > settings.caves.scale


def test_the_named_world_opens_in_the_middle_of_a_passage():
    world = tomllib.loads((paths.ASSETS / "worlds/caves.toml").read_text(encoding="utf-8"))
    changes = {f"caves.{name}": value for name, value in world["caves"].items()}
    settings = Settings().changed({"seed": world["seed"], **changes})
    assert room(settings, world["view"]["at"]) > 5 * ROOM_M


def test_the_mask_shows_rock_above_and_lava_below(stage):
    picture = stage.picture(CAVES, opening_view(CAVES), view="mask")
    lava, rock = ((picture == colour).all(axis=-1) for colour in ((255, 0, 0), (0, 255, 0)))
    assert (lava | rock | (picture == 0).all(axis=-1)).all()
    assert lava.mean() > 0.01
    assert rock[:40].mean() > 0.9
    assert not lava[:40].any()


@pytest.mark.parametrize("view", ["wireframe", "lod", "normals", "height"])
def test_each_debug_view_shows_the_shape(stage, view):
    assert stage.picture(CAVES, opening_view(CAVES), view=view).std(axis=(0, 1)).max() > 10


def test_the_lamp_and_the_lava_both_light_the_rock(stage):
    camera = opening_view(CAVES)
    both = stage.light(CAVES, camera)[:45].mean(axis=(0, 1))
    unlit = stage.light(CAVES.changed({"caves.lamp": 0}), camera)[:45].mean(axis=(0, 1))
    dark = CAVES.changed({"caves.lamp": 0, "lava.amount": 0})
    neither = stage.light(dark, opening_view(dark))[:45].mean(axis=(0, 1))
    assert both[2] > 1.2 * unlit[2]
    assert unlit[0] > 3 * neither[0]


@pytest.mark.parametrize("end", ["low", "high"])
def test_the_picture_is_finite_at_the_ends_of_every_range(stage, end):
    names = [name for name in SPECS if name.startswith("caves.") and name != "caves.enabled"]
    for name in [*names, "lava.amount"]:
        settings = CAVES.changed({name: getattr(SPECS[name], end)})
        light = stage.light(settings, opening_view(settings), size=(64, 36))
        assert np.isfinite(light).all(), name
        assert light.mean() > 0.003, name


def test_export_refuses_and_says_what_to_do(tmp_path):
    with pytest.raises(InputError, match=r"caves\.enabled=false"):
        export(tmp_path / "map.png", Setup(CAVES), Request())
    assert not list(tmp_path.iterdir())
