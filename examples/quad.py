"""Noise on a quad: fBm as a contour map that slowly changes.

Up and Down add and remove octaves.
"""

import argparse

from stage import Stage

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--octaves", type=int, default=5, choices=range(1, 9))
stage = Stage(parser)
options = stage.options
program = stage.program("screen.vert", "quad.frag")
triangle = stage.ctx.vertex_array(program, [])


def draw(seconds: float, aspect: float) -> None:
    program["aspect"] = aspect
    program["time"] = seconds
    program["octaves"] = options.octaves
    triangle.render(vertices=3)


def change(step: int) -> None:
    options.octaves = min(max(options.octaves + step, 1), 8)


stage.run(draw, change)
