"""Which square to export: the one round the camera, or the one that its view looks at."""

import math

import numpy as np

from noisescape.settings import Settings
from noisescape.tools.export.grid import Grid
from noisescape.world.flight.camera import Camera
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground

ASPECT = 16 / 9
RAYS = 21, 15  # across and up the picture
STEPS = 72  # along each
CANDIDATES = 9  # centres along each side
INNER = 0.35  # of the extent: the subject lies at most this far from the centre, east or south
SEA_SAMPLES = 24  # along each side
NEAR_M = 4000.0  # within this, a nearer hill does not count as a taller one
CONE = 0.4  # radii: land this near to a crater is seen as the volcano
VOLCANO_WORTH = 0.6
LAND_WORTH = 1.0  # a square that is all land, against one that holds all the land in the picture


def centre_ahead(settings: Settings, camera: Camera, extent: float) -> tuple[float, float]:
    """Of the square that holds the view's subject, and with it the most land, seen and unseen."""
    ground = Ground.of(settings)
    points, prominence = _land_in_view(settings, camera)
    if not len(points):
        (x, _, z), yaw = camera.position, math.radians(camera.yaw)
        reach = 0.5 * extent * math.cos(math.radians(camera.pitch))
        return round(x + reach * math.sin(yaw), 0), round(z - reach * math.cos(yaw), 0)
    subject = points[prominence.argmax()]
    for volcano in ground.volcanoes_round(*subject)[:1]:
        if math.dist(subject, (volcano.x, volcano.z)) < CONE * volcano.radius:
            subject = np.array([volcano.x, volcano.z])
    steps = np.linspace(-INNER, INNER, CANDIDATES) * extent
    centres = subject + np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    if ground.size_m and (2.0 * np.abs(subject) <= ground.size_m).all():
        room = np.maximum(0.5 * (np.array(ground.size_m) - extent), 0.0)
        centres = centres.clip(-room, room)  # a bounded land is not left for what lies round it

    seen = (np.abs(points - centres[:, None]).max(axis=-1) < 0.5 * extent).mean(axis=1)
    around = np.linspace(-1.0, 1.0, 2 * SEA_SAMPLES) * (0.5 + INNER) * extent
    x, z = subject[:, None] + around
    dry = ground.survey(x, z[:, None], 2.0 * (x[1] - x[0])).height > settings.water.level
    columns, rows = np.abs(np.stack([x, z])[:, None] - centres.T[..., None]) < 0.5 * extent
    land = ((rows @ (1.0 * dry)) * columns).sum(axis=1) / (rows.sum(axis=1) * columns.sum(axis=1))
    off_centre = np.hypot(*(centres - subject).T) / extent
    east, south = np.rint(centres[(seen + LAND_WORTH * land - 0.2 * off_centre).argmax()]).tolist()
    return east + 0.0, south + 0.0


def sea_share(settings: Settings, grid: Grid) -> float:
    x, z = Grid(grid.centre_x, grid.centre_z, grid.extent, SEA_SAMPLES).axes()
    heights = Ground.of(settings).survey(x, z[:, None], 2.0 * (x[1] - x[0])).height
    return float((heights < settings.water.level).mean())


def _land_in_view(settings: Settings, camera: Camera) -> tuple[Array, Array]:
    """Where a fan of rays meets land, as rows of x and z, and how each place stands out.

    What stands out looks tall, and is near the middle of the picture.
    """
    tangent, sea = math.tan(math.radians(settings.camera.fov) / 2), settings.water.level
    across, up = (each.ravel() for each in np.meshgrid(*(np.linspace(-1, 1, n) for n in RAYS)))
    rays = np.stack([ASPECT * tangent * across, tangent * up, 1.0 + 0 * up], axis=1) @ camera.axes()
    metres = np.geomspace(30.0, min(settings.sky.distance, 40_000.0), STEPS)
    x, y, z = np.reshape(camera.position, (3, 1, 1)) + rays.T[..., None] * metres
    survey = Ground.of(settings).survey(x, z, 500.0)
    heights = survey.height
    under = y < np.maximum(heights, sea)
    hits = np.arange(len(rays)), under.argmax(axis=1)
    land = under.any(axis=1) & (heights[hits] > sea)
    level = np.hypot(x[hits] - camera.position[0], z[hits] - camera.position[2])
    stature = (heights[hits] - sea) / np.maximum(level, NEAR_M)
    stature *= 1.0 + VOLCANO_WORTH * (survey.from_volcano[hits] < CONE)
    prominence = stature * np.exp(-1.5 * across**2 - 0.5 * up**2)
    return np.stack([x[hits], z[hits]], axis=1)[land], prominence[land]
