"""Volumetric clouds under a scattering sky, from the clouds and atmosphere libraries.

Up and Down change how much of the sky they cover.
"""

import argparse

from stage import Stage

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--coverage", type=float, default=0.35, help="from 0 to 1")
stage = Stage(parser)
options = stage.options
program = stage.program("screen.vert", "clouds.frag")
triangle = stage.ctx.vertex_array(program, [])


def draw(seconds: float, aspect: float) -> None:
    program["aspect"] = aspect
    program["time"] = seconds
    program["coverage"] = options.coverage
    triangle.render(vertices=3)


def change(step: int) -> None:
    options.coverage = min(max(options.coverage + 0.05 * step, 0.0), 1.0)


stage.run(draw, change)
