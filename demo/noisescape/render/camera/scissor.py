"""Scissor rectangles: the rows that a pass can touch, so that it may leave the rest alone."""

import math

from noisescape.world.frame import Frame
from noisescape.world.quality import Size

Scissor = tuple[int, int, int, int]  # left, bottom, width and height in pixels

NOWHERE = (0, 0, 0, 0)  # a draw under this scissor compiles its shaders, and does no more
SEA_PER_REACH = 4.0  # the sea is drawn out to the far plane, which is further than this


def sky_rows(frame: Frame) -> Scissor:
    """From the top of the screen down to the sea's far edge, a little below the horizon."""
    over_sea = frame.camera.position[1] - frame.settings.water.level
    return rows_between(frame, -over_sea / (SEA_PER_REACH * frame.reach), math.inf)


def union(first: Scissor, second: Scissor) -> Scissor:
    """The band of rows that covers both."""
    if NOWHERE in (first, second):
        return max(first, second)
    bottom, top = min(first[1], second[1]), max(first[1] + first[3], second[1] + second[3])
    return 0, bottom, first[2], top - bottom


def scaled(rows: Scissor, full: Size, smaller: Size, margin: int = 0) -> Scissor:
    """The same band of rows in a smaller target, widened by `margin` rows on both sides."""
    scale = smaller[1] / full[1]
    bottom = max(math.floor(rows[1] * scale) - margin, 0)
    top = min(math.ceil((rows[1] + rows[3]) * scale) + margin, smaller[1])
    return 0, bottom, smaller[0], top - bottom


def rows_between(frame: Frame, lowest: float, highest: float) -> Scissor:
    """The rows that cover every view ray whose slope (rise over run) is between two limits."""
    (width, height), (wide, tall) = frame.size, frame.tan_half_fov
    pitch = math.radians(frame.camera.pitch)
    ahead = math.cos(pitch) - tall * abs(math.sin(pitch))
    if ahead < 0.1:  # the zenith or the nadir is in view, and so is every bearing
        return 0, 0, width, height
    # A given slope lies further from the horizon at the sides of the screen than in its middle.
    at_sides = math.hypot(wide, ahead) / ahead

    def row(gradient: float) -> float:
        off_axis = min(max(math.atan(gradient) - pitch, -1.5), 1.5)
        return min(max(0.5 + 0.5 * math.tan(off_axis) / tall, 0.0), 1.0) * height

    # One more row on each side leaves room for the anti-aliasing jitter.
    bottom = max(math.floor(row(min(lowest, lowest * at_sides))) - 1, 0)
    top = min(math.ceil(row(max(highest, highest * at_sides))) + 1, height)
    return (0, bottom, width, top - bottom) if top > bottom else NOWHERE
