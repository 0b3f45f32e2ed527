"""Turns a `Frame` into a picture. The window, stills, videos, benchmarks and tests all come here.

`_draw_land` is the frame graph: each pass takes the results of earlier ones, and returns its own.
"""

import math
from collections.abc import Callable
from functools import partial

import moderngl
import numpy as np
from numpy.typing import NDArray
from PIL import Image

from noisescape import paths
from noisescape.render import caves, lava, upscaling, water
from noisescape.render.adaptation import Adaptation
from noisescape.render.bloom import bloom
from noisescape.render.camera.history import History
from noisescape.render.camera.scissor import union
from noisescape.render.clouds.layer import cloud_layer
from noisescape.render.clouds.march import composite_clouds, march_clouds, peak_rows, resolve_clouds
from noisescape.render.clouds.shadows import CloudShadows
from noisescape.render.effects import OptionalEffects
from noisescape.render.forest.plants import Forest
from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import BYTE, HALF, Target
from noisescape.render.lighting import Lighting
from noisescape.render.plume import Plumes, cast_shadows
from noisescape.render.shadows import HorizonMaps
from noisescape.render.sky import Sky
from noisescape.render.steam import Steam
from noisescape.render.terrain.chunks import Terrain
from noisescape.render.terrain.clipmap import ClipmapAtlas
from noisescape.render.terrain.culling import OcclusionCulling
from noisescape.render.terrain.deferred import shade_pixels
from noisescape.render.terrain.early_z import mask_ground
from noisescape.render.terrain.occluders import Occluders, shrink_depth
from noisescape.render.terrain.skyline import redraw_skyline
from noisescape.render.view import View, view_of
from noisescape.world.frame import Frame
from noisescape.world.quality import Size

THUMBNAIL_SIZE = (192, 108)


