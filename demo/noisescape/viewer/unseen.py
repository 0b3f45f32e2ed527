"""Notices when a key has changed nothing that can be seen from here, and says why.

Some reasons follow from the settings, and are given at once. For the rest, a thumbnail from before
the change is compared with one from after it, which needs the camera to have stayed where it was.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from noisescape.render.thumbnails import Thumbnails
from noisescape.settings import SPECS, Settings, is_preference
from noisescape.world.frame import Frame

Thumbnail = NDArray[np.uint8]

WAIT_FRAMES = 9  # for the clouds and the upscaler to show the new settings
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
    "sky.speed": "it shows over time",
    "weather.precipitation": "it needs thick cloud overhead",
    "climate.season": "warm lands have no seasons, and midsummer changes slowly",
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
    waited: int = 0


class ChangeWatch:
    """Call `before_drawing` and `after_drawing` round every frame."""

    def __init__(self, thumbnails: Thumbnails) -> None:
        self._thumbnails = thumbnails
        self._pending: _Pending | None = None
        self._ignoring = False

    def before_drawing(self, last: Frame | None, settings: Settings) -> None:
        ignoring, self._ignoring = self._ignoring, False
        if last and not ignoring and last.settings is not settings and last.settings != settings:
            if self._pending is None:
                self._pending = _Pending(last)
                self._thumbnails.take_first()
            self._pending.waited = 0

    def after_drawing(self, frame: Frame | None, ground_settled: bool) -> str:
        """Why the last change does not show, once that is known; otherwise nothing."""
        pending = self._pending
        if pending is None or frame is None:
            return ""
        before = pending.frame.settings
        if pending.waited < WAIT_FRAMES:
            pending.waited += ground_settled
            if pending.waited < WAIT_FRAMES:
                return ""
            if (reason := _below_a_pixel(before, frame)) or _has_moved(pending.frame, frame):
                self._pending = None
                return reason
            self._thumbnails.take_second()
        if (pair := self._thumbnails.poll()) is None:
            return ""
        self._pending = None
        return "" if noticeable(*pair) else _likely_reason(before, frame.settings)

    def forget(self) -> None:
        """Also lets the next change pass unwatched."""
        self._pending, self._ignoring = None, True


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
    turned = math.radians(now.degrees_from(was))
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
