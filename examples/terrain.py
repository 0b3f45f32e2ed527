"""An endless flight over CDLOD chunks of eroded terrain.

Up and Down add and remove octaves: two of fBm, and then those of erosion.
"""

import argparse
import itertools
import math
from collections.abc import Iterator

import moderngl
import numpy as np
from pyglet.math import Mat4, Vec3
from stage import Stage

GRID, CELLS_PER_DISTANCE = 16, 64.0  # as defaultCdlod() has them
ROOT_M = 32_768.0  # the side of the largest chunks
REACH_M = 30_000.0
SPEED_M_S = 250.0
ALTITUDE_M = 1900.0
LOOK = Vec3(0.0, -0.26, -1.0)
FIELD_OF_VIEW = 42.0  # degrees, from the top of the window to the bottom
SKY = (0.45, 0.62, 0.85)


def chunks(eye: Vec3, x: float, z: float, size: float) -> Iterator[tuple[float, float, float]]:
    """The leaves of the quadtree under one square: each one's corner, and the size of its cells."""
    gaps = max(x - eye.x, eye.x - x - size, 0.0), max(z - eye.z, eye.z - z - size, 0.0)
    if math.hypot(*gaps, eye.y) >= CELLS_PER_DISTANCE * size / GRID:
        yield x, z, size / GRID
    else:
        for corner in itertools.product((x, x + size / 2), (z, z + size / 2)):
            yield from chunks(eye, *corner, size / 2)


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--octaves", type=int, default=8, choices=range(1, 11))
stage = Stage(parser)
ctx, options = stage.ctx, stage.options
ctx.enable(moderngl.DEPTH_TEST)
program = stage.program("terrain.vert", "terrain.frag")
program["skyColour"], program["reach"] = SKY, REACH_M

# One grid, drawn once for each chunk.
side = GRID + 1
points = ctx.buffer(np.indices((side, side), "f4").reshape(2, -1).T.tobytes())
corners = np.arange(side * side).reshape(side, side)[:-1, :-1, None]
indices = ctx.buffer(np.add(corners, [0, 1, side + 1, 0, side + 1, side]).astype("u4").tobytes())
instances = ctx.buffer(reserve=12, dynamic=True)
layout = [(points, "2f", "gridPoint"), (instances, "3f/i", "chunk")]
grid = ctx.vertex_array(program, layout, indices)


def draw(seconds: float, aspect: float) -> None:
    eye = Vec3(0.0, ALTITUDE_M, -SPEED_M_S * seconds)
    row = eye.z // ROOT_M * ROOT_M
    roots = itertools.product((-ROOT_M, 0.0), (row, row - ROOT_M))
    rows = np.array([chunk for root in roots for chunk in chunks(eye, *root, ROOT_M)], "f4")
    instances.orphan(rows.nbytes)
    instances.write(rows)

    view = Mat4.look_at(Vec3(), LOOK, Vec3(0.0, 1.0, 0.0))
    projection = Mat4.perspective_projection(aspect, 20.0, 2.0 * REACH_M, FIELD_OF_VIEW)
    program["toClip"], program["eye"] = tuple(projection @ view), tuple(eye)
    program["octaves"] = options.octaves
    ctx.clear(*np.power(SKY, 1 / 2.2))
    grid.render(instances=len(rows))


def change(step: int) -> None:
    options.octaves = min(max(options.octaves + step, 1), 10)


stage.run(draw, change)
