"""The stream-power law: the heights at which every river erodes as fast as its bed is lifted.

In that balance a stream's slope follows from the uplift and from the area that it drains. So
heights need no time steps: they are summed up from the outlets (as in Tzathas et al. 2024).
"""

import numpy as np

from noisescape.drainage.grid import Array, Indices, Raster


def easing(area: Raster) -> Raster:
    """area ** (-3/8): how the slope of a stream falls with the km² that it drains."""
    root = np.sqrt(area)
    return np.asarray(np.sqrt(np.sqrt(root)) / root)


def step_lengths(receivers: Indices, width: int) -> Array:
    """From each node of a raster this wide to its receiver, in cells."""
    rows, columns = np.divmod(np.stack([np.arange(len(receivers)), receivers]), width)
    return np.asarray(np.sqrt((rows[0] - rows[1]) ** 2 + (columns[0] - columns[1]) ** 2))


def steady_heights(
    jumps: list[Indices], ends: Raster, rises: Raster, least: Raster | None = None
) -> Raster:
    """Solves height = max(least, receiver's height + rise), back up from the end of `jumps`.

    `ends` has the heights there. A node with no receiver must have no rise.
    """
    for jump in jumps[:-1]:
        if least is not None:
            least = np.maximum(least, least.take(jump) + rises)
        rises = rises + rises.take(jump)
    heights: Raster = ends.take(jumps[-1]) + rises
    return heights if least is None else np.maximum(least, heights)
