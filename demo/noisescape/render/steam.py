"""Steam, where lava meets the sea, a lake or a river.

The GPU searches the ground round the camera for such places, a few squares in each frame. What it
finds is read back one search later, so that it is never waited for.
"""

import math

import numpy as np
from numpy.typing import NDArray

from noisescape.render.clouds.march import CloudBuffers
from noisescape.render.gl.device import OVER, Device
from noisescape.render.gl.targets import FLOAT, Target
from noisescape.render.lighting import Lighting
from noisescape.render.terrain.chunks import Surface
from noisescape.render.terrain.shape import shape_defines
from noisescape.render.view import View
from noisescape.world.drainage.base import LAVA_REACH
from noisescape.world.frame import Frame
from noisescape.world.sky.wind import wind_at

SQUARES = 20  # along a side of the search, each with one place at most
BLOCK = 4  # squares along a side of what one frame searches
SQUARE_M = 450.0
REACH_M = (SQUARES / 2 - 1) * SQUARE_M
WIDEST_MISS_M = 25.0
PUFFS = 20
LIFE_S = 18.0
OUT_OF_REACH = [0.0, 0.0, 2.0 * REACH_M, 0.0]

Corner = tuple[int, int]  # the search's first square, in whole squares east and south


class Steam:
    """Keeps the places that the last whole search found."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._results = device.ctx.buffer(reserve=16 * SQUARES**2)
        self._block = 0
        self._corner: Corner = (0, 0)
        self._unread: Corner | None = None
        self.places: NDArray[np.float64] = np.empty((0, 4))  # world x, y and z, and an ID

    def draw(
        self, view: View, lighting: Lighting, surface: Surface, clouds: CloudBuffers, scene: Target
    ) -> None:
        frame, first = view.frame, view.history.last is None
        if not frame.quality.steam_places:
            return
        cold = first and not view.history.still  # a flight compiles the shaders in its first frame
        if cold or _lava_is_near(frame):
            self._search(view, whole=first)
        else:
            self.places, self._unread, self._block = self.places[:0], None, 0
        if not (cold or len(self.places)):
            return
        program = self._device.programs.get(
            "passes/steam/puff.vert",
            "passes/steam/puff.frag",
            PUFFS=PUFFS,
            SHAFT_STEPS=frame.quality.shaft_steps,
            MIST=frame.settings.weather.mist,
        )
        offsets = self.places - (*frame.camera.position, 0.0)
        away = np.linalg.norm(offsets[:, :3], axis=1)
        nearest = offsets[np.argsort(away)[: frame.quality.steam_places]].tolist()
        self._device.begin(scene, depth_test="<", blend=OVER)
        for *offset, name in [OUT_OF_REACH] * cold + nearest[::-1]:
            own = {
                "steamSource": tuple(offset),
                "steamSeed": int(name),
                "steamPhase": frame.lava_time / LIFE_S % 1.0,
                "steamReach": REACH_M,
                "windVelocity": wind_at(frame.settings.weather, frame.cloud_time).velocity,
            }
            program.draw((view, lighting, surface, clouds, own), vertices=6 * PUFFS)

    def release(self) -> None:
        self._results.release()

    def _search(self, view: View, whole: bool) -> None:
        device, (x, _, z), across = self._device, view.frame.camera.position, SQUARES // BLOCK
        if whole or not self._block:
            self._block = 0
            self._corner = round(x / SQUARE_M) - SQUARES // 2, round(z / SQUARE_M) - SQUARES // 2
        row, column = divmod(self._block, across)
        target = device.targets.get("steam search", (SQUARES, SQUARES), (FLOAT,))
        device.begin(target, scissor=None if whole else (BLOCK * column, BLOCK * row, BLOCK, BLOCK))
        first = self._corner[0] * SQUARE_M - x, self._corner[1] * SQUARE_M - z
        own = {"firstSquare": first, "squareSize": SQUARE_M}
        device.fill("passes/steam/find.frag", view, own, **shape_defines(view.frame.settings))
        self._block = 0 if whole else (self._block + 1) % across**2
        if not self._block:
            self._read()
            target.texture.read_into(self._results)
            self._unread = self._corner
        if whole:
            self._read()

    def _read(self) -> None:
        if self._unread:
            found = np.frombuffer(self._results.read(), np.float32).reshape(SQUARES, SQUARES, 4)
            # A height and a miss of exactly 0 are a texel that nothing has drawn.
            rows, columns = np.nonzero((found[..., 3] < WIDEST_MISS_M) & found.any(axis=-1))
            east, south = columns + self._unread[0], rows + self._unread[1]
            x, y, z, _ = found[rows, columns].T
            names = (east + SQUARES * south) % 2**16
            self.places = np.stack([east * SQUARE_M + x, y, south * SQUARE_M + z, names], axis=1)
        self._unread = None


def _lava_is_near(frame: Frame) -> bool:
    x, _, z = frame.camera.position
    return frame.clearance < REACH_M and any(
        each.active and math.hypot(each.x - x, each.z - z) < LAVA_REACH * each.radius + REACH_M
        for each in frame.ground.volcanoes_round(x, z)
    )
