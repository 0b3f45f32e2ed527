"""Coarse surveys of the ground round the camera, from which `collision.py` works."""

import math
from dataclasses import dataclass

import numpy as np

from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground, Steps, finished

SPACING_M = 64.0
CELLS = 8  # along a patch's side
APRON_CELLS = 6  # ground is looked for this far to the side
EYE_HEIGHT_M = 2.0
MOST_KEPT = 32
LEAD_FRAMES = 20  # a scout starts on a patch about this long before the camera gets there
CALM_FRAMES = 4  # but not until the ground has stopped changing

_Key = tuple[Ground, int, int, bool]


@dataclass(frozen=True, eq=False)
class Patch:
    """Heights on a grid, indexed (east, south), with a ceiling for the ground near each."""

    x: Array
    z: Array
    heights: list[list[float]]
    ceilings: Array
    highest: float


_kept: dict[_Key, Patch] = {}  # oldest first


def patch_at(ground: Ground, x: float, z: float, bare: bool = False) -> Patch:
    """A `bare` one costs a third as much. It has the base's heights, and higher ceilings."""
    key = _key(ground, x, z, bare)
    return _kept.get(key) or finished(_surveyed(key))


def forget_patches() -> None:
    _kept.clear()


class Scout:
    """Surveys the patch that the camera is heading for, a step in each frame."""

    def __init__(self) -> None:
        self._ground: Ground | None = None
        self._calm_frames, self._was_at = 0, (0.0, 0.0)
        self._steps: Steps[Patch] | None = None

    def look_ahead(self, ground: Ground, x: float, z: float, work: bool) -> bool:
        """Call it once a frame, with whether there is time to `work`. True if it did."""
        (last_x, last_z), self._was_at = self._was_at, (x, z)
        if ground is not self._ground:
            self._ground, self._calm_frames, self._steps = ground, 0, None
        self._calm_frames += 1
        if not work:
            return False
        if self._steps is None:
            east, south = LEAD_FRAMES * (x - last_x), LEAD_FRAMES * (z - last_z)
            keys = (_key(ground, x + east, z + south, bare) for bare in (True, False))
            key = next((each for each in keys if each not in _kept), None)
            jumped = math.hypot(east, south) > CELLS * SPACING_M
            if jumped or self._calm_frames <= CALM_FRAMES or key is None:
                return False
            self._steps = _surveyed(key)
        try:
            next(self._steps)
        except StopIteration:
            self._steps = None
        return True


def _key(ground: Ground, x: float, z: float, bare: bool) -> _Key:
    side = CELLS * SPACING_M
    return ground, math.floor(x / side), math.floor(z / side), bare


def _surveyed(key: _Key) -> Steps[Patch]:
    ground, column, row, bare = key
    steps = np.arange(-APRON_CELLS, CELLS + APRON_CELLS + 1)
    x, z = (column * CELLS + steps) * SPACING_M, (row * CELLS + steps) * SPACING_M
    survey = yield from ground.survey_steps(x[:, None], z, 2 * SPACING_M, bare)
    # White noise is a step at every octave, so a grid may miss the corner of a far longer one.
    missed_m = (16 if ground.recipe.terrain.basis == "white" else 2) * SPACING_M
    missed_m = math.inf if bare else missed_m
    ceilings = survey.surface + ground.detail_bound(survey.relief, below_m=missed_m) + EYE_HEIGHT_M
    patch = _kept[key] = Patch(
        survey.x[:, 0], survey.z[0], survey.surface.tolist(), ceilings, float(ceilings.max())
    )
    for stale in list(_kept)[:-MOST_KEPT]:
        _kept.pop(stale, None)
    return patch
