"""Water runs unbroken from a thin spring to a lake or the sea, on seeds that were drawn by lot."""

from pathlib import Path

import numpy as np
import pytest
from scipy import ndimage

from noisescape import load_world
from noisescape.world.heightmap.carved import carve
from noisescape.world.materials import TABLE
from noisescape.world.terrain.biomes import classify
from noisescape.world.terrain.ground import Ground

SKETCH = str(Path(__file__).parents[3] / "examples" / "sketch.png")
CARVED = {"heightmap.file": SKETCH, "terrain.base": "drainage"}
SEEDS = np.random.default_rng(2026).integers(1e9, size=8).tolist()
CELL_M, BLOCK = 1.0, 8  # cells are surveyed only in blocks that a shore may cross


def water_map(ground, x, z, side_m):
    """Rivers and lakes, and the sea."""
    blocks = round(side_m / (BLOCK * CELL_M))
    middles = (np.arange(blocks) + 0.5 - blocks / 2) * BLOCK * CELL_M
    coarse = ground.survey(x + middles, z + middles[:, None], 2 * CELL_M)
    near = ndimage.binary_dilation(np.abs(coarse.to_water) < BLOCK * CELL_M)
    masks = coarse.to_water < 0, coarse.surface < 0, near
    wet, sea, near = (np.kron(mask, np.ones((BLOCK, BLOCK), bool)) for mask in masks)
    south, east = (np.array(np.nonzero(near)) + 0.5 - blocks * BLOCK / 2) * CELL_M
    fine = ground.survey(x + east, z + south, 2 * CELL_M)
    wet[near], sea[near] = fine.to_water < 0, fine.surface < 0
    return wet, sea


def stranded_cells(wet, sea):
    """A gap of one cell is let pass: the tip of a spring is thinner than that."""
    labels, _ = ndimage.label(ndimage.binary_dilation(wet | sea), np.ones((3, 3)))
    ways_out = np.concatenate([labels[0], labels[-1], labels[:, 0], labels[:, -1], labels[sea]])
    return int((wet & ~np.isin(labels, np.unique(ways_out))).sum())


def ground_of(world):
    """The fine octaves die away toward water, and would only slow the survey."""
    return Ground.of(world.changed({"terrain.octaves": 4}).settings)


def test_the_streams_of_the_opening_view_reach_the_lake():
    wet, _ = water_map(ground_of(load_world("highlands")), -10_087, -6617, 2400)
    labels, _ = ndimage.label(ndimage.binary_dilation(wet), np.ones((3, 3)))
    assert len(np.unique(labels[wet])) == 1
    assert (wet & ~ndimage.binary_opening(wet, np.ones((1, 41)))).sum() > 10_000  # of streams


@pytest.mark.parametrize(
    ("name", "changes", "seed"),
    [
        ("highlands", {}, SEEDS[0]),
        ("highlands", {"drainage.rainfall": 3}, SEEDS[1]),
        ("fjords", {}, SEEDS[2]),
        ("canyon", {"rivers.width": 60}, SEEDS[3]),
        (None, CARVED, SEEDS[4]),
        ("isle", {}, SEEDS[5]),
    ],
)
def test_every_wet_cell_reaches_the_sea_or_the_edge_of_the_square(name, changes, seed):
    ground = ground_of(load_world(name, seed).changed(changes))
    wide = np.linspace(-0.5, 0.5, 41) * (ground.size_m or [150_000])[0]
    inland = ground.survey(wide, wide[:, None], 4000.0)
    middling = np.abs(inland.height - 0.3 * inland.height.max()).argmin()
    x, z = (0, 0) if ground.size_m else (inland.x.flat[middling], inland.z.flat[middling])
    steps = np.linspace(-6000, 6000, 97)
    survey = ground.survey(x + steps, z + steps[:, None], 2 * CELL_M)
    shores = (np.abs(survey.to_water) < 60) & (survey.height > 1)
    richest = ndimage.uniform_filter(1.0 * shores, 15, mode="constant").argmax()
    wet, sea = water_map(ground, survey.x.flat[richest], survey.z.flat[richest], 2000)
    assert (wet & ~sea).sum() > 5000
    assert stranded_cells(wet, sea) == 0


def test_a_stream_begins_thin():
    ground = Ground.of(load_world(None, SEEDS[4]).changed(CARVED).settings)
    streams = carve(ground.layout.carving).rivers.streams
    heads, mouths = (ends[0] + 1j * ends[1] for ends in (streams.head, streams.mouth))
    springs = ~np.isin(heads, mouths)
    at_springs, further = (ground.survey(*streams.mouth[:, rows]) for rows in (springs, ~springs))
    widths = [np.median(each.to_river - each.to_water) for each in (at_springs, further)]
    assert 0 < widths[0] < 0.35 * widths[1]


@pytest.mark.parametrize("seed", SEEDS[5:])
def test_a_small_island_has_rivers_a_beach_and_room_to_build(seed):
    settings, cell = load_world("isle", seed).settings, 12.0
    steps = np.arange(-2004, 2005, cell)
    survey = Ground.of(settings).survey(steps, steps[:, None])
    land = survey.height > 0
    degrees = np.degrees(np.arctan(np.hypot(*np.gradient(survey.height, cell))))
    beach = classify(settings, survey) == [biome.name for biome in TABLE.biomes].index("coast")
    assert not (land & (np.hypot(survey.x, survey.z) > 2000)).any()
    assert (degrees[land & (survey.depth == 0)] < 5).mean() > 0.2
    assert (land & (survey.depth > 0)).sum() * cell**2 > 8000  # a kilometre of stream, 8 m wide
    assert 0.02 < beach[land].mean() < 0.25
    assert survey.height.max() > 200
