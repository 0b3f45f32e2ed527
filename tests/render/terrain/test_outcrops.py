"""Where rock stands out of the ground, and how it shows."""

import numpy as np
import pytest

from noisescape import Scene, load_world
from noisescape.game.walker import PLOT_M, THICKET_M, survey_thicket
from noisescape.tools.offscreen import drawing
from noisescape.world.flight.camera import Camera
from noisescape.world.forest.cells import cells_in_view
from noisescape.world.rock.layers import outcrop_layers
from noisescape.world.terrain.ground import Ground

ALPINE = load_world("alpine").changed({"forest.trees": 0, "forest.boulders": 0, "forest.grass": 0})


def cliff(world, near=0.0, span=12_000.0, count=20):
    """A place on land with a slope of about 50 degrees."""
    steps = near + np.linspace(0.0, span, count)
    sample = world.sample(*np.meshgrid(steps, steps), smooth=200.0)
    unfit = np.abs(sample.normal[..., 1] - 0.62) + (sample.height < 50.0)
    best = np.unravel_index(unfit.argmin(), (count, count))
    return float(sample.x[best]), float(sample.z[best])


def over(world, x, z, above=25.0):
    return Camera((x, float(world.heights(x, z)) + above, z), 0.0, -90.0)


def listed(world, x, z, extent=400.0):
    plants = world.plants(x, z, extent)
    rocks = plants.kinds == "outcrop"
    return plants.points[rocks], plants.heights[rocks], plants.species[rocks]


def drawn(stage, world, camera, tier):
    """Rows of foot and size, of those within 25 m of the point below the camera."""
    frame = stage.frame(world.settings, camera, tier, "mask")
    with drawing():
        stage.renderer.settle(frame)
        rows = stage.renderer.device.targets["outcrops"].read()[::-1].reshape(-1, 4).astype(float)
    layers = outcrop_layers(frame.quality.outcrop_cells, frame.quality.outcrop_reach_m)
    rows = rows[: len(cells_in_view(frame, layers).rows)]
    rows = rows[(rows[:, 3] > 0.0) & (np.hypot(rows[:, 0], rows[:, 2]) < 25.0)]
    return rows + np.append(camera.position, 0.0)


@pytest.mark.parametrize("near", [0.0, 9.9e8])
@pytest.mark.parametrize("tier", ["low", "medium", "high"])
def test_every_tier_draws_the_outcrops_of_the_table_and_none_floats(stage, tier, near):
    x, z = cliff(ALPINE, near, 60_000.0, 80)
    points, heights, _ = listed(ALPINE, x, z)
    found = drawn(stage, ALPINE, over(ALPINE, x, z, 15.0), tier)
    apart = np.linalg.norm(found[:, None, [0, 2]] - points[:, [0, 2]], axis=-1)
    twin = apart.argmin(axis=1)
    assert len(found) > 10 and apart.min(axis=1).max() < 0.01
    assert np.median(np.abs(found[:, 3] / heights[twin] - 1.0)) < 0.01
    assert (found[:, 1] - points[twin, 1] < 0.1 * heights[twin] + 0.3).all()


def test_they_stand_on_steep_ground_and_never_in_water():
    world = load_world("fjords")
    x, z = cliff(world)
    points, _, styles = listed(world, x, z, 3000.0)
    survey = Ground.of(world.settings).survey(points[:, 0], points[:, 2])
    assert len(points) > 1000 and set(styles) == {"jointed"}
    assert survey.to_water.min() > 2.0 and survey.height.min() > world.settings.water.level - 1.0
    assert np.median(np.linalg.norm(survey.slope, axis=-1)) > 0.7


def test_a_canyons_rock_is_bedded():
    world = load_world("canyon")
    assert set(listed(world, *cliff(world))[2]) == {"bedded"}


def test_they_stand_out_of_the_ground_unless_they_are_off():
    points, heights, _ = listed(ALPINE, *cliff(ALPINE, 0.0, 60_000.0, 80))
    at = points[np.abs(heights - 25.0).argmin()] + np.array([0.0, 35.0, 0.0])
    depths = []
    with drawing() as ctx, Scene(ALPINE, ctx, "medium", background=False) as scene:
        for amount in (0.0, 0.7):
            scene.world = ALPINE.changed({"forest.outcrops": amount})
            scene.draw(size=(96, 54), at=at, look=(0, -90), view="mask", wait=True)
            depths.append(scene.depth())
    nearer = depths[0] - depths[1]
    assert nearer.min() > -1e-3 and (nearer > 1.0).mean() > 0.15


def test_they_stop_a_walker():
    x, z = cliff(ALPINE, 0.0, 60_000.0, 80)
    column, row = int(x // THICKET_M), int(z // THICKET_M)
    points, heights, _ = listed(ALPINE, (column + 0.5) * THICKET_M, (row + 0.5) * THICKET_M, 200.0)
    x, _, z = points[heights.argmax()]
    obstacles = survey_thicket(ALPINE, column, row)[int(x // PLOT_M), int(z // PLOT_M)]
    assert max(each.radius - np.hypot(each.x - x, each.z - z) for each in obstacles) > 1.0


def test_columns_stand_by_lava_and_nowhere_else():
    world = load_world("volcano")
    crater = next(
        each for each in Ground.of(world.settings).volcanoes_round(18e3, 4e4) if each.active
    )
    points, _, species = listed(world, crater.x, crater.z + 900.0, 1500.0)
    to_lava = Ground.of(world.settings).survey(points[:, 0], points[:, 2]).to_lava
    columnar = species == "columnar"
    assert columnar.sum() > 10 and to_lava[columnar].max() < 120 < to_lava.max()
