"""Trees and boulders: set on the ground by the GPU, and drawn as models or as impostors."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import moderngl
import numpy as np
from numpy.typing import NDArray

from noisescape.render.forest.ground_cover import GroundCover
from noisescape.render.forest.impostors import ImpostorAtlas
from noisescape.render.forest.shadows import TreeShadows
from noisescape.render.forest.sieve import Sieve
from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import FLOAT, Target
from noisescape.render.gl.uniforms import Source, Uniforms, Vec2
from noisescape.render.lighting import Lighting
from noisescape.render.sky import Atmosphere, Sun
from noisescape.render.terrain.chunks import ChunkList, Surface, solid_target
from noisescape.render.terrain.shape import shape_defines
from noisescape.render.view import View
from noisescape.world.cdlod.chunks import Integers
from noisescape.world.forest.foliage import material_sheet
from noisescape.world.forest.models import ALL_QUADS, models
from noisescape.world.forest.scatter import SHADOW_MARGIN_M, Places, poisson_tile
from noisescape.world.frame import Frame
from noisescape.world.quality import Quality
from noisescape.world.sky.wind import wind_at

PLANTS_PER_ROW = 128
ROWS_AT_A_TIME = 64  # the plants' textures grow by this many
SWAY_PERIOD_S = 24.0


def prepare() -> None:
    """Builds the models, textures and Poisson tile early, to avoid a hitch at the first trees."""
    models()
    material_sheet()
    poisson_tile()


@dataclass(frozen=True)
class Plants(Uniforms):
    """What shaders/passes/forest/plant.glsl reads: a texel of each texture for each plant."""

    plantStances: moderngl.Texture
    plantKeyLights: moderngl.Texture
    plantSkyLights: moderngl.Texture
    plantAirs: moderngl.Texture
    plantSlopes: moderngl.Texture
    modelReach: float


@dataclass(frozen=True)
class Sway(Uniforms):
    """The wind in trees and grass."""

    windVelocity: Vec2
    swayPhase: float


class Batch(NamedTuple):
    """The plants of one frame, near to far, and all that their draws read."""

    atlas: ImpostorAtlas
    inputs: tuple[Source, ...]
    quality: Quality
    places: Places
    near: int  # the first `near` plants may be close enough to be drawn as models


class Forest:
    """Places every plant anew each frame. It keeps the models, and which places are bare."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._atlas: ImpostorAtlas | None = None
        self._sieve: Sieve | None = None
        self._shadows = TreeShadows(device)
        self._cover = GroundCover(device)
        self._rows = ROWS_AT_A_TIME
        self._count = 0
        self._warm = False

    def draw(
        self,
        view: View,
        lighting: Lighting,
        chunks: ChunkList,
        shown: Integers,
        surface: Surface,
        scene: Target,
    ) -> None:
        """`shown` are the rows of the chunks whose ground was drawn."""
        frame, sun = view.frame, lighting.atmosphere.sun
        detailed = frame.quality.forest_models_m > 0.0  # or else there are only impostors
        if not detailed and _nearest_plant(frame, shown) > frame.quality.forest_reach_m:
            return
        warm = self._warm or not detailed or view.history.still > 0
        self._warm |= not warm
        solid = solid_target(self._device, surface, scene)
        shadow, shadowed = self._shadows.aim(frame, sun), 0
        if batch := self._plant(view, lighting, sun, chunks):
            shadowed = _count_within(batch.places, shadow.reach) if shadow.shadowStrength else 0
            if not warm:
                # Run every shader once now, invisibly, to avoid a hitch on nearing the ground.
                batch = batch._replace(near=max(batch.near, 1))
                shadowed = min(max(shadowed, batch.near + 1), len(batch.places))
            if shadowed:
                self._shadows.begin()
                self._draw_impostors(batch, range(shadowed), CASTING=1, MASK=1)
                self._shadows.shade_ground(view, shadow, scene, lighting, surface)
            self._draw_plants(batch, shadowed, solid, masked=False)
        if frame.quality.cover_cells:
            shadow = shadow if shadowed else replace(shadow, shadowStrength=0.0)
            self._cover.draw(frame, (view, lighting, chunks, shadow, _sway(frame)), solid, warm)

    def draw_mask(
        self, view: View, atmosphere: Atmosphere, chunks: ChunkList, output: Target
    ) -> None:
        """Paints the plants yellow, for the mask view."""
        if batch := self._plant(view, atmosphere, atmosphere.sun, chunks):
            self._draw_plants(batch, 0, output, masked=True)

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
        self._cover.release()
        if self._atlas:
            self._atlas.release()
        if self._sieve:
            self._sieve.release()
        self._atlas = self._sieve = None

    def _plant(self, view: View, light: Source, sun: Sun, chunks: ChunkList) -> Batch | None:
        """Scatters sites, and has the GPU choose what stands at each. None if there are none."""
        frame, quality, forest = view.frame, view.frame.quality, view.frame.settings.forest
        self._count = 0
        if not (forest.trees or forest.boulders):
            return None
        self._sieve = self._sieve or Sieve(self._device)
        places = self._sieve.places(frame)
        if not len(places):
            return None
        near = _bring_forward(frame, places, quality.forest_models_m)
        atlas = self._atlas = self._atlas or ImpostorAtlas(self._device)
        plants = self._fill_plants(view, light, chunks, places)
        rows = math.ceil(len(places) / PLANTS_PER_ROW)
        self._sieve.ask(frame, places, self._device.targets["plants"], rows)
        shadow = self._shadows.aim(frame, sun)
        inputs = view, light, atlas.models, plants, shadow, _sway(frame)
        return Batch(atlas, inputs, quality, places, near)

    def _fill_plants(self, view: View, light: Source, chunks: ChunkList, places: Places) -> Plants:
        device, frame, settings = self._device, view.frame, view.frame.settings
        rows = math.ceil(len(places) / PLANTS_PER_ROW)
        self._rows = max(self._rows, ROWS_AT_A_TIME * math.ceil(rows / ROWS_AT_A_TIME))
        size, used = (PLANTS_PER_ROW, self._rows), (0, 0, PLANTS_PER_ROW, rows)
        source = device.targets.get("places", size, (FLOAT,)).texture
        target = device.targets.get("plants", size, (FLOAT,) * 5)
        self._count = len(places)
        padded = places.tobytes().ljust(rows * PLANTS_PER_ROW * places[0].nbytes, b"\0")
        with device.timer:
            source.write(padded, used)
        own = {
            "places": source,
            "forestTrees": settings.forest.trees,
            "forestHeight": settings.forest.height,
            "forestBoulders": settings.forest.boulders,
            "forestWhole": frame.quality.forest_whole_m,
            "forestReach": frame.quality.forest_reach_m,
        }
        device.begin(target, viewport=used)
        device.fill(
            "passes/forest/place.frag",
            *(view, light, chunks, own),
            LIT=frame.view != "mask",
            MIST=settings.weather.mist,
            **shape_defines(settings),
        )
        stances, keys, skies, airs, slopes = target.textures
        return Plants(stances, keys, skies, airs, slopes, frame.quality.forest_models_m)

    def _draw_plants(self, batch: Batch, shadowed: int, target: Target, masked: bool) -> None:
        near, shadowed = batch.near, max(shadowed, batch.near)
        self._device.begin(target, depth_test="<", write_depth=True)
        if near:
            shaders = "passes/forest/model.vert", "passes/forest/model.frag"
            program = self._device.programs.get(
                *shaders, PLANTS_PER_ROW=PLANTS_PER_ROW, MASK=masked
            )
            program.draw(
                batch.inputs, (), batch.atlas.quads.covering(ALL_QUADS), 6 * ALL_QUADS, near
            )
        if batch.quality.forest_models_m:
            self._draw_impostors(batch, range(near), MASK=masked, SHADOWS=1, FADING=1)
            self._draw_impostors(batch, range(near, shadowed), MASK=masked, SHADOWS=1)
        self._draw_impostors(batch, range(shadowed, len(batch.places)), MASK=masked)

    def _draw_impostors(self, batch: Batch, plants: range, **switches: int) -> None:
        shaders = "passes/forest/impostor.vert", "passes/forest/impostor.frag"
        plain = {"CASTING": 0, "SHADOWS": 0, "FADING": 0, "HDR": batch.quality.hdr}
        defines = batch.atlas.defines | plain | switches
        program = self._device.programs.get(*shaders, PLANTS_PER_ROW=PLANTS_PER_ROW, **defines)
        if plants:
            inputs = *batch.inputs, {"firstPlant": plants.start}
            program.draw(inputs, (), batch.atlas.quads.covering(len(plants)), 6 * len(plants))


