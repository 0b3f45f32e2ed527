"""Routes grids with noisescape.drainage and with TopoToolbox, and compares rivers and times.

pip install topotoolbox
python benchmarks/drainage_peers.py --cell 30 FIRST.npy SECOND.npy
python benchmarks/drainage_peers.py --memory 4097
"""

import argparse
import resource
import statistics
import time
from pathlib import Path

import numpy as np

from noisescape import drainage, noise

MAIN_RIVER_M2 = 5e6
BASINS = 5  # the largest, which are compared
ROUNDS = 15


def ours(heights, cell):
    return drainage.route(heights, cell).area


def topotoolbox_routing(heights, cell):
    import topotoolbox

    grid = topotoolbox.GridObject()
    grid.z, grid.cellsize = heights.astype(np.float32), cell
    return topotoolbox.FlowObject(grid).flow_accumulation().z * cell * cell


def widest_near(area):
    """The greatest of each cell and its eight neighbours."""
    wide = np.lib.stride_tricks.sliding_window_view(np.pad(area, 1), (3, 3))
    return wide.max(axis=(-1, -2))


def compare(path: Path, cell: float) -> None:
    heights, tools = np.load(path), (ours, topotoolbox_routing)
    times = {tool: [] for tool in tools}
    for _ in range(ROUNDS):  # in turns, so that a slow spell slows both
        for tool in tools:
            start = time.perf_counter()
            tool(heights, cell)
            times[tool].append(time.perf_counter() - start)
    own_ms, their_ms = (1e3 * statistics.median(each) for each in times.values())
    print(f"{path.name} {heights.shape}: ours {own_ms:.0f} ms, TopoToolbox {their_ms:.0f} ms")

    routing, theirs = drainage.route(heights, cell), topotoolbox_routing(heights, cell)
    for name, one, other in (("our", routing.area, theirs), ("their", theirs, routing.area)):
        shared = (widest_near(other)[one >= MAIN_RIVER_M2] >= 0.98 * MAIN_RIVER_M2).mean()
        print(f"  {shared:.1%} of {name} main rivers' cells have one of the other's beside them")
    outlets = np.flatnonzero(routing.receivers.ravel() == np.arange(heights.size))
    for outlet in outlets[np.argsort(-routing.area.take(outlets))[:BASINS]]:
        own, other = routing.area.take(outlet), widest_near(theirs).take(outlet)
        print(f"  basin of {own / 1e6:.2f} km² against {other / 1e6:.2f}: {own / other - 1:+.2%}")


def measure_memory(side: int) -> None:
    """On fractal noise, which is full of pits."""
    heights, columns = np.empty((side, side), np.float32), np.arange(side) / 400
    for row, south in enumerate(columns):
        points = np.stack([columns, np.full(side, south)], axis=-1)
        heights[row] = sum(500 * noise.perlin(points * 3**n, n) / 3**n for n in range(6))
    start = time.perf_counter()
    reaches = len(drainage.route(heights, 30.0).rivers)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024  # in kB, on Linux
    print(f"{side}²: {time.perf_counter() - start:.1f} s, {peak:.0f} MB, {reaches:,} reaches")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("grids", nargs="*", type=Path, help=".npy files of metres")
    parser.add_argument("--cell", type=float, default=30.0, help="metres")
    parser.add_argument("--memory", type=int, metavar="SIDE", help="route a grid of noise instead")
    options = parser.parse_args()
    if options.memory:
        measure_memory(options.memory)
    for each in options.grids:
        compare(each, options.cell)


if __name__ == "__main__":
    main()
