"""The rivers in a square, as lines."""

import numpy as np
from contourpy import contour_generator

from noisescape.drainage.grid import Square
from noisescape.drainage.reaches import AREA, WIDTH, Links, Reach, X, Y, Z
from noisescape.progress import Report, silent
from noisescape.settings import Settings
from noisescape.world.drainage.base import stratified
from noisescape.world.terrain.batches import surveyed
from noisescape.world.terrain.dual import ONE, Array
from noisescape.world.terrain.ground import Ground
from noisescape.world.terrain.landform import RIVER_BED_M, across_river, wiggle_of
from noisescape.world.terrain.layers import Field

CANAL_CELL_M = 50.0  # of the grid on which the noise base's rivers are traced
BED_TOLERANCE_M = 0.5  # a bed that is this far below a canal's is the sea's
BANK_STEPS = 24  # to each side of a canal, in the search for its banks
BANK_WIDTHS = 2.0  # times rivers.width: how far that search goes


def rivers_in(settings: Settings, square: Square, report: Report = silent) -> list[Reach]:
    ground, sea = Ground.of(settings), settings.water.level
    if not settings.rivers.enabled:
        return []
    if ground.layout and settings.terrain.base == "drainage":
        links = _as_drawn(ground, ground.layout.links(square).within(square, -np.inf), report)
    else:
        links = _canals(ground, square, sea)
    return links.within(square, sea).reaches()


def _as_drawn(ground: Ground, links: Links, report: Report) -> Links:
    """The same links at the level of the drawn water, which is smoother than the network's."""
    names = np.concatenate([end[X] + 1j * end[Z] for end in links])
    places, numbers = np.unique(names, return_inverse=True)
    drawn = surveyed(ground, places.real, places.imag, report=report).surface
    heads, mouths = numbers.reshape(2, -1)
    # Beside another stream the drawn level may dip or rise. Levelling it off from above gives too
    # little there, and from below too much. The network's level is kept between the two.
    least, most, planned = drawn, drawn.copy(), np.empty_like(drawn)
    while (least[mouths] > least[heads]).any() or (most[mouths] > most[heads]).any():
        np.minimum.at(least, mouths, least[heads])
        np.maximum.at(most, heads, most[mouths])
    planned[mouths], planned[heads] = links.mouths[Y], links.heads[Y]
    levels = stratified(ground.recipe, planned * ONE)[0].clip(least, most)
    links.heads[Y], links.mouths[Y] = levels[heads], levels[mouths]
    return links


def _canals(ground: Ground, square: Square, sea: float) -> Links:
    """The noise base's rivers lie at the sea's level, along the zeros of a field."""
    x, z = (
        np.arange(low - low % CANAL_CELL_M, high + CANAL_CELL_M, CANAL_CELL_M, dtype=np.float64)
        for low, high in ((square.west, square.east), (square.north, square.south))
    )
    across = np.stack([_across(ground, x, np.full_like(x, south))[0] for south in z])
    # contourpy keeps higher ground on one side of every line, so that all run downstream.
    lines = [np.asarray(line)[::-1] for line in contour_generator(x, z, across).lines(0.0)]
    parts = []
    for line in lines:
        ends = _measured(ground, line[:, 0], line[:, 1], sea)
        wet = ends[WIDTH] > 0.0
        parts.append(Links(ends[:, :-1], ends[:, 1:]).take(wet[:-1] & wet[1:]))
    return Links.joined(parts)


def _across(ground: Ground, x: Array, z: Array) -> Array:
    river, *wiggles = ground.fields.sample(x, z, [Field.RIVER, Field.MEANDER, Field.RIPPLE])
    return across_river(river, wiggle_of(*wiggles))


def _measured(ground: Ground, x: Array, z: Array, sea: float) -> Array:
    """Ends of links. They have no width on dry land, or out at sea."""
    sideways = _across(ground, x, z)[1:]
    step = BANK_WIDTHS * ground.recipe.rivers.width / BANK_STEPS
    sideways *= step / (np.hypot(*sideways) + 1e-12)
    steps = np.arange(-BANK_STEPS, BANK_STEPS + 1)
    east, south = np.stack([x, z])[..., None] + sideways[..., None] * steps
    heights = surveyed(ground, east, south, 2.0 * step).height
    halves = heights[:, BANK_STEPS:], heights[:, BANK_STEPS::-1]
    wet_steps = sum(np.logical_and.accumulate(half < sea, axis=1).sum(axis=1) for half in halves)
    in_bed = np.abs(heights[:, BANK_STEPS] - RIVER_BED_M) < BED_TOLERANCE_M

    ends = np.empty((AREA + 1, len(x)))
    ends[X], ends[Y], ends[Z], ends[AREA] = x, sea, z, 0.0
    ends[WIDTH] = step * np.maximum(wet_steps - 1, 0) * in_bed
    return ends
