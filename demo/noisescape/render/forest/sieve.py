"""Keeps bare places out of the forest's passes, by reading back what the placing pass found.

The answer is read from a buffer two frames later, so a GPU never waits for it.
"""

from typing import NamedTuple

import numpy as np

from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import FLOAT, Target
from noisescape.world.forest.bare_places import BarePlaces
from noisescape.world.forest.scatter import Places, tiles_round
from noisescape.world.frame import FOREST_SEED, Frame

WAIT_FRAMES = 2
VERDICTS = 4  # the output of shaders/passes/forest/place.frag whose alpha is 1 at a bare place


class _Question(NamedTuple):
    places: Places
    origin: tuple[float, float]


class Sieve:
    """Call `places`, run the placing pass on them, and then call `ask`."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._answers = device.ctx.buffer(reserve=4)
        self.forget()

    def forget(self) -> None:
        self._cache_key: object = None
        self._question: _Question | None = None
        self._asked: Places | None = None
        self._frames = 0  # since anything was asked or forgotten

    def places(self, frame: Frame) -> Places:
        """Near to far, and measured from the camera."""
        settings, quality = frame.settings, frame.quality
        cache_key = frame.ground, settings.climate, settings.water.level, settings.forest, quality
        if cache_key != self._cache_key:
            self.forget()
            self._cache_key, self._bare = cache_key, BarePlaces(frame.seed_for(FOREST_SEED))
        self._frames += 1
        if (question := self._question) and self._frames > WAIT_FRAMES:
            answers = np.frombuffer(self._answers.read(), np.float32)[3::4][: len(question.places)]
            self._bare.learn(question.places[answers > 0.0], question.origin)
            self._question = None
        tiles = tiles_round(frame, quality.forest_whole_m, quality.forest_reach_m)
        self._sifted, (x, z) = self._bare.sift(tiles), tiles.origin
        east, _, south = frame.camera.position
        return self._sifted + np.array([x - east, z - south, 0.0, 0.0], np.float32)

    def ask(self, frame: Frame, places: Places, plants: Target, rows: int) -> None:
        """Nothing is asked while a key is held, as the answer would come too late."""
        if self._question or self._asked is self._sifted or self._frames <= WAIT_FRAMES:
            return
        with self._device.timer:
            self._answers.orphan(16 * plants.size[0] * rows)
            used = 0, 0, plants.size[0], rows
            plants.framebuffer.read_into(self._answers, used, 4, VERDICTS, dtype=FLOAT)
        self._question = _Question(places, (frame.camera.position[0], frame.camera.position[2]))
        self._asked, self._frames = self._sifted, 0

    def release(self) -> None:
        self._answers.release()