def _nearest_plant(frame: Frame, shown: Integers) -> float:
    """At least so many metres to any plant in view. One may lean in from ground that is not."""
    if not len(shown):
        return frame.clearance
    size = float(frame.chunks.size[shown[0]])
    corner = frame.chunks.index[shown[0]] * size - frame.camera.position[::2]
    gap = math.hypot(*np.maximum(np.abs(corner + size / 2) - size / 2, 0.0))
    return math.hypot(max(gap - SHADOW_MARGIN_M, 0.0), frame.clearance)


def _sway(frame: Frame) -> Sway:
    wind = wind_at(frame.settings.weather, frame.time)
    return Sway(wind.velocity, frame.time / SWAY_PERIOD_S % 1.0)


def _bring_forward(frame: Frame, places: Places, reach: float) -> int:
    """Moves the places that may need a model (near, and in view) to the front; counts them."""
    if frame.clearance > reach:
        return 0
    head = places[: _count_within(places, reach)]
    away = np.hypot(head[:, 0], head[:, 1])
    right, _, forward = frame.camera.axes()
    beside = np.abs(head[:, :2] @ right[::2]) - frame.tan_half_fov[0] * (head[:, :2] @ forward[::2])
    unseen = beside > frame.tan_half_fov[0] * abs(forward[1]) * reach + 20.0 * math.hypot(
        1, frame.tan_half_fov[0]
    )
    away[unseen] += reach
    head[:] = head[np.argsort(away)]
    return int((away < reach).sum())


def _count_within(places: Places, reach: float) -> int:
    """How many places there are up to the last one within `reach`."""
    within = np.flatnonzero(places[:, 0] ** 2 + places[:, 1] ** 2 < reach**2)
    return int(within[-1]) + 1 if len(within) else 0
