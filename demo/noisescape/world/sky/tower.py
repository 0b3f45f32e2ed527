"""A cumulonimbus before its billows: the twin of shaders/clouds/tower.glsl, which explains it."""

import numpy as np

from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.dual import straight_ramp as ramp

DEPTH = 0.45
FAR = 1.2
LUMPS = 0.72
TAPER = 1.15
HEADROOM = 0.35
LID_LUMPS = 0.3
DOME = 0.5
DOME_STORMS = (1.5, 0.3)
ANVIL_SPREAD = 2.1
ANVIL_LOOK = 0.45
ANVIL_STORMS = (1.05, 1.4)
ANVIL_HEIGHTS = (0.68, 0.88)
ANVIL_TOPS = (3.8, 4.6)


def tower_shape(
    storm: Array, steepness: Array, lump: Array, height: Array, top: Array, thickness: float
) -> Array:
    """Lengths, and so `steepness` and `thickness`, are in units of the clouds' scale."""
    up = np.clip(height / top, 0.0, 1.0)
    excess = storm - TAPER * up * up
    gradient = steepness, 2.0 * TAPER * up / (top * thickness), (np.abs(excess) + 0.1) / FAR
    anvil = ramp(*ANVIL_TOPS, top) * ramp(*ANVIL_STORMS, storm + ANVIL_LOOK * steepness)
    anvil *= ramp(*ANVIL_HEIGHTS, up) ** 2
    side = excess / np.linalg.norm(gradient, axis=0) + ANVIL_SPREAD * anvil + LUMPS * lump
    lid = (
        top - HEADROOM - DOME * ramp(*DOME_STORMS, storm) - height
    ) * thickness + LID_LUMPS * LUMPS * lump
    return np.asarray(np.minimum(side, lid) / DEPTH)
