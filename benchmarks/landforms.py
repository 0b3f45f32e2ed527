"""How much a world is shaped like real mountains: `python benchmarks/landforms.py`.

It draws seeds and places by lot, measures the highest square near each place, and then compares
the skylines that the seeds open on. Land is ponded where it lies below its way out to the sea or
to the square's edge.
"""

import argparse
import itertools

import numpy as np
from skimage.morphology import reconstruction

from noisescape import load_world
from noisescape.settings import Settings
from noisescape.world.flight.viewpoint import opening_view
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

SQUARE_KM = 15
CELL_M = 30.0
SEARCH_KM = 100  # to each side
PONDED_M = 10.0
DISTANCES_M = (0.0, 1e6, 9e8)  # from the origin, in turn
SKYLINES = 8


def highest_square(ground: Ground, x: float, z: float) -> Array:
    steps = 1000.0 * np.arange(-SEARCH_KM, SEARCH_KM + 1)
    coarse = np.maximum(ground.survey(x + steps, z + steps[:, None], 2000.0).height, 0.0)
    means = np.lib.stride_tricks.sliding_window_view(coarse, (SQUARE_KM,) * 2).mean(axis=(2, 3))
    row, column = np.unravel_index(means.argmax(), means.shape)
    cells = np.arange(0.0, 1000.0 * SQUARE_KM + 1.0, CELL_M)
    return ground.heights(x + steps[column] + cells, z + steps[row] + cells[:, None])


def describe(heights: Array) -> str:
    land = heights > 0.0
    degrees = np.degrees(np.arctan(np.hypot(*np.gradient(heights, CELL_M))))[land]
    flooded = heights.copy()
    flooded[1:-1, 1:-1][land[1:-1, 1:-1]] = heights.max()
    ponded = (reconstruction(flooded, heights, "erosion") - heights)[land] > PONDED_M
    return (
        f"relief {np.ptp(heights[land]):.0f} m, median slope {np.median(degrees):.1f}, "
        f"{(degrees > 50.0).mean():.2%} over 50 degrees, {ponded.mean():.2%} ponded"
    )


def skyline(settings: Settings) -> Array:
    """The height of the land's edge, in each of 128 columns of a 16:9 opening view."""
    camera = opening_view(settings)
    x, y, z = camera.position
    across = (
        np.linspace(-1.0, 1.0, 128)[:, None] * 16 / 9 * np.tan(np.radians(settings.camera.fov / 2))
    )
    bearings, metres = np.radians(camera.yaw) + np.arctan(across), np.geomspace(100.0, 4e4, 300)
    land = Ground.of(settings).survey(
        x + metres * np.sin(bearings), z - metres * np.cos(bearings), 300.0
    )
    rises = (np.maximum(land.surface, settings.water.level) - y) / metres
    return np.asarray((rises * np.hypot(1.0, across)).max(axis=1))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--world", default="highlands")
    parser.add_argument("--lot", default=0, type=int, help="which drawing of seeds and places")
    parser.add_argument("--count", default=10, type=int)
    arguments = parser.parse_args()
    random = np.random.default_rng(arguments.lot)
    seeds = random.integers(1, 1_000_000, arguments.count + SKYLINES).tolist()
    worlds = [load_world(arguments.world, seed).settings for seed in seeds]
    for settings, far in zip(worlds[SKYLINES:], itertools.cycle(DISTANCES_M)):
        x, z = np.round(far * random.uniform(-1.0, 1.0, 2), -3)
        heights = highest_square(Ground.of(settings), x, z)
        print(f"seed {settings.seed} near {x:.0f}, {z:.0f}: {describe(heights)}", flush=True)
    alike = np.corrcoef([skyline(settings) for settings in worlds[:SKYLINES]])
    pairs = alike[np.triu_indices(SKYLINES, 1)]
    print(
        f"skylines: mean correlation {pairs.mean():.2f}; of its size alone {abs(pairs).mean():.2f}"
    )


if __name__ == "__main__":
    main()
