"""Cuts a very large draw into strips, because Windows resets a GPU that is busy for two seconds."""

from collections.abc import Iterator

import moderngl

MOST_PIXELS = 2**24  # more than a 5K screen has, so only the largest stills are cut
STRIP_PIXELS = MOST_PIXELS // 4


def strips(ctx: moderngl.Context) -> Iterator[None]:
    """Yields once for each strip of the scissor box, with that strip alone open to drawing."""
    target = ctx.fbo
    whole = left, bottom, width, height = target.scissor
    if width * height <= MOST_PIXELS:
        yield
        return
    rows, top = max(1, STRIP_PIXELS // width), bottom + height
    for start in range(bottom, top, rows):
        target.scissor = left, start, width, min(rows, top - start)
        yield
        ctx.finish()
    target.scissor = whole
