"""The frame at low. It shares its passes' libraries with `frame_graph.py`, but not their order."""

import math
from dataclasses import dataclass
from functools import partial

import moderngl
import numpy as np

from noisescape.render import water
from noisescape.render.clouds.march import CloudBuffers, MarchedRays, march_clouds, resolve_clouds
from noisescape.render.frame_graph import Passes, light_of_the_sky, with_solid_shadows
from noisescape.render.g_buffer import GBuffer
from noisescape.render.gl.device import MULTIPLY, TRANSMIT, Device
from noisescape.render.gl.targets import HALF
from noisescape.render.lava import draw_lava
from noisescape.render.lighting import Lighting
from noisescape.render.software import scissor
from noisescape.render.software.culling import OcclusionCulling
from noisescape.render.software.scissor import NOWHERE, rows_between
from noisescape.render.software.skyline import redraw_skyline
from noisescape.render.software.tiled_ground import TiledGround
from noisescape.render.solids.passes import Solids, draw_solids
from noisescape.render.terrain.occluders import Occluders, shrink_depth
from noisescape.render.view import FAR_PLANE, View
from noisescape.render.weather import draw_weather
from noisescape.world.cdlod.chunks import Integers
from noisescape.world.forest.scatter import SHADOW_MARGIN_M
from noisescape.world.frame import Frame

ABOVE_HORIZON = 0.04  # waves shift a reflection no further above the horizon than this slope


@dataclass(frozen=True)
class SeaLight(water.Reflection):
    """What shaders/passes/software/sea_light.frag draws."""

    seaHaze: moderngl.Texture


class LowPath:
    """Keeps the ground's tiles, and what the last frames found to be hidden."""

    def __init__(self, passes: Passes) -> None:
        self._passes, self._device = passes, passes.device
        self._ground = TiledGround(passes.device, passes.terrain)
        self._culling = OcclusionCulling(passes.device)
        self._occluders: Occluders | None = None
        self._view: View | None = None
        self.triangles = 0  # of ground in the last frame, once hidden chunks had been left out
        self.outdated = False  # whether any tile was shaded before the settings last changed

    def drew(self, view: View) -> bool:
        return view is self._view

    def draw_land(self, view: View, solids: Solids, buffer: GBuffer) -> None:
        passes, device, frame = self._passes, self._device, view.frame
        measure, attempt = passes.measure, passes.attempt
        surface, scene, cloudy = buffer.surface, buffer.colour, partial(scissor.cloud_rows, frame)
        shown = self._culling.shown(view)
        self._view, self.triangles = view, 2 * len(shown) * frame.quality.grid**2

        # The caches, each kept up within a budget.
        lighting = light_of_the_sky(passes, view)
        with measure("ground"):
            self.outdated = self._ground.shade_tiles(view, lighting)
        with measure("plume"):
            plumes = attempt("plume", partial(passes.plumes.update, view, lighting)) or ()

        # The clouds go first, and stop at the last frame's ground: one core then shades the
        # ground's vertices while the others march.
        if self._occluders is None or view.history.last is None:
            self._ground.draw(view, lighting, shown, buffer)
            self._occluders = shrink_depth(device, view, surface)
        with measure("clouds"):
            shader = "passes/software/cloud_march.frag"
            rays = march_clouds(device, view, lighting, self._occluders, shader, cloudy)
        with measure("water"):
            sea_light = _light_sea(device, view, lighting, rays)
        with measure("terrain"):
            self._ground.draw(view, lighting, shown, buffer)
            self._occluders = shrink_depth(device, view, surface)
            redraw_skyline(device, view, buffer)
            self._culling.ask(view, lighting.horizons, self._occluders)
        with measure("ground"):
            self._ground.shade_cliffs(view, lighting, buffer)
        with measure("clouds"):
            clouds = resolve_clouds(device, view, lighting, rays, cloudy)
        with measure("rivers"):
            water.draw_rivers(device, view, lighting, surface, 0, scene)
        with measure("lava"):
            if (flows := scissor.lava_box(frame)) != NOWHERE:
                draw_lava(device, view, lighting, surface, scene, flows)
        with measure("water"):
            sea = "passes/software/sea.frag", rows_between(frame, -math.inf, 0.0)
            water.draw_sea(device, view, lighting, surface, sea_light, scene, *sea)
        nearest = _nearest_plant(frame, shown)
        with measure("outcrops"):
            if nearest <= frame.quality.outcrop_reach_m and (rocks := passes.outcrops.place(view)):
                plain = "passes/software/outcrop.frag", lighting
                hdr, mist = frame.quality.hdr, frame.settings.weather.mist
                passes.outcrops.draw(view, rocks, buffer.solids, *plain, HDR=hdr, MIST=mist)
        with measure("forest"):
            if nearest <= frame.quality.forest_reach_m:
                attempt("forest", partial(self._draw_forest, view, lighting, buffer))
        if solids.drawn:
            with measure("models"):
                self._draw_models(view, lighting, solids, buffer)
        with measure("clouds"):
            _composite_clouds(device, view, lighting, clouds, buffer)
        with measure("sky"):
            backdrop = clouds.skyBackdrop
            passes.sky.draw(view, lighting.atmosphere, backdrop, scene, scissor.sky_rows(frame))
        with measure("plume"):
            attempt("plume", partial(passes.plumes.draw, view, lighting, clouds, plumes, scene))
        draw_weather(device, view, lighting, clouds, scene)

    def forget(self) -> None:
        self._ground.cache.forget()

    def release(self) -> None:
        self._ground.release()
        self._culling.release()

    def _draw_forest(self, view: View, lighting: Lighting, buffer: GBuffer) -> None:
        if plants := self._passes.forest.place(view, lighting):
            self._passes.forest.draw(view, lighting, plants, buffer.solids)

    def _draw_models(self, view: View, lighting: Lighting, solids: Solids, buffer: GBuffer) -> None:
        """Their shadows are a pass of their own, so that a frame with no models pays nothing."""
        device, shadowed = (
            self._device,
            with_solid_shadows(self._passes, view, lighting, solids),
        )
        if solids.casting:
            device.begin(buffer.colour, depth_test=">", blend=MULTIPLY)
            inputs = view, shadowed, buffer.surface, FAR_PLANE
            hdr = view.frame.quality.hdr
            device.fill_plane("passes/software/model_shadows.frag", *inputs, HDR=hdr)
        draw_solids(device, view, shadowed, solids, buffer)


