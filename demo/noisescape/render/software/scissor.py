"""Scissor rectangles: the pixels that a pass can touch, so that it may leave the rest alone."""

import math

from noisescape.drainage.volcanoes import Volcano
from noisescape.render.gl.device import Box
from noisescape.world.drainage.base import LONGEST_FLOW_RADII
from noisescape.world.frame import Frame
from noisescape.world.quality import Size
from noisescape.world.sky.cloud_heights import cloud_heights
from noisescape.world.terrain.volcanoes import LAKE_EDGE

NOWHERE = (0, 0, 0, 0)
SEA_PER_REACH = 4.0  # the sea is drawn out to the far plane, which is further than this
CLOUD_MARGIN_ROWS = 3  # for the filters that reach past the last row needed
LAVA_MARGIN_COLUMNS = 2  # for the anti-aliasing jitter, and as lava is shaded in whole quads
LEAST_AHEAD = 0.1  # a ray that gains less than this over the ground is near the zenith or the nadir
# The furthest that a flow of terrain/volcano.glsl runs past the lake, in its volcano's radii.
FLOW_PER_AMOUNT, FLOW_TIP = 0.91, 0.07
SPILL_RADII = 0.1  # past a flow's end lie its apron, and the blur of ground that is seen edge on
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


def lava_box(frame: Frame) -> Box:
    """The rectangle that holds the flows of every volcano in view."""
    settings, (x, y, z) = frame.settings, frame.camera.position
    spread = LAKE_EDGE + FLOW_PER_AMOUNT * settings.lava.amount + FLOW_TIP
    hull = [(min(radii, spread), share) for radii, share in CONE_HULL]
    if settings.streamed:  # flows run further, from volcanoes of any profile
        spread, hull = LONGEST_FLOW_RADII, list(STREAMED_HULL)
    spread += SPILL_RADII
    gradients: list[float] = []
    columns: list[int] = []
    for volcano in frame.ground.volcanoes_round(x, z, rings=2):
        away = math.hypot(volcano.x - x, volcano.z - z)
        if away > frame.reach:
            break
        if volcano.active and (span := _columns_of(frame, volcano, spread * volcano.radius)):
            columns += span
            for radii, share in hull:
                rise, out = share * volcano.height - y, radii * volcano.radius
                gradients += [rise / max(away - out, 1.0), rise / (away + out)]
    if not gradients or not settings.lava.amount:
        return NOWHERE
    _, bottom, _, height = rows_between(frame, min(gradients), max(gradients))
    return (min(columns), bottom, max(columns) - min(columns), height) if height else NOWHERE


def _columns_of(frame: Frame, volcano: Volcano, radius: float) -> tuple[int, int] | None:
    """The first column, and the one past the last, that see within `radius` of a vent."""
    camera, width, (wide, tall) = frame.camera, frame.size[0], frame.tan_half_fov
    east, south = volcano.x - camera.position[0], volcano.z - camera.position[2]
    away, pitch = math.hypot(east, south), math.radians(camera.pitch)
    # How far ahead over the ground the top and bottom rows' rays go, for each metre of depth.
    aheads = [math.cos(pitch) + side * tall * math.sin(pitch) for side in (-1, 1)]
    if camera.roll or min(aheads) < LEAST_AHEAD or away <= radius:
        return 0, width
    bearing = math.remainder(math.atan2(east, -south) - math.radians(camera.yaw), math.tau)
    half_width, widest = math.asin(radius / away), math.atan2(wide, min(aheads))
    bearings = max(bearing - half_width, -widest), min(bearing + half_width, widest)
    if bearings[0] >= bearings[1]:
        return None
    edges = [0.5 + 0.5 * math.tan(each) * ahead / wide for each in bearings for ahead in aheads]
    first = max(math.floor(min(edges) * width) - LAVA_MARGIN_COLUMNS, 0)
    last = min(math.ceil(max(edges) * width) + LAVA_MARGIN_COLUMNS, width)
    return (first, last) if first < last else None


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
    if ahead < LEAST_AHEAD or frame.camera.roll:  # then no row has one slope across the screen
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
