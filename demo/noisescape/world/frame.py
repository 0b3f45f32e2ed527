"""One immutable description of a frame: all that the passes need, and no OpenGL."""

import math
from dataclasses import dataclass

import numpy as np

from noisescape.settings import Settings
from noisescape.world.bounds import BoundsCache
from noisescape.world.camera import Camera
from noisescape.world.chunks import Chunks, in_frustum, select
from noisescape.world.collision import clearance
from noisescape.world.dual import Array
from noisescape.world.ground import Ground
from noisescape.world.quality import Quality

VIEWS = ("shaded", "wireframe", "lod", "normals", "height", "mask")

REACH_PER_ALTITUDE = 14.0  # from high up one sees further, so the edge stays near the horizon
CAVE_REACH = 3.0  # in scales
_FRUSTUM_SLACK = 1.02  # room for the anti-aliasing jitter


@dataclass(frozen=True)
class Frame:
    """What to draw."""

    settings: Settings
    camera: Camera
    time: float
    size: tuple[int, int]
    quality: Quality
    view: str
    ground: Ground
    chunks: Chunks  # those in view, near to far
    clearance: float
    reach: float  # how far the world is drawn
    lens: tuple[float, float]  # tangents of half the horizontal and vertical field of view

    @property
    def chunk_count(self) -> int:
        return len(self.chunks)

    @property
    def triangles(self) -> int:
        return len(self.chunks) * 2 * self.quality.grid**2

    @property
    def cloud_time(self) -> float:
        return self.settings.clouds.phase + self.settings.clouds.speed * self.time

    @property
    def lava_time(self) -> float:
        return self.settings.lava.phase + self.settings.lava.speed * self.time


class FramePlanner:
    """Schedules chunks. It keeps the cache of their bounds from one frame to the next."""

    def __init__(self) -> None:
        self.bounds = BoundsCache()

    def plan(
        self,
        settings: Settings,
        camera: Camera,
        time: float,
        size: tuple[int, int],
        quality: Quality,
        view: str = "shaded",
    ) -> Frame:
        x, y, z = camera.position
        ground = Ground.of(settings)
        above = clearance(settings, camera)
        reach = math.hypot(settings.sky.distance, REACH_PER_ALTITUDE * y)
        tangent = math.tan(math.radians(settings.camera.fov) / 2)
        lens = tangent * size[0] / size[1], tangent

        if settings.caves.enabled:
            none = Chunks(np.empty(0, np.int64), np.empty((0, 2), np.int64), np.empty(0))
            reach = CAVE_REACH * settings.caves.scale
            return Frame(
                settings, camera, time, size, quality, view, ground, none, above, reach, lens
            )

        around = select(x, z, above, reach, quality)
        low, high = self.bounds.lookup(ground, around)
        normals = frustum_normals(camera, lens)
        chunks = around.take(in_frustum(around, low, high, camera.position, normals))
        self.bounds.stream(ground, chunks)
        return Frame(
            settings, camera, time, size, quality, view, ground, chunks, above, reach, lens
        )


def frustum_normals(camera: Camera, lens: tuple[float, float]) -> Array:
    """Inward normals of the left, right, bottom and top planes."""
    wide, tall = lens[0] * _FRUSTUM_SLACK, lens[1] * _FRUSTUM_SLACK
    return np.array([[1, 0, wide], [-1, 0, wide], [0, 1, tall], [0, -1, tall]]) @ camera.axes()
