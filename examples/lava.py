"""A lava flow from above, from the lava-flow library.

Up and Down strengthen and weaken its domain warp.
"""

import argparse

from stage import Stage

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--levels", type=int, default=2, choices=range(4), help="of warp")
stage = Stage(parser)
options = stage.options
program = stage.program("screen.vert", "lava.frag")
triangle = stage.ctx.vertex_array(program, [])


def draw(seconds: float, aspect: float) -> None:
    program["aspect"] = aspect
    program["time"] = seconds
    program["levels"] = options.levels
    triangle.render(vertices=3)


def change(step: int) -> None:
    options.levels = min(max(options.levels + step, 0), 3)


stage.run(draw, change)