def _light_sea(device: Device, view: View, lighting: Lighting, clouds: MarchedRays) -> SeaLight:
    """The sea reflects the sky and the last frame's clouds, but no land."""
    frame, settings, size = view.frame, view.frame.settings, water.reflection_size(view)
    target = device.targets.get("sea light", size, (HALF, HALF))
    rows = scissor.scaled(rows_between(frame, -math.inf, ABOVE_HORIZON), frame.size, size, margin=1)
    inputs = clouds, view, lighting, {"seaWaves": settings.water.waves}, FAR_PLANE
    device.begin(target, scissor=rows)
    device.fill_plane("passes/software/sea_light.frag", *inputs, MIST=settings.weather.mist)
    return SeaLight(*target.textures)


def _composite_clouds(
    device: Device, view: View, lighting: Lighting, clouds: CloudBuffers, buffer: GBuffer
) -> None:
    frame = view.frame
    if (rows := scissor.clouded_ground_rows(frame)) != NOWHERE:
        inputs = view, lighting, buffer.surface, clouds, FAR_PLANE
        device.begin(buffer.colour, blend=TRANSMIT, scissor=rows)
        defines = {"SHAFT_STEPS": 0, "HDR": frame.quality.hdr}
        device.fill_plane("passes/software/cloud_overlay.frag", *inputs, **defines)


def _nearest_plant(frame: Frame, shown: Integers) -> float:
    """At least so many metres to any plant in view. One may lean in from ground that is not."""
    if not len(shown):
        return frame.clearance
    size = float(frame.chunks.size[shown[0]])
    corner = frame.chunks.index[shown[0]] * size - frame.camera.position[::2]
    gap = math.hypot(*np.maximum(np.abs(corner + size / 2) - size / 2, 0.0))
    return math.hypot(max(gap - SHADOW_MARGIN_M, 0.0), frame.clearance)
