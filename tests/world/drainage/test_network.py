"""The drainage base's network: exact, endless, and running downhill to the sea."""

import numpy as np
import pytest
from skimage.measure import label
from skimage.morphology import reconstruction

from noisescape import load_world
from noisescape.drainage import volcanoes
from noisescape.drainage.grid import ROOT, TileKey, Window
from noisescape.drainage.network import Network
from noisescape.drainage.patch import Layer
from noisescape.settings import SPECS
from noisescape.world.drainage.ranges import geology_of
from noisescape.world.drainage.texels import Tiles
from noisescape.world.flight.vistas import vista
from noisescape.world.materials import TABLE
from noisescape.world.terrain.biomes import classify
from noisescape.world.terrain.ground import Ground

HIGHLANDS = load_world("highlands")
LAKE = -10_400.0, -6_000.0  # the one in the opening view
PLACES = {
    "highlands": (HIGHLANDS, *LAKE),
    "fjords, far out": (load_world("fjords", 11), -9.3e8, 7.1e8),
    "canyon": (load_world("canyon"), -59_750.0, -32_250.0),
}


def geology(world):
    return geology_of(Ground.of(world.settings).recipe)


def points(places):
    return places[0] + 1j * places[1]


@pytest.mark.parametrize("name", ["highlands", "fjords, far out"])
def test_any_split_of_a_region_into_requests_gives_the_same_texels(name):
    world, x, z = PLACES[name]
    random, whole = np.random.default_rng(3), Tiles.of(geology(world))
    piecemeal = Tiles(geology(world))
    for level in (4, 0, 2):
        keys = list(Window.round(level, x, z, 70 * 62.5 * 2**level).tiles())
        expected = whole.get(keys)
        shuffled = [keys[index] for index in random.permutation(len(keys))]
        for request in shuffled[:1], shuffled[1:2], shuffled[2:4], shuffled[4:]:
            for key, tile in piecemeal.get(request).items():
                assert np.array_equal(tile.texels, expected[key].texels), key


def test_neighbouring_tiles_share_their_edge_though_made_apart():
    west, east = TileKey.at(0, *LAKE), TileKey.at(0, LAKE[0] + 2000.0, LAKE[1])
    first, second = Tiles.of(geology(HIGHLANDS)).get([west]), Tiles(geology(HIGHLANDS)).get([east])
    assert np.array_equal(first[west].texels[:, -1], second[east].texels[:, 0])


@pytest.mark.parametrize("level", [ROOT, 3, 0])
@pytest.mark.parametrize("name", PLACES)
def test_rivers_never_climb_and_each_runs_into_a_larger_one_or_the_sea(name, level):
    world, x, z = PLACES[name]
    window = Window.round(level, x, z, 100 * 62.5 * 2**level)
    links = Tiles.of(geology(world)).network.patch(window).streams
    assert len(links) > 1000
    assert (links.levels[0] >= links.levels[1]).all()

    order = np.argsort(points(links.head))
    inner = links.take(window.grown(-10).holds(*links.mouth))
    found = np.searchsorted(points(links.head)[order], points(inner.mouth)) % len(links)
    onward = links.take(order[found])
    joined = points(onward.head) == points(inner.mouth)
    assert (inner.levels[1, ~joined] < 0.0).all()
    assert (onward.levels[0] <= inner.levels[1] + 1e-3)[joined].all()
    assert (onward.area >= inner.area)[joined].all()

    lakes = inner.lakes.any(axis=0)
    assert (inner.levels[0] == inner.levels[1])[lakes].all()
    assert joined[lakes].all()


@pytest.fixture(scope="module")
def valley():
    steps = np.arange(-200, 201) * 30.0
    return Ground.of(HIGHLANDS.settings).survey(LAKE[0] + steps, LAKE[1] + steps[:, None])


def test_water_lies_on_the_ground_at_the_level_of_its_link():
    window = Window.round(0, *LAKE, 6000.0)
    links = Tiles.of(geology(HIGHLANDS)).network.patch(window).streams
    links = links.take(window.holds(*links.head) & (links.area > 10.0))
    survey = Ground.of(HIGHLANDS.settings).survey(*links.head)
    assert len(links) > 200
    assert (survey.to_water < 0.0).mean() > 0.97
    assert np.percentile(np.abs(survey.surface - links.levels[0]), 90) < 2.0


def test_a_lake_is_level_and_high_above_the_sea(valley):
    bodies = label(valley.to_water < -120.0)
    lake = valley.surface[bodies == np.bincount(bodies.ravel())[1:].argmax() + 1]
    assert lake.size > 500
    assert np.ptp(lake) < 0.5 < 100.0 < lake.min()