class Renderer:
    """The passes, in order, and the caches that they keep from frame to frame."""

    def __init__(
        self,
        ctx: moderngl.Context,
        report_loss: Callable[[str], None] | None = None,
        device: Device | None = None,
    ) -> None:
        """With `report_loss`, an optional effect that does not compile is reported and left out."""
        self.device = device = device or Device(ctx)
        self.timer = device.timer
        self._effects = OptionalEffects(report_loss)
        self._sky = Sky(device)
        self._horizons = HorizonMaps(device)
        self._cloud_shadows = CloudShadows(device)
        self.base = ClipmapAtlas(device)
        self._terrain = Terrain(device)
        self._culling = OcclusionCulling(device)
        self._forest = Forest(device)
        self._plumes = Plumes(device)
        self._steam = Steam(device)
        self._adaptation = Adaptation(device)
        with Image.open(paths.ASSETS / "blue_noise.png") as tile:
            self._blue_noise = ctx.texture(tile.size, 1, tile.tobytes())
        self._last: View | None = None
        self._occluders: Occluders | None = None
        self._picture = device.targets.get("black", (1, 1))
        self.catching_up = False  # whether outdated tiles are being stood in for

    def draw(self, frame: Frame) -> None:
        """Draws the next frame of a flight, with whatever the caches hold so far."""
        history = History()
        if last := self._last:
            history = last.history.advanced(last.frame, frame)
        self._draw(frame, history)

    def settle(self, frame: Frame, progress: Callable[[int, int], None] | None = None) -> None:
        """Draws a still: repeats one frame until it converges. Earlier frames leave no trace."""
        self._forget()
        self._adaptation.forget()
        count = frame.quality.still_frames if frame.view == "shaded" else 1
        for index in range(count):
            self._draw(frame, History(index, frame if index else None, still=index + 1))
            self.finish()  # or the frames would reach the GPU as one long batch
            if progress:
                progress(index + 1, count)

    def _draw(self, frame: Frame, history: History) -> None:
        self.timer.begin_frame()
        self.catching_up = False
        gain = self._adaptation.gain(frame, at_once=history.still > 0)
        view = view_of(frame, history, self._blue_noise, self.base.update(frame), gain)
        targets = self.device.targets
        if frame.view != "shaded":
            self._picture = targets.get("debug view", frame.size, (BYTE,), depth=True)
            self._draw_debug(view, self._picture)
        else:
            colour = HALF if frame.quality.hdr else BYTE
            scene = targets.get("scene", frame.size, (colour,), depth=True)
            if frame.settings.caves.enabled:
                caves.draw_caves(self.device, view, scene)
            else:
                self._draw_land(view, scene)
            self._picture = self._post_process(view, scene)
        self._last = view

    def _draw_land(self, view: View, scene: Target) -> None:
        device, measure, attempt = self.device, self.timer.measure, self._effects.attempt
        patient = view.history.still > 0 or self._last is None  # no frame rate to keep up yet
        shown = self._culling.shown(view)

        # Cached passes, each updated within a per-frame budget.
        with measure("light"):
            layer = cloud_layer(view)
            atmosphere = self._sky.update(view, layer)
            horizons = self._horizons.update(view, atmosphere, finish=patient)
        with measure("cloud shadows"):
            smoke = partial(cast_shadows, device, view)
            cloud_shadow = self._cloud_shadows.update(view, atmosphere, layer, smoke)
        lighting = Lighting(atmosphere, horizons, layer, cloud_shadow)
        with measure("ground"):
            # Shadows are baked into tiles, so those wait until the horizon maps are current.
            pace = math.inf if patient else float(horizons.up_to_date)
            chunks = self._terrain.shade_tiles(view, lighting, pace)
            self.catching_up = chunks.outdated
            device.catch_up()  # or the ground would wait for the clouds too
        with measure("plume"):
            plumes = attempt("plume", partial(self._plumes.update, view, lighting)) or ()

        # Passes that run in every frame. The clouds go first: a software renderer shades vertices
        # on one core, and can march rays on the others meanwhile.
        if self._occluders is None or view.history.last is None:
            surface = self._terrain.draw(view, lighting, chunks, shown, scene)
            self._occluders = shrink_depth(device, view, surface)
        with measure("clouds"):
            rays = march_clouds(device, view, lighting, self._occluders)
        with measure("water"):
            reflection = None
            if not view.frame.quality.reflection_steps:
                reflection = water.reflect_sky(device, view, lighting, rays)
        with measure("terrain"):
            surface = self._terrain.draw(view, lighting, chunks, shown, scene)
            self._occluders = shrink_depth(device, view, surface)
            redraw_skyline(device, view, chunks, surface, scene)
            self._culling.ask(view, horizons, self._occluders)
        with measure("ground"):
            shade_pixels(device, view, lighting, chunks, surface, scene)
        with measure("clouds"):
            clouds = resolve_clouds(device, view, lighting, rays)
        with measure("water"):
            reflect = partial(water.reflect_scene, device, view, lighting, surface)
            reflection = reflection or attempt("reflections", reflect)
            steps = view.frame.quality.reflection_steps if reflection else 0
            reflection = reflection or water.reflect_sky(device, view, lighting, rays)
        with measure("rivers"):
            water.draw_rivers(device, view, lighting, surface, steps, scene)
        with measure("lava"):
            flows = lava.lava_rows(view.frame)
            rows = union(flows, peak_rows(view.frame))
            masked = mask_ground(device, view, layer, surface, scene, rows)
            lava.draw_lava(device, view, lighting, surface, masked, flows)
        with measure("water"):
            water.draw_water(device, view, lighting, surface, reflection, scene)
        with measure("forest"):
            plants = partial(self._forest.draw, view, lighting, chunks, shown, surface, scene)
            attempt("forest", plants)

        # All that is solid has its depth by now, so one pass puts the clouds in front of it.
        with measure("clouds"):
            composite_clouds(device, view, lighting, surface, clouds, scene, masked)
        with measure("sky"):
            self._sky.draw(view, atmosphere, clouds.skyBackdrop, scene)
        with measure("plume"):
            attempt("plume", partial(self._plumes.draw, view, lighting, clouds, plumes, scene))
            attempt("plume", partial(self._steam.draw, view, lighting, surface, clouds, scene))

    def _post_process(self, view: View, scene: Target) -> Target:
        """The passes are timed under the names that `bench --json` has always given them."""
        device, measure, glow = self.device, self.timer.measure, None
        if view.frame.quality.hdr:
            with measure("bloom"):
                glow = self._effects.attempt("bloom", partial(bloom, device, scene))
        with measure("develop"):
            prepared = upscaling.prepare(device, view, scene, glow)
            self._adaptation.meter(view, prepared.colourAndContrast)
        with measure("anti-aliasing"):
            return upscaling.upscale(device, view, prepared, self._last)

    def _draw_debug(self, view: View, output: Target) -> None:
        if view.frame.settings.caves.enabled:
            caves.draw_cave_debug(self.device, view, output)
            return
        with self.timer.measure("terrain"):
            chunks = self._terrain.draw_debug(view, output)
            if view.frame.view == "mask":
                atmosphere = self._sky.update(view, cloud_layer(view))
                water.draw_water_mask(self.device, view, atmosphere, output)
                draw = partial(self._forest.draw_mask, view, atmosphere, chunks, output)
                self._effects.attempt("forest", draw)

    @property
    def triangles(self) -> int:
        """Of ground in the last picture, once hidden chunks had been left out."""
        return self._terrain.triangles if self._last and self._last.frame.triangles else 0

    def read(self) -> NDArray[np.uint8]:
        """The last picture as (height, width, RGB), top row first."""
        return self._picture.read()[..., :3].astype(np.uint8)

    def thumbnail(self) -> NDArray[np.uint8]:
        """The same at THUMBNAIL_SIZE, which is quick to read back."""
        target = self.device.targets.get("thumbnail", THUMBNAIL_SIZE, (BYTE,))
        self.device.begin(target)
        self.device.fill("passes/post/copy.frag", {"source": self._picture.texture})
        return target.read()[..., :3].astype(np.uint8)

    def read_light(self) -> NDArray[np.float32]:
        """The last HDR scene before tone mapping, as linear (height, width, RGB)."""
        return self.device.targets["scene"].read()[..., :3].astype(np.float32)

    def read_positions(self) -> NDArray[np.float64]:
        """Where in the world the ground in each pixel of the last picture is; NaN for none."""
        if self._last is None:
            raise RuntimeError("nothing has been drawn")
        if self._last.frame.settings.caves.enabled:
            return caves.cave_positions(self.device, self._last)
        return self._terrain.positions(self._last)

    def present(self, window: Size) -> None:
        """Copies the last picture to the window, and stretches it if it is smaller."""
        ctx = self.device.ctx
        ctx.screen.use()
        ctx.viewport = ctx.scissor = (0, 0, *window)
        ctx.enable_only(moderngl.NOTHING)
        picture = self._picture.texture
        picture.filter = (moderngl.NEAREST if picture.size == window else moderngl.LINEAR,) * 2
        self.device.fill("passes/post/copy.frag", {"source": picture})
        picture.filter = (moderngl.LINEAR,) * 2  # it is the next frame's history

    def finish(self) -> None:
        self.device.ctx.finish()

    def reload_shaders(self) -> None:
        """Raises ShaderError, and keeps the old shaders, if a file has a mistake."""
        self.device.programs.reload()
        self._effects.lost.clear()
        self.device.rest()
        self._forest.release()  # its impostors were baked by the old shaders
        self._forget()

    def _forget(self) -> None:
        self._sky.forget()
        self._horizons.forget()
        self._terrain.tiles.forget()

    def release(self) -> None:
        self.base.release()
        self._terrain.release()
        self._culling.release()
        self._forest.release()
        self._steam.release()
        self._adaptation.release()
        self._blue_noise.release()
        self.device.release()
