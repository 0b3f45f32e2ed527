"""What the last frame was, for the passes that reuse its pixels."""

import math
from dataclasses import dataclass

from noisescape.world.frame import Frame

JUMP_M = 1500.0  # a camera that moves further in one frame has teleported


@dataclass(frozen=True)
class History:
    """A frame's number, and the previous frame if its history buffers are still valid."""

    index: int = 0
    last: Frame | None = None  # None if the history is invalid
    retuned: bool = False  # the settings have changed since then
    still: int = 0  # counts from 1 while a still image accumulates; 0 in flight

    @staticmethod
    def between(last: Frame, frame: Frame, index: int) -> "History":
        if (
            (last.size, last.quality, last.view) != (frame.size, frame.quality, frame.view)
            or last.settings.caves.enabled != frame.settings.caves.enabled
            or last.settings.seed32 != frame.settings.seed32
            or last.settings.climate.palette != frame.settings.climate.palette
            or math.dist(last.camera.position, frame.camera.position) > JUMP_M
        ):
            return History(index)
        retuned = last.settings is not frame.settings and last.settings != frame.settings
        return History(index, last, retuned)