def test_the_land_drains_and_its_rivers_are_named(valley):
    flooded = valley.surface.copy()
    flooded[1:-1, 1:-1] = flooded.max()
    assert (reconstruction(flooded, valley.surface, "erosion") - valley.surface > 10).mean() < 0.01
    names = np.array([biome.name for biome in TABLE.biomes])[classify(HIGHLANDS.settings, valley)]
    assert np.array_equal(names == "river", valley.to_water < 0.0)


@pytest.mark.parametrize("seed", [3, 6])
def test_lava_does_not_run_along_the_top_of_a_wall(seed):
    ground = Ground.of(HIGHLANDS.changed({"seed": seed}).settings)
    volcano, steps = ground.volcanoes_round(0.0, 0.0)[0], 100.0 * np.arange(-65, 66)
    survey = ground.survey(volcano.x + steps, volcano.z + steps[:, None], 200.0)
    middle, lava = survey.height[2:-2, 2:-2], survey.to_lava[2:-2, 2:-2] < 0.0
    north_south = np.maximum(survey.height[:-4, 2:-2], survey.height[4:, 2:-2])
    east_west = np.maximum(survey.height[2:-2, :-4], survey.height[2:-2, 4:])
    perched = (middle - np.minimum(north_south, east_west))[lava]
    assert len(perched) > 50
    assert np.percentile(perched, 95) < 40.0


def test_the_named_worlds_keep_their_ground(torn_creases):
    found = [world.heights(x + np.array([0.0, 900.0]), z) for world, x, z in PLACES.values()]
    assert np.ravel(found) == pytest.approx(
        [968.63, 971.55, 1745.09, 1602.4, 348.55, 647.5], abs=0.05
    )


@pytest.mark.parametrize(
    "key", ["basis", "fractal", "persistence", "lacunarity", "wavelength", "height", "warp"]
)
def test_every_noise_key_reshapes_the_ranges(key):
    window = Window.round(ROOT, 0.0, 0.0, 80_000.0)
    stepped = HIGHLANDS.settings.stepped(f"terrain.{key}", 1)
    before, after = (
        Network(geology_of(Ground.of(settings).recipe)).patch(window).rasters[Layer.HEIGHT]
        for settings in (HIGHLANDS.settings, stepped)
    )
    assert np.abs(after - before).mean() > 3.0


@pytest.mark.parametrize("end", ["low", "high"])
def test_the_ends_of_the_settings_give_numbers_within_the_bounds(end):
    names = [name for name in SPECS if name.startswith("drainage.")]
    names += [f"terrain.{key}" for key in ("height", "volcanoes", "terraces", "mountains", "land")]
    world = HIGHLANDS.changed(
        {name: getattr(SPECS[name], end) for name in [*names, "rivers.width"]}
    )
    steps, ground = np.linspace(-9e3, 9e3, 60), Ground.of(world.settings)
    heights = ground.survey(steps, steps[:, None], 500.0).height
    assert ground.bounds[0] < heights.min() <= heights.max() < ground.bounds[1]


def test_volcanoes_are_of_every_kind_and_some_sleep():
    sites = volcanoes.sites_in(geology(HIGHLANDS), Window.round(ROOT, 0.0, 0.0, 3e5))
    assert {site.kind for site in sites} == set(volcanoes.KINDS)
    assert {site.active for site in sites} == {True, False}


def test_lava_lies_lower_than_the_ground_beside_it():
    ground = Ground.of(HIGHLANDS.settings)
    volcano = ground.volcanoes_round(0.0, 0.0)[0]
    turn = np.exp(1j * np.linspace(0.0, 2 * np.pi, 720, endpoint=False))
    ring = volcano.x + 1j * volcano.z + 0.45 * volcano.radius * turn
    survey = ground.survey(ring.real, ring.imag, 300.0)
    beside = 0.5 * (np.roll(survey.height, 15) + np.roll(survey.height, -15))
    assert (beside - survey.height)[survey.to_lava < 0.0].mean() > 10.0


def test_seeds_open_on_different_kinds_of_view_above_the_ground():
    kinds = set()
    for seed in (10, 15):
        settings = load_world("highlands", seed).settings
        kind, camera = vista(settings)
        x, y, z = camera.position
        assert y > Ground.of(settings).survey(x, z).surface + 50.0
        kinds.add(kind)
    assert len(kinds) == 2
