"""Cuts a very long draw into strips, because Windows resets a GPU that is busy for two seconds.

It waits after each strip, so it is for stills and bakes. No draw of a live frame is that long.
"""

from collections.abc import Iterator

import moderngl

from noisescape.render.gl.glsl import Defines

# Work is counted in samples of 2D noise. Integrated graphics do this many in about half a second.
MOST_WORK = 2**30
PIXEL_WORK = 64  # the ground's fields, octaves and gullies: the most that a pass with no march does
STEP_WORK = 12  # a step through a few octaves of 4D noise
MARCHES = ("MARCH_STEPS", "CONE_STEPS", "RAY_STEPS")  # other steps only read a texture


def work_per_pixel(defines: Defines) -> int:
    """A generous estimate."""
    return PIXEL_WORK + STEP_WORK * sum(int(defines.get(name, 0)) for name in MARCHES)


def strips(ctx: moderngl.Context, pixel_work: int) -> Iterator[None]:
    """Splits the scissor rectangle into strips, and yields with the scissor set to each."""
    target = ctx.fbo
    whole = left, bottom, width, height = target.scissor
    _, first_row, columns, rows = target.viewport
    row_work = min(width, columns) * pixel_work
    if row_work * min(height, rows) <= MOST_WORK:
        yield
        return
    top, step = min(bottom + height, first_row + rows), max(1, MOST_WORK // row_work)
    for start in range(max(bottom, first_row), top, step):
        target.scissor = left, start, width, min(step, top - start)
        yield
        ctx.finish()
    target.scissor = whole
