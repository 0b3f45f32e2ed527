"""The ground of a heightmap, of a carved sketch and of an island."""

from dataclasses import replace

import numpy as np
import pytest

import noisescape
from noisescape.render.renderer import Renderer
from noisescape.render.terrain import probe
from noisescape.settings import Settings
from noisescape.world.drainage.stream import GroundStream
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.tour import Tour
from noisescape.world.flight.viewpoint import opening_view
from noisescape.world.frame import FramePlanner
from noisescape.world.heightmap.carved import carve
from noisescape.world.quality import QUALITIES
from noisescape.world.terrain.ground import Ground

AXIS = np.linspace(-3840, 3840, 257)
X, Z = np.meshgrid(AXIS, AXIS)
RIDGES = 900 + 0.05 * X + 260 * np.sin(X / 500 + np.sin(Z / 700)) + 60 * np.sin(Z / 130)
BLOB = 1100 * np.exp(-(X**2 + 1.4 * Z**2) / 2000**2) - 100
CARVED = {"terrain.base": "drainage"}


@pytest.fixture(scope="module")
def settings_of(tmp_path_factory):
    folder = tmp_path_factory.mktemp("grids")
    np.save(folder / "ridges.npy", RIDGES)
    np.save(folder / "blob.npy", BLOB)

    def settings_of(name, changes=()):
        own = {"heightmap.file": str(folder / f"{name}.npy"), "heightmap.width": 7680}
        return Settings().changed((own if name else {}) | dict(changes))

    return settings_of


def test_live_noise_adds_detail_and_leaves_the_shape_alone(settings_of):
    ground = Ground.of(settings_of("ridges"))
    error = np.abs(ground.heights(X[::3, ::3], Z[::3, ::3]) - RIDGES[::3, ::3])
    assert 0.3 < np.median(error) < 5
    fine = np.arange(0, 300, 2.0)
    plain = Ground.of(settings_of("ridges", {"heightmap.detail": 0})).heights(fine, 0)
    assert np.diff(ground.heights(fine, 0), 2).std() > 4 * np.diff(plain, 2).std()


@pytest.mark.parametrize("beyond", ["world", "sea"])
def test_past_its_edge_it_becomes_the_endless_world_or_sea_with_no_step(settings_of, beyond):
    ground = Ground.of(settings_of("ridges", {"heightmap.beyond": beyond}))
    east = np.arange(3000, 14_000, 10.0)
    heights = ground.heights(east, 500)
    assert np.abs(np.diff(heights[:200])).max() < 15
    assert ground.bounds[0] < heights.min() < heights.max() < ground.bounds[1]
    far = np.linspace(20_000, 60_000, 60)
    there, endless = ground.heights(far, far), Ground.of(Settings()).heights(far, far)
    assert (there < 0).all() if beyond == "sea" else np.corrcoef(there, endless)[0, 1] > 0.98


def test_a_blob_is_carved_into_valleys_with_rivers_that_run_down_to_the_sea(settings_of):
    ground = Ground.of(settings_of("blob", CARVED | {"drainage.rainfall": 2}))
    heights = ground.heights(X[::4, ::4], Z[::4, ::4])
    assert np.corrcoef(heights.ravel(), BLOB[::4, ::4].ravel())[0, 1] > 0.9
    bearings = np.linspace(0, 2 * np.pi, 400)
    ring = ground.heights(1300 * np.cos(bearings), 1100 * np.sin(bearings))
    assert np.ptp(ring) > 200  # the blob is level along this ring

    streams = carve(ground.layout.carving).rivers.streams
    assert len(streams) > 200
    assert (streams.levels[0] >= streams.levels[1]).all()
    heads = {tuple(each) for each in streams.head.T}
    last = [tuple(each) not in heads for each in streams.mouth.T]
    assert (streams.levels[1, last] <= 0).all()
    inland = streams.take(streams.levels[1] > 5)
    assert (ground.survey(*(inland.head + inland.mouth) / 2).depth > 0).mean() > 0.95


@pytest.mark.parametrize("base", ["noise", "drainage"])
@pytest.mark.parametrize(("width", "seed"), [(2000, 1), (8000, 2), (60_000, 232)])
def test_an_island_holds_all_the_land_within_its_width(base, width, seed):
    changes = {"terrain.island": width, "terrain.base": base}
    world, axis = noisescape.load_world(seed=seed).changed(changes), np.linspace(-1, 1, 61) * width
    land, away = world.heights(axis, axis[:, None]) > 0, np.hypot(axis, axis[:, None])
    assert not land[away > width / 2].any()
    assert land[away < width / 2].mean() > 0.25
    assert (world.heights(np.linspace(width, 2e5, 200), 45_000) < 0).all()
    volcanoes = Ground.of(world.settings).volcanoes_round(0, 0, rings=2)
    assert all(np.hypot(each.x, each.z) < width / 2 for each in volcanoes)


def test_the_tour_stays_by_an_island():
    settings = Settings().changed({"terrain.island": 10_000})
    tour = Tour(settings, opening_view(settings))
    assert max(np.hypot(*tour.camera(t).position[::2]) for t in range(90, 400, 10)) < 5000


def test_the_streamed_tiles_are_the_exact_ground_as_the_width_changes(settings_of):
    stream, axis = GroundStream(), np.linspace(-80, 80, 9)
    for width in (7680, 1000, 30_000):  # each has another finest level
        settings = settings_of("ridges", {"heightmap.width": width, "heightmap.beyond": "sea"})
        stream.follow(settings, 0, 0, 5000, 96)
        exact = Ground.of(settings).heights(axis, axis[:, None])
        assert stream.settled
        assert stream.ground(settings).heights(axis, axis[:, None]) == pytest.approx(
            exact, abs=0.01
        )


@pytest.mark.parametrize(
    ("name", "changes"),
    [("ridges", {}), ("blob", CARVED | {"drainage.rainfall": 2}), ("", {"terrain.island": 12_000})],
)
def test_the_shader_agrees_with_its_twin(ctx, settings_of, name, changes):
    settings = settings_of(name, changes | {"sky.distance": 5000})
    quality = replace(QUALITIES["low"], base_texels=160)
    frame = FramePlanner().plan(settings, Camera((700.0, 2000.0, -400.0)), 0.0, (8, 8), quality)
    renderer = Renderer(ctx)
    assert probe.twin_error(renderer, frame) < 0.1
    renderer.release()


def test_carving_leaves_no_wall_at_the_edge_and_no_pit_offshore(settings_of):
    inland = Ground.of(settings_of("ridges", CARVED | {"heightmap.beyond": "sea"}))
    across = inland.heights(AXIS[::8, None], np.arange(3700, 4000, 30.0))
    assert np.median(np.abs(np.diff(across)).max(axis=1)) < 30
    island = Ground.of(settings_of("blob", CARVED | {"drainage.rainfall": 2}))
    assert island.heights(X[::4, ::4], Z[::4, ::4]).min() > BLOB.min() - 25
