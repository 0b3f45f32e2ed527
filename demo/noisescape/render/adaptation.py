"""Eye adaptation: a light meter on the finished picture, which sets the exposure by day."""

import math

import moderngl
import numpy as np
from numpy.typing import NDArray

from noisescape.render.camera.exposure import exposure_of
from noisescape.render.gl.device import Device
from noisescape.render.gl.readback import Readback
from noisescape.render.gl.targets import LONE_FLOAT
from noisescape.render.view import View
from noisescape.world.frame import Frame

METER_SIZE = (32, 18)
METER_FRAMES = 4  # between readings in flight
RATE = 0.045  # the share of the way to its goal that the exposure goes in a frame

SUN_RATE = 20.0  # and more for each radian that the sun moves in it, to keep up with a running day

# Exposed luminances. 0.05 shows as 63 of 255, and 1 as 218.
LEAST_MEDIAN = 0.052
SHADE = 0.04  # what the darkest third is raised to,
HIGHLIGHTS = 0.7  # unless that takes the brightest twentieth past this
GREATEST_MEDIAN = 0.24
BLINDING = 1e6  # a faulty driver may give any number
STOPS = (-0.85, 3.2)
# Sines of the sun's height, and the share of those stops that is used. Night is left as it is.
DUSK = ([-0.25, -0.13, -0.07], [0.0, 0.5, 1.0])


class Adaptation:
    """Stops of exposure, on top of what the hour and `sky.exposure` give."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._readings = Readback(device)
        self.forget()

    def forget(self) -> None:
        self._stops = 0.0
        self._goal: float | None = None
        self._metered: Frame | None = None
        self._frames = 0

    def gain(self, frame: Frame, in_still: bool, sun_moved: float = 0.0) -> float:
        """For this frame. The first reading is taken up at once, as all are in a still."""
        at_once = in_still or self._goal is None
        self._frames += 1
        if self._metered and (readings := self._readings.poll(wait=in_still)):
            light = np.frombuffer(readings, np.float32)
            light = np.where(np.isfinite(light), light, 0.0).clip(0.0, BLINDING)
            chosen = 2.0**self._metered.settings.sky.exposure
            self._goal = stops_for(light * (exposure_of(self._metered) / chosen))
            self._metered = None
        if self._goal is not None:
            self._stops += (self._goal - self._stops) * (
                1.0 if at_once else min(RATE + SUN_RATE * sun_moved, 1.0)
            )
        return float(2.0 ** (self._stops * _daytime(frame)))

    def meter(self, view: View, picture: moderngl.Texture) -> None:
        due = self._goal is None or view.history.still or self._frames % METER_FRAMES == 0
        if (due or view.history.sun_moved) and self._metered is None:
            target = self._device.targets.get("meter", METER_SIZE, (LONE_FLOAT,))
            self._device.begin(target)
            self._device.fill("passes/post/meter.frag", view, {"source": picture})
            self._readings.request(target.texture)
            self._metered = view.frame

    def release(self) -> None:
        self._readings.release()


def stops_for(light: NDArray[np.floating]) -> float:
    """How far to open up, or close down, for a scene of these luminances."""
    ranked = np.sort(light) + 1e-6
    shade, median, bright = (float(ranked[int(share * len(ranked))]) for share in (0.33, 0.5, 0.95))
    gain = max(LEAST_MEDIAN / median, min(SHADE / shade, HIGHLIGHTS / bright), 1.0)
    return min(max(math.log2(min(gain, GREATEST_MEDIAN / median)), STOPS[0]), STOPS[1])


def _daytime(frame: Frame) -> float:
    if frame.settings.caves.enabled:
        return 0.0
    height = frame.daylight.to_sun[1]
    return 1.0 if height >= DUSK[0][-1] else float(np.interp(height, *DUSK))
