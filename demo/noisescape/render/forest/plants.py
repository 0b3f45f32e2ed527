"""Trees and boulders: set on the ground by the GPU, and drawn as models or as impostors."""

import math
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import moderngl
import numpy as np

from noisescape.render.forest import near
from noisescape.render.forest.impostors import ImpostorAtlas
from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import FLOAT, LONE_FLOAT, Target
from noisescape.render.gl.uniforms import Source, Uniforms, Vec2
from noisescape.render.solids.shadows import ShadowFrames, tree_cascade
from noisescape.render.terrain.shape import shape_defines
from noisescape.render.view import View
from noisescape.world.forest.models import corner_table, quads_below
from noisescape.world.forest.scatter import PLACES_PER_RUN, Runs, poisson_points, runs_in_view
from noisescape.world.forest.skins import skin_layers
from noisescape.world.frame import Frame
from noisescape.world.rock.blocks import block_table
from noisescape.world.sky.wind import wind_at

PLANTS_PER_ROW = 512
ROWS_AT_A_TIME = 64  # the plants' textures grow by this many
SWAY_PERIOD_S = 24.0
CLOSE_M = 600.0


def prepare() -> None:
    """Builds the models, textures and Poisson points early, to avoid a hitch at the first trees."""
    corner_table()
    skin_layers()
    block_table()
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
    plantAlbedos: moderngl.Texture
    modelReach: float
    forestHeight: float
    sway: Sway


class Placed(NamedTuple):
    """The plants of one frame, near to far."""

    plants: Plants
    runs: Runs
    atlas: ImpostorAtlas
    near: near.Near | None

    @property
    def places(self) -> int:
        return PLACES_PER_RUN * len(self.runs.rows)


class Forest:
    """Decides anew in each frame what stands at every place, so woods follow a key at once."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._atlas: ImpostorAtlas | None = None
        self._listed: Runs | None = None
        self._rows = ROWS_AT_A_TIME

    @property
    def atlas(self) -> ImpostorAtlas:
        self._atlas = self._atlas or ImpostorAtlas(self._device)
        return self._atlas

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
        atlas = self.atlas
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
        stances, keys, skies, airs, albedos = target.textures
        reach = quality.forest_models_m
        plants = Plants(stances, keys, skies, airs, albedos, reach, forest.height, sway_of(frame))
        return Placed(plants, runs, atlas, near.near_places(frame, runs))

    def cast_shadows(
        self, view: View, sun: Source, placed: Placed, frames: ShadowFrames, target: Target
    ) -> None:
        """The far cascade gets impostors that face the key light, and the near one gets models."""
        begin = partial(self._device.begin, target, depth_test="<", write_depth=True)
        begin(viewport=tree_cascade(target, near=False))
        count = placed.runs.places_within(frames.tree_reach_m)
        self._draw_impostors(view, placed, (sun, frames), range(count), CASTING=1, MASK=1)
        if placed.near and len(numbers := near.casters(view.frame, placed.near, frames)):
            listed = self._list("casting plants", numbers, 0.0, near.CASTING_DETAIL)
            begin(viewport=tree_cascade(target, near=True))
            ring = near.Ring(0, len(numbers), quads_below(near.CASTING_DETAIL))
            self._draw_models(placed, (view, frames, listed), [ring], "model_shadow", CASTING=1)

    def draw(self, view: View, light: Source, placed: Placed, target: Target) -> None:
        """In the mask view they are plain yellow. `light` must hold the solids' shadows."""
        frame, quality = view.frame, view.frame.quality
        masked = frame.view == "mask"
        shadowed = not (masked or quality.software)
        begin = partial(self._device.begin, target, depth_test="<", write_depth=True)
        if placed.near:
            numbers, rings = near.rings_in_view(frame, placed.near)
            listed = self._list(
                "near plants", numbers, quality.forest_detail_m, quality.forest_detail
            )
            begin()
            switches = {"CASTING": 0, "MASK": masked, "SOLID_SHADOWS": shadowed, "HDR": quality.hdr}
            self._draw_models(placed, (view, light, listed), rings, "model", **switches)
        begin()
        # Near impostors sway, take shadows and fade into models. Distant ones do none of that.
        close = placed.runs.places_within(CLOSE_M)
        switches = {"FADING": True, "SOLID_SHADOWS": shadowed}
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

    def _list(self, name: str, numbers: near.Numbers, full_m: float, most: float) -> Source:
        """Detail is 1 at `full_m`, and never over `most`."""
        texture = self._device.targets.get(name, (near.MOST_NEAR, 1), (LONE_FLOAT,)).texture
        self._device.write_rows(texture, numbers)
        return {"nearPlants": texture, "detailRange": (full_m, most)}

    def _draw_models(
        self,
        placed: Placed,
        inputs: tuple[Source, ...],
        rings: list[near.Ring],
        shader: str,
        **switches: int,
    ) -> None:
        shaders = "passes/forest/model.vert", f"passes/forest/{shader}.frag"
        defines = placed.atlas.defines | switches
        program = self._device.programs.get(*shaders, PLANTS_PER_ROW=PLANTS_PER_ROW, **defines)
        indices = placed.atlas.quads.covering(quads_below(1.0))
        for ring in rings:
            own = placed.atlas.models, placed.plants, {"firstNear": ring.first}
            program.draw((*inputs, *own), (), indices, 6 * ring.quads, ring.plants)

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
