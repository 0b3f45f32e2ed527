"""Scissor rectangles: the rows that a pass can touch, so that it may leave the rest alone."""

import math

from noisescape.render.gl.device import Box
from noisescape.world.drainage.base import LONGEST_FLOW_RADII
from noisescape.world.frame import Frame
from noisescape.world.quality import Size
from noisescape.world.sky.cloud_heights import cloud_heights
from noisescape.world.terrain.volcanoes import LAKE_EDGE

NOWHERE = (0, 0, 0, 0)
SEA_PER_REACH = 4.0  # the sea is drawn out to the far plane, which is further than this
CLOUD_MARGIN_ROWS = 3  # for the filters that reach past the last row needed
# Points that bound a volcano's lava: radii from its vent, and shares of its height.
CONE_HULL = ((0.14, 0.95), (1.0, 0.3), (1.0, -0.1))
STREAMED_HULL = ((0.3, 1.0), (LONGEST_FLOW_RADII, 0.6), (LONGEST_FLOW_RADII, -0.1))


def sky_rows(frame: Frame) -> Box:
    """From the top of the screen down to the sea's far edge, a little below the horizon."""
    over_sea = frame.camera.position[1] - frame.settings.water.level
    return rows_between(frame, -over_sea / (SEA_PER_REACH * frame.reach), math.inf)


def cloud_rows(frame: Frame, size: Size) -> Box:
    """In a buffer of this size, the rows that may hold cloud."""
    rows = sky_rows(frame) if _clouds_only_overhead(frame) else (0, 0, *frame.size)
    return scaled(rows, frame.size, size, CLOUD_MARGIN_ROWS)


def clouded_ground_rows(frame: Frame) -> Box:
    """From below, clouds hide only the highest land."""
    if not _clouds_only_overhead(frame):
        return 0, 0, *frame.size
    return rows_between(frame, 0.0, frame.skyline) if frame.skyline > 0.0 else NOWHERE


def _clouds_only_overhead(frame: Frame) -> bool:
    base = frame.settings.clouds.altitude
    return frame.camera.position[1] < base and cloud_heights(frame.settings).lowest == base


def lava_rows(frame: Frame) -> Box:
    """The rows that hold the flows of every volcano that is not behind the camera."""
    settings, (x, y, z) = frame.settings, frame.camera.position
    yaw = math.radians(frame.camera.yaw)
    east, south = math.sin(yaw), -math.cos(yaw)
    spread = LAKE_EDGE + 0.85 * settings.lava.amount + 0.03  # in radii
    hull = [(min(radii, spread), share) for radii, share in CONE_HULL]
    if settings.streamed:  # flows run further, from volcanoes of any profile
        spread, hull = LONGEST_FLOW_RADII, list(STREAMED_HULL)
    level = not frame.camera.roll and abs(frame.camera.pitch) + 0.5 * settings.camera.fov < 90.0
    gradients: list[float] = []
    for volcano in frame.ground.volcanoes_round(x, z, rings=2):
        away = math.hypot(volcano.x - x, volcano.z - z)
        if away > frame.reach:
            break
        if not volcano.active:
            continue
        if level and (volcano.x - x) * east + (volcano.z - z) * south < -spread * volcano.radius:
            continue
        for radii, share in hull:
            rise, out = share * volcano.height - y, radii * volcano.radius
            gradients += [rise / max(away - out, 1.0), rise / (away + out)]
    if not gradients or not settings.lava.amount:
        return NOWHERE
    return rows_between(frame, min(gradients), max(gradients))


def scaled(rows: Box, full: Size, smaller: Size, margin: int = 0) -> Box:
    """The same band of rows in a smaller target, widened by `margin` rows on both sides."""
    scale = smaller[1] / full[1]
    bottom = max(math.floor(rows[1] * scale) - margin, 0)
    top = min(math.ceil((rows[1] + rows[3]) * scale) + margin, smaller[1])
    return 0, bottom, smaller[0], top - bottom


def rows_between(frame: Frame, lowest: float, highest: float) -> Box:
    """The rows that cover every view ray whose slope (rise over run) is between two limits."""
    (width, height), (wide, tall) = frame.size, frame.tan_half_fov
    pitch = math.radians(frame.camera.pitch)
    ahead = math.cos(pitch) - tall * abs(math.sin(pitch))
    if ahead < 0.1 or frame.camera.roll:  # the zenith or the nadir is in view, or rows are aslant
        return 0, 0, width, height
    # A given slope lies further from the horizon at the sides of the screen than in its middle.
    at_sides = math.hypot(wide, ahead) / ahead

    def row(gradient: float) -> float:
        off_axis = min(max(math.atan(gradient) - pitch, -1.5), 1.5)
        return min(max(0.5 + 0.5 * math.tan(off_axis) / tall, 0.0), 1.0) * height

    # One more row on each side leaves room for the anti-aliasing jitter.
    bottom = max(math.floor(row(min(lowest, lowest * at_sides))) - 1, 0)
    top = min(math.ceil(row(max(highest, highest * at_sides))) + 1, height)
    return (0, bottom, width, top - bottom) if top > bottom else NOWHERE
