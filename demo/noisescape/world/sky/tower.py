"""A cumulonimbus before its billows: the twin of shaders/clouds/tower.glsl, which explains it.

Lengths are in units of the clouds' scale. Points on the map are complex: east plus i times south.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.dual import straight_ramp as ramp

Points = NDArray[np.complex128]

CLUSTER_SCALES = 3.2
DEPTH = 0.45
LUMPS = (1.0, 0.42)
HEADROOM = 0.15
BANK_TAPER = 24.0
BANK_FAR = 1.2
WEAKEST_BANK = 0.2
COLUMN_STRAY = 0.3
COLUMN_UPWIND = 0.35
COLUMN_ROOM = 0.5 * CLUSTER_SCALES - 0.3
COLUMN_STORMS = (0.1, 0.9)
COLUMN_SHARES = (0.52, 0.92)
COLUMN_RADII = (0.52, 0.73)
COLUMN_FLARE = 0.8
COLUMN_SINKING = 2.0
ANVIL_COLUMNS = (0.82, 0.89)
ANVIL_TOPS = (3.8, 4.6)
ANVIL_RADIUS = 1.45
ANVIL_BUD = 0.4
ANVIL_BUDDING = 0.2
ANVIL_FUNNEL = (0.08, 0.25, 0.87)
ANVIL_STEM = (0.9, 0.25)
ANVIL_CAMBER = 0.035
ANVIL_RIM = 0.6
ANVIL_LUMPS = (0.2, 0.22)
ANVIL_FILLET = 0.2
ANVIL_FROST = (-0.15, 0.45)


class Column(NamedTuple):
    """That of the cell which each point is in. Places are from the middle of the cell."""

    place: Points  # of the point
    axis: Points
    storm: Array  # on the axis


def bank_shape(storm: Array, steepness: Array, up: Array, tallness: Array) -> Array:
    share = up / tallness
    excess = storm - BANK_TAPER * share**4
    gradient = steepness, 4.0 * BANK_TAPER * share**3 / tallness, (np.abs(excess) + 0.1) / BANK_FAR
    below = tallness * (np.maximum(storm, WEAKEST_BANK) / BANK_TAPER) ** 0.25 - up
    below += np.minimum(storm, 0.0)
    return np.asarray(np.minimum(excess / np.linalg.norm(gradient, axis=0), below))


def cumulonimbus(
    bank: Array, column: Column, lump: Array, up: Array, top: Array, tallness: Array
) -> tuple[Array, Array]:
    """The density, and how icy the cloud is."""
    place, axis, storm = column
    share = np.interp(storm, COLUMN_STORMS, COLUMN_SHARES)
    height = share * tallness
    radius = np.minimum(np.interp(storm, COLUMN_STORMS, COLUMN_RADII), 0.5 * height)
    room = COLUMN_ROOM - np.maximum(np.abs(place.real), np.abs(place.imag))
    body = np.minimum(_column_shape(np.abs(place - axis), up, height, radius), room)
    body += COLUMN_SINKING * np.minimum(storm - COLUMN_STORMS[0], 0.0)
    body = np.maximum(bank, body) + np.where(lump < 0.0, *LUMPS) * lump

    spread = ramp(*ANVIL_COLUMNS, share) * ramp(*ANVIL_TOPS, top)
    spreading = ramp(*ANVIL_STEM, height - up)
    aside = np.abs(place - (1.0 - spread * spreading) * axis) - ANVIL_LUMPS[1] * lump
    rim = (1.0 - spread) * ANVIL_BUD * radius + spread * ANVIL_RADIUS
    budded = ramp(0.0, ANVIL_BUDDING, spread)
    anvil = _anvil_shape(aside, height - up + ANVIL_LUMPS[0] * lump, rim)
    anvil -= CLUSTER_SCALES * (1.0 - budded) ** 2
    icy = budded * spreading * ramp(*ANVIL_FROST, anvil - body) * ramp(0.0, 1.0, aside / rim)
    fillet = ANVIL_FILLET * ramp(4.0 * ANVIL_FILLET, 0.0, np.abs(body - anvil)) ** 2
    joined = np.maximum(body, anvil) + spread * fillet * ramp(0.0, 1.0, (height - up) / radius)
    return np.minimum(joined, tallness - HEADROOM - up + ANVIL_LUMPS[0] * lump) / DEPTH, icy


def _column_shape(aside: Array, up: Array, height: Array, radius: Array) -> Array:
    shoulder = height - radius
    foot = 1.0 + COLUMN_FLARE * ramp(1.0, 0.0, up / shoulder) ** 2
    return np.asarray(radius * foot - np.hypot(aside, np.maximum(up - shoulder, 0.0)))


def _anvil_shape(aside: Array, below: Array, radius: Array) -> Array:
    depth = np.polyval(ANVIL_FUNNEL[::-1], ramp(1.0, 0.0, aside / radius))
    below = below - ANVIL_CAMBER * aside * aside
    return np.asarray(np.minimum(np.minimum(below, depth - below), ANVIL_RIM * (radius - aside)))
