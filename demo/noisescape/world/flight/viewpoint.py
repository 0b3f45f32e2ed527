"""Finds views worth looking at, as a photographer would: a subject, a foreground, side light."""

import math

import numpy as np

from noisescape.settings import Settings
from noisescape.world.caves.field import CaveField
from noisescape.world.caves.navigation import cave_view
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.flight.overlook import overlook
from noisescape.world.flight.vistas import vista
from noisescape.world.sky.daylight import daylight
from noisescape.world.terrain.ground import Ground

Subject = tuple[float, float, float]  # the top of something

_BEARINGS = np.linspace(0.0, math.tau, 14, endpoint=False)
# Sample points, as multiples of the way to the subject: foreground, its near flank, and beyond.
_ALONG = np.array([0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.65, 0.8, 1.2, 1.6, 2.1, 2.8])
_ASIDE = np.array([0.0, -0.45, 0.45])  # and in three lanes, as radians off the line of sight
_COARSE_M = 600.0  # octaves shorter than this do not change a view
_UNDER_CLOUD_M = 60.0
_LEAST_STATURE_M = 500.0


def opening_view(settings: Settings) -> Camera:
    """On the noise base, the best view of a volcano near the origin or, failing that, of a peak."""
    if settings.caves.enabled:
        return cave_view(CaveField.of(settings))
    if size_m := Ground.of(settings).size_m:
        return keep_clear(settings, overlook(settings, size_m))
    if settings.terrain.base == "drainage":
        return keep_clear(settings, vista(settings)[1])
    return _best_view(settings, _craters(settings, 0.0, 0.0)[:5] or _peaks(settings))


def volcano_view(settings: Settings, camera: Camera) -> Camera | None:
    """A close view of the volcano nearest the camera, from above its crater."""
    if settings.caves.enabled:
        return None
    craters = _craters(settings, camera.position[0], camera.position[2])
    if not craters:
        return None
    # Stay under the clouds if there is room, and close in, so as to look down as steeply.
    sea, summit = settings.water.level, craters[0][1]
    stature = max(summit - sea, _LEAST_STATURE_M)
    headroom = (settings.clouds.altitude - _UNDER_CLOUD_M - summit) / stature
    rise = min(max(headroom, 0.12), 0.35) if settings.clouds.coverage else 0.35
    return _best_view(settings, craters[:1], away=min(rise / 0.27, 1.0), up=1.0 + rise)


def view_over(settings: Settings, x: float, z: float, yaw: float) -> Camera:
    """A camera above a place, high enough to see over what lies just ahead."""
    if settings.caves.enabled:
        return cave_view(CaveField.of(settings), x, z, within=0.3)
    ahead = np.linspace(0.0, 2000.0, 6)
    east, north = math.sin(math.radians(yaw)), math.cos(math.radians(yaw))
    highest = Ground.of(settings).heights(x + east * ahead, z - north * ahead).max()
    return Camera((x, max(float(highest), settings.water.level) + 450.0, z), yaw, -12.0)


def _craters(settings: Settings, x: float, z: float) -> list[Subject]:
    ground = Ground.of(settings)
    found = [v for v in ground.volcanoes_round(x, z, rings=1 + settings.streamed) if v.active]
    return [(v.x, v.height, v.z) for v in found if v.height > settings.water.level + 100.0]


def _peaks(settings: Settings) -> list[Subject]:
    """The highest point in each of the four highest districts round the origin."""
    steps = np.linspace(-45_000.0, 45_000.0, 48).reshape(4, 12)
    survey = Ground.of(settings).survey(steps[:, None, :, None], steps[:, None, :], _COARSE_M)
    points = np.stack([survey.x, survey.height, survey.z], axis=-1).reshape(16, -1, 3)
    tops = points[np.arange(16), points[..., 1].argmax(axis=1)]
    return [(x, y, z) for x, y, z in tops[np.argsort(-tops[:, 1])[:4]].tolist()]


def _best_view(
    settings: Settings, subjects: list[Subject], away: float = 4.1, up: float = 0.42
) -> Camera:
    """Scores a ring of cameras round each subject. `away` and `up` are in subject heights."""
    sea = settings.water.level
    x, top, z = np.repeat(np.array(subjects), len(_BEARINGS), axis=0).T
    yaw = np.tile(_BEARINGS, len(subjects))
    stature = np.maximum(top - sea, _LEAST_STATURE_M)
    distance = away * stature
    x, z = x - distance * np.sin(yaw), z + distance * np.cos(yaw)

    out = distance[:, None, None] * _ALONG
    lanes = yaw[:, None, None] + _ASIDE[:, None]
    heights = Ground.of(settings).survey(
        x[:, None, None] + out * np.sin(lanes), z[:, None, None] - out * np.cos(lanes), _COARSE_M
    )
    land = heights.height - sea
    eye = np.maximum(up * stature, land[:, :, :3].max(axis=(1, 2)) + 300.0)

    in_the_way = np.maximum(land[:, 0, :8].max(axis=1) - eye, 0.0) + (eye - up * stature)
    water = (land[:, :, 2:6] < 0.0).mean(axis=(1, 2))
    backdrop = np.clip(land[:, 1:, 6:] / out[..., 6:], 0.0, 0.2).max(axis=2).mean(axis=1)
    lava = 1.0 - np.clip(heights.to_lava[:, 0, 6:8] / 1000.0, 0.0, 1.0).mean(axis=1)
    sun_x, _, sun_z = daylight(settings.sky).to_key
    side_light = np.abs(np.cos(yaw) * sun_x + np.sin(yaw) * sun_z)
    score = 0.7 * side_light + lava + 10 * backdrop
    score -= 2.5 * np.abs(water - 0.6) + 4 * in_the_way / stature

    best = int(score.argmax())
    pitch = (
        math.degrees(
            math.atan2((0.55 if up < 1 else 0.85) * stature[best] - eye[best], distance[best])
        )
        - 1.0
    )
    position = float(round(x[best])), float(round(sea + eye[best])), float(round(z[best]))
    off_centre = 9.0  # degrees
    camera = Camera(position, round(math.degrees(yaw[best]) + off_centre, 1), round(pitch, 1))
    return keep_clear(settings, camera)
