"""One immutable description of a frame: all that the passes need, and no OpenGL."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from noisescape.drainage.volcanoes import Volcano
from noisescape.settings import Settings
from noisescape.world.cdlod.bounds import BoundsCache
from noisescape.world.cdlod.chunks import MORPH_SLACK, NO_CHUNKS, Boxes, Chunks, select
from noisescape.world.drainage.clipmap import Clipmap, farthest_view_m
from noisescape.world.drainage.stream import GroundStream
from noisescape.world.flight.camera import MAX_ALTITUDE_M, Camera
from noisescape.world.flight.collision import clearance
from noisescape.world.flight.patches import EYE_HEIGHT_M, Scout
from noisescape.world.quality import Quality
from noisescape.world.sky.daylight import Daylight, daylight
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

VIEWS = ("shaded", "wireframe", "lod", "normals", "height", "mask")

REACH_PER_ALTITUDE = 14.0  # from high up one sees further, so the edge stays near the horizon
CAVE_REACH = 3.0  # in units of caves.scale
UNTRUSTED_CLEARANCE = 0.4  # share of the height above ground, when only one point's is known
MOVING_DETAIL = 1.6  # in flight, detail may be this many times finer than the pixels that are drawn
# Purposes, for `seed_for`.
LAVA_SEED, MIST_SEED, SMOKE_SEED, FOREST_SEED, CAVE_LAVA_SEED, CLOUD_SEED = 2, 3, 10, 11, 13, 17
_FRUSTUM_SLACK = 1.01  # room for the anti-aliasing jitter
_SPARE_DEGREES = 0.5
_SPARE_RAD = math.radians(_SPARE_DEGREES)


def seed_for(settings: Settings, purpose: int) -> int:
    """A seed that shares no octave with the ground, or with another purpose."""
    return (settings.seed32 + 256 * purpose) % 2**32


@dataclass(frozen=True, eq=False)
class Frame:
    """What to draw."""

    settings: Settings
    camera: Camera
    time: float
    size: tuple[int, int]  # at which the scene is drawn
    shown: tuple[int, int]  # and to which it is upscaled
    quality: Quality
    view: str
    ground: Ground
    chunks: Chunks  # those in view, near to far
    skyline: float  # about the steepest slope from the camera up to land that reaches the clouds
    clearance: float
    reach: float  # how far the world is drawn
    tan_half_fov: tuple[float, float]  # across, and up
    clipmap: Clipmap  # of a streamed base; empty on the noise base

    @property
    def chunk_count(self) -> int:
        return len(self.chunks)

    @property
    def triangles(self) -> int:
        """Before any chunk is found to be hidden."""
        return len(self.chunks) * 2 * self.quality.grid**2

    @cached_property
    def volcanoes(self) -> list[Volcano]:
        """The active ones round the camera, nearest first."""
        x, _, z = self.camera.position
        return [each for each in self.ground.volcanoes_round(x, z) if each.active]

    def detail_rows(self, at_rest: bool) -> float:
        """The height in pixels of the finest picture that upscaling can make of this frame."""
        return self.shown[1] if at_rest else min(self.shown[1], MOVING_DETAIL * self.size[1])

    def seed_for(self, purpose: int) -> int:
        return seed_for(self.settings, purpose)

    @cached_property
    def daylight(self) -> Daylight:
        return daylight(self.settings.sky, self.time)

    @property
    def cloud_time(self) -> float:
        return self.settings.clouds.phase + self.settings.clouds.speed * self.time

    @property
    def lava_time(self) -> float:
        return self.settings.lava.phase + self.settings.lava.speed * self.time


class _Around(NamedTuple):
    """The chunks on all sides of the camera, kept while it stays near `place`."""

    ground: Ground | None  # that the boxes were made for
    quality: Quality
    place: tuple[float, float, float]  # x, z and clearance
    reach: float
    slack: float  # metres that the camera may move before these are out of date
    chunks: Chunks
    boxes: Boxes


class _Seen(NamedTuple):
    """The chunks of an `_Around` that survive frustum culling."""

    around: _Around
    camera: Camera  # they serve until it has turned by _SPARE_DEGREES, or moved by the slack
    cache_key: tuple[tuple[float, float], float]  # the field of view, and the height of the clouds
    chunks: Chunks
    skyline: float


class FramePlanner:
    """Schedules chunks. It keeps the cache of their bounds from one frame to the next."""

    def __init__(self, stream: GroundStream | None = None, wait: bool = False) -> None:
        """With `wait`, or with no `stream` in the background, a frame waits for all its tiles."""
        self.stream = stream or GroundStream()
        self._wait = wait
        self.bounds = BoundsCache()
        self._around: _Around | None = None
        self._seen: _Seen | None = None
        self._scout, self._surveying = Scout(), False

    def plan(
        self,
        settings: Settings,
        camera: Camera,
        time: float,
        size: tuple[int, int],
        quality: Quality,
        view: str = "shaded",
        drawn_height: float | None = None,
        scale: float = 1.0,
    ) -> Frame:
        """The scene is drawn at `scale` times `size`. Only the shaded view is then upscaled.

        If the shader and its NumPy twin disagree, give the `drawn_height` under the camera.
        Nothing is then culled by height.
        """
        drawn = max(1, round(scale * size[0])), max(1, round(scale * size[1]))
        x, y, z = camera.position
        reach = math.hypot(settings.sky.distance, REACH_PER_ALTITUDE * y)
        if settings.streamed:
            reach = min(reach, farthest_view_m(quality.base_texels))
        self.stream.follow(settings, x, z, reach, quality.base_texels, self._wait)
        ground = self.stream.ground(settings)
        if drawn_height is None:
            above = clearance(settings, camera, ground)
        else:
            above = max(UNTRUSTED_CLEARANCE * (y - drawn_height), EYE_HEIGHT_M)
        tangent = math.tan(math.radians(settings.camera.fov) / 2)
        tan_half_fov = tangent * size[0] / size[1], tangent

        if settings.caves.enabled:
            chunks, skyline, reach = NO_CHUNKS, 0.0, CAVE_REACH * settings.caves.scale
        elif drawn_height is not None:
            chunks, skyline = select(x, z, above, reach, quality), math.inf
            bounds = np.tile([-MAX_ALTITUDE_M, MAX_ALTITUDE_M, 0.0], (len(chunks), 1))
            normals = frustum_normals(camera, tan_half_fov)
            chunks = chunks.take(chunks.boxes(bounds, x, z).in_frustum(camera.position, normals))
        else:
            before, around = self._around, self._surround(ground, (x, z, above), reach, quality)
            chunks, skyline = self._cull(around, camera, tan_half_fov, settings.clouds.altitude)
            # Surveys are done a step at a time, and leave alone most frames that chose chunks.
            self._surveying = around is before or not self._surveying
            scouting = self._scout.look_ahead(ground, x, z, work=self._surveying)
            if self._surveying and not scouting and self.bounds.stream(ground, chunks):
                self._around = around._replace(ground=None)
        return Frame(
            settings,
            camera,
            time,
            drawn,
            size if view == "shaded" else drawn,
            quality,
            view,
            ground,
            chunks,
            skyline,
            above,
            reach,
            tan_half_fov,
            self.stream.clipmap,
        )

    def _surround(
        self, ground: Ground, place: tuple[float, float, float], reach: float, quality: Quality
    ) -> _Around:
        """The chunks on all sides. The morph leaves room to keep them for a few frames."""
        around = self._around
        if (
            around is None
            or around.quality is not quality
            or math.dist(place, around.place) > around.slack
            or reach > around.reach
        ):
            reach *= 1.0 + MORPH_SLACK
            chunks = select(*place, reach, quality)
            slack = MORPH_SLACK * quality.split * float(chunks.size.min())
        elif around.ground is not ground:
            place, reach, slack, chunks = around.place, around.reach, around.slack, around.chunks
        else:
            return around
        boxes = chunks.boxes(self.bounds.lookup(ground, chunks), *place[:2])
        around = self._around = _Around(ground, quality, place, reach, slack, chunks, boxes)
        return around

    def _cull(
        self, around: _Around, camera: Camera, tan_half_fov: tuple[float, float], cloud_base: float
    ) -> tuple[Chunks, float]:
        """The chunks in view, as the same object while they are the same, and the skyline."""
        boxes, seen, cache_key = around.boxes, self._seen, (tan_half_fov, cloud_base)
        if (
            seen is None
            or seen.around is not around
            or seen.cache_key != cache_key
            or camera.degrees_from(seen.camera) > _SPARE_DEGREES
            or math.dist(camera.position, seen.camera.position) > around.slack
        ):
            normals = frustum_normals(camera, tan_half_fov)
            rows = boxes.in_frustum(camera.position, normals, around.slack, _SPARE_RAD)
            peaks = rows[boxes.tops[rows] > cloud_base]
            rises = (boxes.tops[peaks] - camera.position[1]) / boxes.gaps[peaks]
            skyline = float(rises.max(initial=0.0))
            seen = self._seen = _Seen(around, camera, cache_key, around.chunks.take(rows), skyline)
        return seen.chunks, seen.skyline


def frustum_normals(camera: Camera, tan_half_fov: tuple[float, float]) -> Array:
    """Inward normals of the left, right, bottom and top planes."""
    wide, tall = tan_half_fov[0] * _FRUSTUM_SLACK, tan_half_fov[1] * _FRUSTUM_SLACK
    in_view: Array = np.array([[1, 0, wide], [-1, 0, wide], [0, 1, tall], [0, -1, tall]])
    return in_view @ camera.axes()
