"""Steam, where lava meets the sea, a lake or a river.

The GPU searches the ground round the camera for such places, and keeps the nearest in a texture.
"""

import math

from noisescape.render.clouds.march import CloudBuffers
from noisescape.render.g_buffer import Surface
from noisescape.render.gl.device import OVER, Device
from noisescape.render.gl.targets import FLOAT, Target
from noisescape.render.lighting import Lighting
from noisescape.render.terrain.shape import shape_defines
from noisescape.render.view import View
from noisescape.world.drainage.base import LONGEST_FLOW_RADII
from noisescape.world.frame import Frame
from noisescape.world.sky.wind import wind_at

SQUARES = 20  # along a side of the search, each with one place at most
SQUARE_M = 450.0
REACH_M = (SQUARES / 2 - 1) * SQUARE_M
FRAMES_BETWEEN_SEARCHES = 30  # at least, or a held key would start one in every frame
PUFFS = 20
LIFE_S = 18.0


class Steam:
    """Searches again when the ground has changed, or the camera is over another square."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._cache_key: object = None
        self._searched_at = 0
        self.corner = 0, 0  # the last search's first square, in whole squares east and south

    def draw(
        self, view: View, lighting: Lighting, surface: Surface, clouds: CloudBuffers, scene: Target
    ) -> None:
        device, frame, history = self._device, view.frame, view.history
        if not _lava_is_near(frame):
            self._cache_key = None
            return
        (x, _, z), count = frame.camera.position, frame.quality.steam_places
        sources = device.targets.get("steam sources", (count, 1), (FLOAT,))
        corner = round(x / SQUARE_M) - SQUARES // 2, round(z / SQUARE_M) - SQUARES // 2
        cache_key = corner, frame.ground, frame.settings.water.level
        rested = history.index - self._searched_at >= FRAMES_BETWEEN_SEARCHES
        if history.last is None or not self._cache_key or (rested and cache_key != self._cache_key):
            self._cache_key, self._searched_at, self.corner = cache_key, history.index, corner
            self._search(view, sources)

        program = device.programs.get(
            "passes/steam/puff.vert",
            "passes/steam/puff.frag",
            PUFFS=PUFFS,
            SHAFT_STEPS=frame.quality.shaft_steps,
            MIST=frame.settings.weather.mist,
        )
        own = {
            "steamSources": sources.texture,
            "steamCorner": self._corner_from(frame),
            "steamPhase": frame.lava_time / LIFE_S % 1.0,
            "steamReach": REACH_M,
            "windVelocity": wind_at(frame.settings.weather, frame.cloud_time).velocity,
        }
        device.begin(scene, depth_test="<", blend=OVER)
        program.draw((view, lighting, surface, clouds, own), vertices=6 * PUFFS, instances=count)

    def _corner_from(self, frame: Frame) -> tuple[float, float]:
        x, _, z = frame.camera.position
        return self.corner[0] * SQUARE_M - x, self.corner[1] * SQUARE_M - z

    def _search(self, view: View, sources: Target) -> None:
        device = self._device
        search = device.targets.get("steam search", (SQUARES, SQUARES), (FLOAT,))
        own = {
            "firstSquare": self._corner_from(view.frame),
            "firstSquareId": self.corner,
            "squareSize": SQUARE_M,
            "steamSearch": search.texture,
        }
        device.begin(search)
        device.fill("passes/steam/find.frag", view, own, **shape_defines(view.frame.settings))
        device.begin(sources)
        device.fill("passes/steam/gather.frag", own)


def _lava_is_near(frame: Frame) -> bool:
    x, _, z = frame.camera.position
    return frame.clearance < REACH_M and any(
        math.hypot(each.x - x, each.z - z) < LONGEST_FLOW_RADII * each.radius + REACH_M
        for each in frame.volcanoes
    )
