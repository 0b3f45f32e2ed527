"""Trees and boulders: set on the ground by the GPU, and drawn as models or, far off, sprites."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from noisescape.render.anchors import ground_defines
from noisescape.render.device import Device
from noisescape.render.nursery import Nursery
from noisescape.render.programs import Uniforms
from noisescape.render.targets import FLOAT, Target
from noisescape.render.tree_shadows import TreeShadows
from noisescape.render.uniforms import derived_seed
from noisescape.world.foliage import material_sheet
from noisescape.world.frame import Frame
from noisescape.world.plants import ALL_QUADS, models
from noisescape.world.scatter import Places, places_in_view, poisson_tile
from noisescape.world.wind import wind_at


class Effort(NamedTuple):
    """What a quality tier spends. Distances are from the camera."""

    models_m: float
    whole_m: float  # beyond this the forest is thinned
    reach_m: float
    shadow_map: int
    shadow_ceiling_m: float  # from higher above the ground, trees cast no shadows


EFFORTS = {
    "medium": Effort(55.0, 500.0, 3200.0, 512, 130.0),
    "high": Effort(85.0, 930.0, 5000.0, 1024, 210.0),
    "ultra": Effort(130.0, 2000.0, 8000.0, 2048, 1200.0),
}

PLANTS_PER_ROW = 128
ROWS_AT_A_TIME = 64  # the table of plants grows by this many
SWAY_PERIOD_S = 24.0


def prepare() -> None:
    """Caches the models and places that the first trees would otherwise wait for."""
    models()
    material_sheet()
    poisson_tile()


class Forest:
    """Holds nothing from frame to frame but the models."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._nursery: Nursery | None = None
        self._shadows = TreeShadows(device)
        self._rows = ROWS_AT_A_TIME
        self._count = 0
        self._warm = False

    def draw(self, frame: Frame, uniforms: Uniforms, target: Target) -> None:
        """Draws into the shaded scene, or in the mask view paints them yellow."""
        forest, effort = frame.settings.forest, EFFORTS.get(frame.quality.name)
        self._count = 0
        if effort is None or not (forest.trees or forest.boulders):
            return
        places = places_in_view(frame, derived_seed(frame, 11), effort.whole_m, effort.reach_m)
        if not len(places):
            return
        near = _bring_forward(frame, places, effort.models_m)
        nursery = self._nursery = self._nursery or Nursery(self._device)
        uniforms = uniforms | nursery.uniforms
        uniforms |= {
            "forestWhole": effort.whole_m,
            "forestReach": effort.reach_m,
            "modelReach": effort.models_m,
            "windVelocity": wind_at(frame.settings.weather, frame.time).velocity,
            "swayPhase": frame.time / SWAY_PERIOD_S % 1.0,
        }
        self._plant(frame, uniforms, places)

        masked, shadows = frame.view == "mask", self._shadows
        reach = shadows.aim(frame, uniforms, effort.shadow_map, effort.shadow_ceiling_m)
        shadowed = 0 if masked or not reach else _count_within(places, reach)
        if not self._warm and not masked:
            # Using every shader once now, to no effect, spares a stall on first coming down.
            self._warm, near = True, max(near, 1)
            shadowed = min(max(shadowed, near + 1), len(places))
        if shadowed:
            shadows.begin()
            self._sprites(nursery, uniforms, range(shadowed), CASTING=1, MASK=1)
            shadows.lay_on_ground(uniforms, target)

        self._device.begin(target, depth_test="<", write_depth=True)
        if near:
            self._models(nursery, uniforms, near, masked)
        shadowed = max(shadowed, near)
        self._sprites(nursery, uniforms, range(near), MASK=masked, SHADOWS=1, FADING=1)
        self._sprites(nursery, uniforms, range(near, shadowed), MASK=masked, SHADOWS=1)
        self._sprites(nursery, uniforms, range(shadowed, len(places)), MASK=masked)

    def read(self) -> NDArray[np.float64]:
        """Reads back what was last drawn: rows of offset from the camera, height and model."""
        if not self._count:
            return np.empty((0, 5))
        stances, keys = (
            np.frombuffer(texture.read(), np.float32).reshape(-1, 4)[: self._count]
            for texture in self._device.targets["plants"].textures[:2]
        )
        return np.column_stack([stances, keys[:, 3]])[stances[:, 3] > 0.0].astype(float)

    def release(self) -> None:
        self._shadows.release()
        if self._nursery:
            self._nursery.release()

    def _plant(self, frame: Frame, uniforms: Uniforms, places: Places) -> None:
        """Fills the table that shaders/forest/plant.glsl reads."""
        device, rows = self._device, math.ceil(len(places) / PLANTS_PER_ROW)
        self._rows = max(self._rows, ROWS_AT_A_TIME * math.ceil(rows / ROWS_AT_A_TIME))
        size, used = (PLANTS_PER_ROW, self._rows), (0, 0, PLANTS_PER_ROW, rows)
        source = device.targets.get("places", size, (FLOAT,)).texture
        table = device.targets.get("plants", size, (FLOAT,) * 5)
        self._count = len(places)
        padded = places.tobytes().ljust(rows * PLANTS_PER_ROW * places[0].nbytes, b"\0")
        with device.timer:
            source.write(padded, used)
        device.begin(table, viewport=used)
        device.fill(
            "forest/place.frag",
            uniforms | {"places": source},
            LIT=frame.view != "mask",
            MIST=frame.settings.weather.mist,
            **ground_defines(frame),
        )
        names = "plantStances", "plantKeyLights", "plantSkyLights", "plantAirs", "plantSlopes"
        uniforms |= zip(names, table.textures, strict=True)

    def _models(self, nursery: Nursery, uniforms: Uniforms, count: int, masked: bool) -> None:
        program = self._device.programs.get(
            "forest/model.vert",
            "forest/model.frag",
            PLANTS_PER_ROW=PLANTS_PER_ROW,
            MASK=masked,
        )
        program.draw(uniforms, (), nursery.quads(ALL_QUADS), 6 * ALL_QUADS, count)

    def _sprites(self, nursery: Nursery, uniforms: Uniforms, plants: range, **on: int) -> None:
        defines = nursery.defines | {"CASTING": 0, "SHADOWS": 0, "FADING": 0} | on
        program = self._device.programs.get(
            "forest/sprite.vert", "forest/sprite.frag", PLANTS_PER_ROW=PLANTS_PER_ROW, **defines
        )
        if plants:
            first = {"firstPlant": plants.start}
            program.draw(uniforms | first, (), nursery.quads(len(plants)), 6 * len(plants))


def _bring_forward(frame: Frame, places: Places, reach: float) -> int:
    """Sorts the nearest places, with those that may need a model first, and counts those."""
    if frame.clearance > reach:
        return 0
    head = places[: _count_within(places, reach)]
    away = np.hypot(head[:, 0], head[:, 1])
    right, _, forward = frame.camera.axes()
    beside = np.abs(head[:, :2] @ right[::2]) - frame.lens[0] * (head[:, :2] @ forward[::2])
    unseen = beside > frame.lens[0] * abs(forward[1]) * reach + 20.0 * math.hypot(1, frame.lens[0])
    away[unseen] += reach
    head[:] = head[np.argsort(away)]
    return int((away < reach).sum())


def _count_within(places: Places, reach: float) -> int:
    """How many places there are up to the last one within `reach`."""
    within = np.flatnonzero(places[:, 0] ** 2 + places[:, 1] ** 2 < reach**2)
    return int(within[-1]) + 1 if len(within) else 0
