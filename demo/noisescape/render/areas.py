"""Finds the rows of the screen that a pass can touch, so that it may leave the rest alone."""

import math

from noisescape.world.frame import Frame

Area = tuple[int, int, int, int]  # left, bottom, width and height in pixels

NOWHERE = (0, 0, 0, 0)  # a draw under this scissor compiles its shaders, and does no more


def rows_between(frame: Frame, lowest: float, highest: float) -> Area:
    """The rows that hold every direction which rises between two gradients, at any bearing."""
    (width, height), (wide, tall) = frame.size, frame.lens
    pitch = math.radians(frame.camera.pitch)
    ahead = math.cos(pitch) - tall * abs(math.sin(pitch))
    if ahead < 0.1:  # the zenith or the nadir is in view, and so is every bearing
        return 0, 0, width, height
    # A given gradient lies further from the horizon at the sides of the screen than in its middle.
    at_sides = math.hypot(wide, ahead) / ahead

    def row(gradient: float) -> float:
        off_axis = min(max(math.atan(gradient) - pitch, -1.5), 1.5)
        return min(max(0.5 + 0.5 * math.tan(off_axis) / tall, 0.0), 1.0) * height

    bottom = math.floor(row(min(lowest, lowest * at_sides)))
    top = math.ceil(row(max(highest, highest * at_sides)))
    return (0, bottom, width, top - bottom) if top > bottom else NOWHERE
