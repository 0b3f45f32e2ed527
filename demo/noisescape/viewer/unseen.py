"""Notices when a key has changed nothing that can be seen from here, and says why.

Some reasons follow from the settings, and are given at once. For the rest, a thumbnail from before
the change is compared with one from after it, which needs the camera to have stayed where it was.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from noisescape.settings import SPECS, Settings, is_preference
from noisescape.world.frame import Frame

Thumbnail = NDArray[np.uint8]

WAIT_FRAMES = 10  # for the clouds and the upscaler to show the new settings
BLOCK = 4  # a thumbnail's pixels are averaged in squares, so that grain does not count
NOTICED_LEVELS = 6.0
NOTICED_SHARE = 0.015  # of the squares
FINEST_PIXELS = 2.0  # a shorter wavelength is not drawn
PARALLAX = 0.002  # radians; a camera that has moved further gives no fair comparison

# What is most likely out of sight, for a setting or for a group of them.
_REASONS = {
    "terrain.warp": "the land that it bends is far off or out of view",
    "lava.speed": "it shows over time, near lava",
    "clouds.speed": "it shows over time",
    "weather.wind": "it shows over time",
    "weather.heading": "it shows over time",
    "weather.mist_depth": "it needs weather.mist, and a valley in view",
    "terrain.island": "the island lies round 0, 0",
    "heightmap": "the heightmap lies round 0, 0",
    "lava": "little of the lava is in view",
    "plume": "no crater is near enough",
    "clouds": "it changes little of the cloud in view",
    "forest": "the plants and stones are too far off",
    "rivers": "no river is near enough",
    "water": "little water is near enough",
}


@dataclass
class _Pending:
    frame: Frame  # the last before the change
    thumbnail: Thumbnail
    waited: int = 0


class ChangeWatch:
    """Call `before_drawing` and `after_drawing` round every frame."""

    def __init__(self, thumbnail: Callable[[], Thumbnail]) -> None:
        self._thumbnail = thumbnail
        self._last: Frame | None = None
        self._pending: _Pending | None = None

    def before_drawing(self, frame: Frame) -> None:
        last, self._last = self._last, frame
        if last and last.settings is not frame.settings and last.settings != frame.settings:
            self._pending = self._pending or _Pending(last, self._thumbnail())
            self._pending.waited = 0

    def after_drawing(self, ground_settled: bool) -> str:
        """Why the last change does not show, once that is known; otherwise nothing."""
        pending, frame = self._pending, self._last
        if pending is None or frame is None:
            return ""
        pending.waited += ground_settled
        if pending.waited < WAIT_FRAMES:
            return ""
        self._pending, before = None, pending.frame.settings
        if reason := _below_a_pixel(before, frame):
            return reason
        if _has_moved(pending.frame, frame) or noticeable(pending.thumbnail, self._thumbnail()):
            return ""
        return _likely_reason(before, frame.settings)

    def forget(self) -> None:
        self._last = self._pending = None


def noticeable(before: Thumbnail, after: Thumbnail) -> bool:
    rows, columns, _ = before.shape
    change = (after - before.astype(float)).reshape(
        rows // BLOCK, BLOCK, columns // BLOCK, BLOCK, 3
    )
    levels = np.abs(change.mean(axis=(1, 3))).max(axis=-1)
    return bool((levels > NOTICED_LEVELS).mean() > NOTICED_SHARE)


def at_its_limit(name: str, steps: int) -> str:
    return f"{name} goes no {'higher' if steps > 0 else 'lower'}"


def _has_moved(before: Frame, after: Frame) -> bool:
    was, now = before.camera, after.camera
    turned = math.radians(math.hypot(now.yaw - was.yaw, now.pitch - was.pitch))
    return turned + math.dist(was.position, now.position) / after.clearance > PARALLAX


def _below_a_pixel(before: Settings, frame: Frame) -> str:
    """No ground is nearer than the camera's clearance, so this holds wherever it looks."""
    if list(frame.settings.differences(before)) != ["terrain.octaves"]:
        return ""
    pixel_m = frame.clearance * 2.0 * frame.tan_half_fov[1] / frame.shown[1]
    first = math.ceil(frame.ground.octaves_down_to(FINEST_PIXELS * pixel_m))
    fewer, more = sorted((before.terrain.octaves, frame.settings.terrain.octaves))
    if fewer + 1 < first:
        return ""
    which = f"octave {more} is" if first == more else f"octaves {first} to {more} are"
    return f"{which} finer than a pixel from here"


def _likely_reason(before: Settings, after: Settings) -> str:
    names = [name for name in after.differences(before) if name in SPECS and SPECS[name].step]
    if not names or is_preference(name := names[0]):
        return ""
    if name == "terrain.octaves":
        octave, terrain = max(before.terrain.octaves, after.terrain.octaves), after.terrain
        metres = terrain.wavelength / terrain.lacunarity ** (octave - 1)
        return f"octave {octave} is {metres:.0f} m wide, too fine to see from here"
    reason = _REASONS.get(name) or _REASONS.get(name.partition(".")[0])
    return f"little to see from here: {reason or 'one step is small, so hold the key'}"
