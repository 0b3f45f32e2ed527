"""What the last frame was, for the passes that reuse its pixels."""

import math
from dataclasses import dataclass

from noisescape.world.frame import Frame

JUMP_M = 1500.0  # a camera that moves further in one frame has teleported

RACING_SUN_RAD = 0.005  # in one frame; the last frame's light is then of little use
RESTING_PIXELS = 0.02  # a camera that shifts the picture by less in a frame is at rest


@dataclass(frozen=True)
class History:
    """A frame's number, and the previous frame if its history buffers are still valid."""

    index: int = 0
    last: Frame | None = None  # None if the history is invalid
    retuned: bool = False  # the settings have changed since then, or the day is racing
    still: int = 0  # counts from 1 while a still image accumulates; 0 in flight
    opening: bool = True  # it is the first frame of a flight, or the first after a still
    resting: int = 0  # frames of flight since the camera last moved or a setting changed
    sun_moved: float = 0.0  # radians, as the day runs

    @property
    def steady(self) -> int:
        """For how many frames the view has been the same."""
        return self.still or self.resting

    @property
    def patient(self) -> bool:
        """Whether there is no frame rate to keep up, as in a still or a flight's first frame."""
        return self.still > 0 or self.opening

    def advanced(self, last: Frame, frame: Frame, stirring: bool = False) -> "History":
        """The history of `frame`, given that this one is `last`'s. Sizes may differ.

        While a model is `stirring`, or the sun moves, the view is not at rest: shadows would trail.
        """
        index, opening = self.index + 1, self.still > 0
        if (
            (last.quality.name, last.view) != (frame.quality.name, frame.view)
            or last.settings.caves.enabled != frame.settings.caves.enabled
            or last.settings.seed32 != frame.settings.seed32
            or last.settings.climate.palette != frame.settings.climate.palette
            or math.dist(last.camera.position, frame.camera.position) > JUMP_M
        ):
            return History(index, opening=opening)
        retuned = last.settings is not frame.settings and last.settings != frame.settings
        sun_moved = math.dist(last.daylight.to_sun, frame.daylight.to_sun) * (not retuned)
        retuned, stirring = retuned or sun_moved > RACING_SUN_RAD, stirring or sun_moved > 0.0
        at_rest = not (retuned or stirring) and last.shown == frame.shown and _at_rest(last, frame)
        resting = self.steady + 1 if at_rest else 0
        return History(index, last, retuned, opening=opening, resting=resting, sun_moved=sun_moved)


def accumulates(frame: Frame, history: History) -> bool:
    """Whether this frame is jittered, and blended with those before it."""
    return frame.view == "shaded" and bool(frame.quality.history_fetches or history.steady)


def _at_rest(last: Frame, frame: Frame) -> bool:
    before, now = last.camera, frame.camera
    turned = math.radians(now.degrees_from(before))
    parallax = math.dist(before.position, now.position) / frame.clearance
    return turned + parallax < RESTING_PIXELS * 2.0 * frame.tan_half_fov[1] / frame.shown[1]
