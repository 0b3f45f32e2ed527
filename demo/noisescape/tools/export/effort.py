"""How long the exact heights of an export will take."""

import logging
import math

from noisescape.world.terrain.batches import DISTRICT_M, has_districts
from noisescape.world.terrain.ground import Ground

# On one core of a desktop: to make every tile of a district, and one tile by itself.
DISTRICT_S, LONE_TILE_S = 0.32, 0.25
LONG_S = 20.0

log = logging.getLogger("noisescape")


def note_if_long(ground: Ground, extent: float, resolution: int, cores: int) -> None:
    """Before an export has begun, and so before its progress can give a better estimate."""
    if not has_districts(ground):
        return
    districts = (
        math.ceil(extent / DISTRICT_M) ** 2 - math.prod(ground.size_m or [0]) / DISTRICT_M**2
    )
    seconds = min(DISTRICT_S * districts, LONE_TILE_S * resolution**2) / cores
    if seconds > LONG_S:
        length = (
            f"{seconds / 60:.0f} minutes" if seconds > 90 else f"{round(seconds, -1):.0f} seconds"
        )
        log.warning(
            "the rivers of so wide a square will take about %s to route. --coarse leaves out what "
            "is finer than a sample, and is far quicker.",
            length,
        )
