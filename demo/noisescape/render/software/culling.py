"""Occlusion culling: leaves out the chunks that lie behind ridges, or deep under the sea.

A pass judges the chunks against the depth just drawn. Its verdicts come back a few frames later,
and hold only while the camera moves as foreseen.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from noisescape.render.gl.device import Device
from noisescape.render.gl.readback import Readback
from noisescape.render.gl.targets import FLOAT, LONE_BYTE
from noisescape.render.shadows import Horizons
from noisescape.render.terrain.occluders import Occluders
from noisescape.render.view import View
from noisescape.world.cdlod.chunks import Chunks, Integers
from noisescape.world.frame import Frame, frustum_normals

PERIOD_FRAMES = 4
OLDEST_FRAMES = PERIOD_FRAMES + 1  # the age of a verdict when it is last used
SPARE = 1.3  # the camera may go this many times as far and as fast as it was going
LEAST_TRAVEL_M = 0.5
LEAST_TURN_RAD = 0.01
COLUMNS = 16
SEEN_ON_TURNING, HIDDEN = 64, 192  # the least byte that stands for each verdict


class _Question(NamedTuple):
    """A frame whose chunks were judged, and how far from its camera the verdicts hold."""

    frame: Frame
    travel_m: float
    turn_rad: float


class OcclusionCulling:
    """Call `shown` before drawing the ground, and `ask` once the frame's scene is drawn."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._answers = Readback(device)
        self._pending: _Question | None = None
        self._judged: _Question | None = None
        self._verdicts: dict[int, int] = {}  # by the chunk's ID
        self._looked_up: tuple[Chunks, NDArray[np.uint8]] | None = None
        self._frames = 0  # since the last question

    def shown(self, view: View) -> Integers:
        """The rows of the frame's chunks that may be seen."""
        frame, history = view.frame, view.history
        self._frames += 1
        if history.last is None or history.retuned or history.still:
            self._pending = self._judged = None
        if self._pending and (answers := self._answers.poll()):
            keys = self._pending.frame.chunks.ids()
            self._verdicts = dict(zip(keys, answers, strict=False))
            self._judged, self._pending, self._looked_up = self._pending, None, None
        judged = self._judged
        if judged is None or not _holds(judged, frame):
            return np.arange(len(frame.chunks))
        if self._looked_up is None or self._looked_up[0] is not frame.chunks:
            verdicts = [self._verdicts.get(key, 0) for key in frame.chunks.ids()]
            self._looked_up = frame.chunks, np.array(verdicts, np.uint8)
        turned = _turn_between(judged.frame, frame) > judged.turn_rad
        return np.flatnonzero(self._looked_up[1] < (HIDDEN if turned else SEEN_ON_TURNING))

    def ask(self, view: View, horizons: Horizons, occluders: Occluders) -> None:
        """Every few frames, while the shadows' heights are those of the ground in view."""
        frame, last = view.frame, view.history.last or view.frame
        count = len(frame.chunks)
        due = view.history.last is None or self._frames >= PERIOD_FRAMES
        if not (due and count and horizons.up_to_date) or view.history.still or self._pending:
            return
        lifetime = SPARE * OLDEST_FRAMES
        travel = lifetime * math.dist(last.camera.position, frame.camera.position) + LEAST_TRAVEL_M
        turn = lifetime * _turn_between(last, frame) + LEAST_TURN_RAD
        # The occluders are shrunk by about a texel, which is the parallax that they can take.
        texel_rad = 2.0 * frame.tan_half_fov[1] / occluders.occluderDepth.height
        normals = frustum_normals(frame.camera, frame.tan_half_fov)
        own = {
            "cascadeTexels": frame.quality.horizon_map,
            "nearestOccluder": 0.5 * travel / texel_rad,
            "leeway": (travel, turn),
            "frustumNormals": (normals / np.linalg.norm(normals, axis=1)[:, None]).astype("f4"),
        }

        device, size = self._device, (COLUMNS, COLUMNS * math.ceil(count / COLUMNS**2))
        squares = np.zeros((math.prod(size), 4), np.float32)
        sides = frame.chunks.size[:, None]
        squares[:count, :2] = frame.chunks.index * sides - frame.camera.position[::2]
        squares[:count, 2:] = sides
        source = device.targets.get("chunk squares", size, (FLOAT,)).texture
        target = device.targets.get("chunk verdicts", size, (LONE_BYTE,))
        with device.timer:
            source.write(squares)
        device.begin(target)
        inputs = view, horizons, occluders, own, {"chunkSquares": source}
        device.fill("passes/software/culling.frag", *inputs)
        self._answers.request(target.texture)
        self._pending, self._frames = _Question(frame, travel, turn), 0

    def release(self) -> None:
        self._answers.release()


def _holds(question: _Question, frame: Frame) -> bool:
    then = question.frame
    return (
        then.ground == frame.ground
        and then.quality.grid == frame.quality.grid
        and then.tan_half_fov == frame.tan_half_fov
        and math.dist(then.camera.position, frame.camera.position) <= question.travel_m
    )


def _turn_between(first: Frame, second: Frame) -> float:
    """About the angle by which the camera has turned, and never less."""
    return float(np.linalg.norm(first.camera.axes() - second.camera.axes()))
