"""Trees and boulders: set on the ground by the GPU, and drawn as models or as impostors."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import moderngl
import numpy as np
from numpy.typing import NDArray

from noisescape.render.forest.impostors import ImpostorAtlas
from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import FLOAT, Target
from noisescape.render.gl.uniforms import Source, Uniforms, Vec2
from noisescape.render.solids.shadows import ShadowFrames
from noisescape.render.terrain.shape import shape_defines
from noisescape.render.view import View
from noisescape.world.forest.foliage import material_sheet
from noisescape.world.forest.models import ALL_QUADS, models
from noisescape.world.forest.scatter import PLACES_PER_RUN, Runs, poisson_points, runs_in_view
from noisescape.world.frame import Frame
from noisescape.world.sky.wind import wind_at

PLANTS_PER_ROW = 512
ROWS_AT_A_TIME = 64  # the plants' textures grow by this many
SWAY_PERIOD_S = 24.0
CLOSE_M = 600.0
WIDEST_CROWN_M = 20.0  # a tree this far outside the view may still reach into it


def prepare() -> None:
    """Builds the models, textures and Poisson points early, to avoid a hitch at the first trees."""
    models()
    material_sheet()
    poisson_points()


@dataclass(frozen=True)
class Sway(Uniforms):
    """The wind in trees and grass."""

    windVelocity: Vec2
    swayPhase: float


@dataclass(frozen=True)
class Plants(Uniforms):
    """What shaders/passes/forest/plant.glsl reads: a texel of each texture for each plant."""

    plantStances: moderngl.Texture
    plantKeyLights: moderngl.Texture
    plantSkyLights: moderngl.Texture
    plantAirs: moderngl.Texture
    plantSlopes: moderngl.Texture
    modelReach: float
    sway: Sway


class Placed(NamedTuple):
    """The plants of one frame, near to far."""

    plants: Plants
    runs: Runs
    atlas: ImpostorAtlas

    @property
    def places(self) -> int:
        return PLACES_PER_RUN * len(self.runs.rows)


class Forest:
    """Decides anew in each frame what stands at every place, so woods follow a key at once."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._atlas: ImpostorAtlas | None = None
        self._near = device.ctx.buffer(reserve=4, dynamic=True)
        self._listed: Runs | None = None
        self._rows = ROWS_AT_A_TIME

    def place(self, view: View, light: Source) -> Placed | None:
        """Has the GPU choose, set down and light what stands at each place. None if nothing can."""
        device, frame, settings = self._device, view.frame, view.frame.settings
        forest, quality = settings.forest, frame.quality
        if not (forest.trees or forest.boulders):
            return None
        runs = runs_in_view(frame, quality.forest_whole_m, quality.forest_reach_m)
        if not len(runs.rows):
            return None
        rows = math.ceil(PLACES_PER_RUN * len(runs.rows) / PLANTS_PER_ROW)
        self._rows = max(self._rows, ROWS_AT_A_TIME * math.ceil(rows / ROWS_AT_A_TIME))
        own = {
            **self._sources(runs),
            "runsOrigin": _from_camera(frame, runs.origin),
            "forestTrees": forest.trees,
            "forestHeight": forest.height,
            "forestBoulders": forest.boulders,
            "forestWhole": quality.forest_whole_m,
            "forestReach": quality.forest_reach_m,
        }
        atlas = self._atlas = self._atlas or ImpostorAtlas(device)
        target = device.targets.get("plants", (PLANTS_PER_ROW, self._rows), (FLOAT,) * 5)
        device.begin(target, viewport=(0, 0, PLANTS_PER_ROW, rows))
        device.fill(
            "passes/forest/place.frag",
            *(view, light, own),
            PLACES_PER_RUN=PLACES_PER_RUN,
            LIT=frame.view != "mask",
            MIST=settings.weather.mist,
            **shape_defines(settings),
        )
        stances, keys, skies, airs, slopes = target.textures
        plants = Plants(stances, keys, skies, airs, slopes, quality.forest_models_m, sway_of(frame))
        return Placed(plants, runs, atlas)

    def cast_shadows(
        self, view: View, sun: Source, placed: Placed, frames: ShadowFrames, target: Target
    ) -> None:
        """Draws the near plants' impostors, facing the key light."""
        self._device.clear(target)
        self._device.begin(target, depth_test="<", write_depth=True)
        count = placed.runs.places_within(frames.tree_reach_m)
        self._draw_impostors(view, placed, (sun, frames), range(count), CASTING=1, MASK=1)

    def draw(self, view: View, light: Source, placed: Placed, target: Target) -> None:
        """In the mask view they are plain yellow. `light` must hold the solids' shadows."""
        device, frame = self._device, view.frame
        masked, modelled = frame.view == "mask", frame.quality.forest_models_m > 0.0
        device.begin(target, depth_test="<", write_depth=True)
        if modelled:
            near = _near_places(frame, placed.runs)
            device.refill(self._near, near)
            shaders = "passes/forest/model.vert", "passes/forest/model.frag"
            device.programs.get(*shaders, PLANTS_PER_ROW=PLANTS_PER_ROW, MASK=masked).draw(
                (view, light, placed.atlas.models, placed.plants),
                ((self._near, "1i/i", "nearPlant"),),
                placed.atlas.quads.covering(ALL_QUADS),
                6 * ALL_QUADS,
                len(near),
            )
        # Near impostors sway, take shadows and fade into models. Distant ones do none of that.
        close = placed.runs.places_within(CLOSE_M)
        switches = {"FADING": modelled, "SOLID_SHADOWS": modelled and not masked}
        self._draw_impostors(view, placed, (light,), range(close), MASK=masked, **switches)
        if frame.quality.forest_reach_m > CLOSE_M:
            distant = range(close, placed.places)
            self._draw_impostors(view, placed, (light,), distant, MASK=masked, DISTANT=1)

    def forget(self) -> None:
        """Drops the impostors, which were baked by shaders that may since have been edited."""
        if self._atlas:
            self._atlas.release()
        self._atlas = None

    def release(self) -> None:
        self.forget()
        self._near.release()

    def _sources(self, runs: Runs) -> dict[str, moderngl.Texture]:
        """The textures that shaders/passes/forest/places.glsl reads, written when they change."""
        device, size = self._device, (PLANTS_PER_ROW // PLACES_PER_RUN, self._rows)
        listed = device.targets.get("place runs", size, (FLOAT,)).texture
        points = device.targets.get("Poisson points", (len(poisson_points()), 1), (FLOAT,)).texture
        if self._listed is None:
            device.write_rows(points, np.pad(poisson_points(), ((0, 0), (0, 2))).astype("f4"))
        if runs is not self._listed:
            self._listed = runs
            device.write_rows(listed, runs.rows)
        return {"placeRuns": listed, "poissonPoints": points}

    def _draw_impostors(
        self, view: View, placed: Placed, light: tuple[Source, ...], plants: range, **switches: int
    ) -> None:
        shaders = "passes/forest/impostor.vert", "passes/forest/impostor.frag"
        plain = {"CASTING": 0, "SOLID_SHADOWS": 0, "FADING": 0, "DISTANT": 0}
        defines = placed.atlas.defines | plain | switches | {"HDR": view.frame.quality.hdr}
        program = self._device.programs.get(*shaders, PLANTS_PER_ROW=PLANTS_PER_ROW, **defines)
        inputs = view, *light, placed.atlas.models, placed.plants, {"firstPlant": plants.start}
        if defines["DISTANT"]:
            program.draw(inputs, vertices=3 * len(plants))
        else:
            program.draw(inputs, (), placed.atlas.quads.covering(len(plants)), 6 * len(plants))


def sway_of(frame: Frame) -> Sway:
    wind = wind_at(frame.settings.weather, frame.time)
    return Sway(wind.velocity, frame.time / SWAY_PERIOD_S % 1.0)


def _from_camera(frame: Frame, point: Vec2) -> Vec2:
    return point[0] - frame.camera.position[0], point[1] - frame.camera.position[2]


def _near_places(frame: Frame, runs: Runs) -> NDArray[np.int32]:
    """The numbers of the places that may need a model, nearest first."""
    reach = frame.quality.forest_models_m
    if frame.clearance > reach:
        return np.empty(0, np.int32)
    offsets = runs.positions(runs.places_within(reach)) + _from_camera(frame, runs.origin)
    away = np.hypot(*offsets.T)
    near = np.flatnonzero(away < reach)
    # Only the side planes are tried, and the foot may be at any height within the reach.
    sides = np.array([[1.0, 0.0, frame.tan_half_fov[0]], [-1.0, 0.0, frame.tan_half_fov[0]]])
    normals = sides @ frame.camera.axes() / math.hypot(1.0, frame.tan_half_fov[0])
    inside = offsets[near] @ normals[:, ::2].T + reach * np.abs(normals[:, 1])
    near = near[inside.min(axis=1) > -WIDEST_CROWN_M]
    return np.asarray(near[np.argsort(away[near])], np.int32)
