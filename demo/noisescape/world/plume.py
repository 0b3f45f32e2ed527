"""Where columns of smoke stand, how big they are, and how the wind bends them."""

import math
from typing import NamedTuple

from noisescape.drainage.volcanoes import Volcano
from noisescape.world.frame import Frame
from noisescape.world.sky.wind import wind_at
from noisescape.world.terrain.volcanoes import LAKE_EDGE

FARTHEST_M = 45_000.0
LENGTH_PER_RADIUS = 0.62  # of the volcano's
VENT_PER_LAKE = 1.45
WIDEST_VENT = 0.075  # of the volcano's radius, so that it keeps within the rim
GREATEST_BEND = 1.5  # radians, in a gale
BENDING_M_PER_S = 16.0  # the wind that does three quarters of that
LEAST_BEND = 0.02


class Column(NamedTuple):
    """One volcano's smoke. Positions are offsets from the camera."""

    name: int  # an ID that does not depend on the camera
    vent: tuple[float, float, float]
    lake_radius: float
    vent_radius: float
    length: float
    bend: float
    wind: tuple[float, float]
    downwind: tuple[float, float]
    middle: tuple[float, float, float]  # halfway along the chord from the vent to the far end

    @property
    def distance(self) -> float:
        return max(math.hypot(*self.middle), 0.5 * self.length)

    @property
    def vent_distance(self) -> float:
        return math.hypot(*self.vent)


def columns_in_view(frame: Frame, most: int, all_round: bool = False) -> list[Column]:
    """Those that the camera may see, nearest first. A drowned or sleeping volcano has none."""
    settings, (x, _, z) = frame.settings, frame.camera.position
    if not (settings.plume.smoke or settings.plume.embers):
        return []
    wind = wind_at(settings.weather, frame.cloud_time).velocity
    axes = frame.camera.axes().tolist()
    found: list[Column] = []
    for volcano in frame.volcanoes:
        away = math.hypot(volcano.x - x, volcano.z - z)
        if len(found) == most or away > min(frame.reach, FARTHEST_M):
            break
        column = _column(frame, volcano, wind)
        alight = volcano.lake_level > settings.water.level
        if alight and (all_round or _may_show(frame, axes, column)):
            found.append(column)
    return found


def _may_show(frame: Frame, axes: list[list[float]], column: Column) -> bool:
    """Whether a sphere round the smoke and embers reaches into the frustum."""
    (x, y, z), (wide, tall) = column.middle, frame.tan_half_fov
    right, up, ahead = [a * x + b * y + c * z for a, b, c in axes]
    radius = max(0.8 * column.length, 1200.0)
    beside = (abs(right) - wide * ahead) / math.hypot(1.0, wide)
    return max(beside, (abs(up) - tall * ahead) / math.hypot(1.0, tall)) < radius


def _column(frame: Frame, volcano: Volcano, wind: tuple[float, float]) -> Column:
    x, y, z = frame.camera.position
    size = math.sqrt(max(frame.settings.plume.smoke, 0.01))
    lake, length = volcano.lake_radius, LENGTH_PER_RADIUS * volcano.radius * size
    width = VENT_PER_LAKE * max(lake, 0.7 * LAKE_EDGE * volcano.radius)
    speed = math.hypot(*wind)
    east, south = (wind[0] / speed, wind[1] / speed) if speed else (1.0, 0.0)
    bend = LEAST_BEND + GREATEST_BEND * math.tanh(speed / BENDING_M_PER_S)
    out, up = 0.5 * length * math.sin(0.7 * bend), 0.5 * length * math.cos(0.7 * bend)
    vent = volcano.x - x, volcano.lake_level - y, volcano.z - z
    return Column(
        name=round(volcano.x + 3.0 * volcano.z),
        vent=vent,
        lake_radius=lake,
        vent_radius=min(width, WIDEST_VENT * volcano.radius) * size,
        length=length,
        bend=bend,
        wind=wind,
        downwind=(east, south),
        middle=(vent[0] + east * out, vent[1] + up, vent[2] + south * out),
    )
