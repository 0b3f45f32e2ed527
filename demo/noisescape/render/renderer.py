"""Turns a `Frame` into a picture. The window, stills, films, benchmarks and tests all come here."""

import math
from collections.abc import Callable
from functools import partial

import moderngl
import numpy as np
from numpy.typing import NDArray
from PIL import Image

from noisescape import paths
from noisescape.render import caves, clouds, lava, post, water
from noisescape.render.areas import union
from noisescape.render.cloud_shadows import CloudShadows
from noisescape.render.device import Device
from noisescape.render.effects import OptionalEffects
from noisescape.render.forest import Forest
from noisescape.render.history import History
from noisescape.render.light import LightMaps
from noisescape.render.marks import mark_ground
from noisescape.render.plume import Plumes
from noisescape.render.programs import Uniforms
from noisescape.render.sky import Sky
from noisescape.render.targets import BYTE, Target
from noisescape.render.terrain import Terrain
from noisescape.render.uniforms import frame_uniforms
from noisescape.world.frame import Frame
from noisescape.world.quality import Size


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
        self._effects = OptionalEffects(report_loss)
        self.timer = device.timer
        self._sky = Sky(device)
        self._light = LightMaps(device)
        self._cloud_shadows = CloudShadows(device)
        self._terrain = Terrain(device)
        self._forest = Forest(device)
        self._plumes = Plumes(device)
        with Image.open(paths.ASSETS / "blue_noise.png") as tile:
            self._blue_noise = ctx.texture(tile.size, 1, tile.tobytes())
        self._last: Frame | None = None
        self._uniforms: Uniforms = {}
        self._drawn = 0

    def draw(self, frame: Frame) -> None:
        """Draws the next frame of a flight, with whatever the caches hold so far."""
        self._draw(frame, History.between(self._last, frame, self._drawn))

    def settle(self, frame: Frame, progress: Callable[[int, int], None] | None = None) -> None:
        """Draws one moment until it is finished. The picture depends on `frame` alone."""
        self._forget()
        count = frame.quality.still_frames if frame.view == "shaded" else 1
        for index in range(count):
            self._draw(frame, History(index, frame if index else None, still=index + 1))
            self.finish()  # or the frames would reach the GPU as one long batch
            if progress:
                progress(index + 1, count)

    def _draw(self, frame: Frame, history: History) -> None:
        self.timer.begin_frame()
        uniforms = frame_uniforms(frame, history) | {"blueNoise": self._blue_noise}
        self._terrain.place(frame, uniforms)
        picture = self.device.targets.get("picture", frame.size, (BYTE,), depth=True)
        if frame.view == "shaded":
            hdr = frame.quality.hdr
            scene = self.device.targets.get("scene", frame.size, depth=True) if hdr else picture
            uniforms |= post.last_picture(self.device, frame, history)
            if frame.settings.caves.enabled:
                caves.draw_caves(self.device, frame, uniforms, scene)
            else:
                self._update_caches(frame, history, uniforms)
                self._draw_world(frame, history, uniforms, scene)
            if hdr:
                self._develop(frame, history, uniforms, scene, picture)
        elif frame.settings.caves.enabled:
            caves.draw_cave_debug(self.device, frame, uniforms, picture)
        else:
            self._draw_debug(frame, uniforms, picture)
        self._last, self._uniforms, self._drawn = frame, uniforms, history.index + 1

    def _update_caches(self, frame: Frame, history: History, uniforms: Uniforms) -> None:
        measure = self.timer.measure
        patient = history.still > 0 or self._last is None  # there is no frame rate to keep up yet
        with measure("light"):
            self._sky.update(frame, uniforms)
            self._light.update(frame, uniforms, finish=patient)
        with measure("cloud shadows"):
            clouds.place_clouds(frame, history, uniforms)
            self._cloud_shadows.update(frame, history, uniforms)
        with measure("ground"):
            # Tiles keep the shadows that they are made with, so only drafts use stale ones.
            effort = math.inf if patient else float(self._light.current)
            self._terrain.shade_tiles(frame, uniforms, effort)
        with measure("plume"):
            self._effects.attempt("plume", lambda: self._plumes.update(frame, history, uniforms))

    def _draw_world(
        self, frame: Frame, history: History, uniforms: Uniforms, scene: Target
    ) -> None:
        device, measure, attempt = self.device, self.timer.measure, self._effects.attempt
        with measure("terrain"):
            self._terrain.draw(frame, uniforms, scene)
        with measure("ground"):
            self._terrain.shade_pixels(frame, uniforms, scene)
        with measure("clouds"):
            clouds.march_clouds(device, frame, history, uniforms)
        with measure("water"):
            reflected = None
            if frame.quality.reflection_steps:
                reflect = partial(water.reflect_scene, device, frame, uniforms)
                reflected = attempt("reflections", reflect)
            if not reflected:
                water.reflect_sky(device, frame, uniforms)
        with measure("lava"):
            flows = lava.lava_area(frame)
            marked = mark_ground(device, uniforms, scene, union(flows, clouds.peaks_area(frame)))
            lava.draw_lava(device, frame, uniforms, marked, flows)
        with measure("water"):
            water.draw_water(device, frame, uniforms, scene)
        with measure("clouds"):
            clouds.lay_clouds(device, frame, uniforms, scene, marked)
        with measure("sky"):
            self._sky.draw(frame, history, uniforms, scene)
        with measure("forest"):
            attempt("forest", lambda: self._forest.draw(frame, uniforms, scene))
        with measure("plume"):
            attempt("plume", lambda: self._plumes.draw(frame, history, uniforms, scene))

    def _develop(
        self, frame: Frame, history: History, uniforms: Uniforms, scene: Target, picture: Target
    ) -> None:
        device, measure = self.device, self.timer.measure
        with measure("anti-aliasing"):
            light = post.anti_alias(device, frame, history, uniforms, scene)
        with measure("bloom"):
            bloom = self._effects.attempt("bloom", lambda: post.bloom(device, light))
            uniforms["bloom"] = bloom or device.targets.get("black", (1, 1)).texture
        with measure("develop"):
            post.develop(device, frame, uniforms, light, picture)

    def _draw_debug(self, frame: Frame, uniforms: Uniforms, picture: Target) -> None:
        with self.timer.measure("terrain"):
            self._sky.update(frame, uniforms)
            self._terrain.draw_debug(frame, uniforms, picture)
            if frame.view == "mask":
                water.draw_water_mask(self.device, frame, uniforms, picture)
                self._effects.attempt("forest", lambda: self._forest.draw(frame, uniforms, picture))

    def read(self) -> NDArray[np.uint8]:
        """The last picture as (height, width, RGB), top row first."""
        return self.device.targets["picture"].read()[..., :3].astype(np.uint8)

    def read_light(self) -> NDArray[np.float32]:
        """The last HDR scene before the film curve, as linear (height, width, RGB)."""
        return self.device.targets["scene"].read()[..., :3].astype(np.float32)

    def read_positions(self) -> NDArray[np.float64]:
        """Where in the world the ground in each pixel of the last picture is; NaN for none."""
        if self._last is None:
            raise RuntimeError("nothing has been drawn")
        if self._last.settings.caves.enabled:
            return caves.cave_positions(self.device, self._last, self._uniforms)
        return self._terrain.positions(self._last, self._uniforms)

    def present(self, window: Size) -> None:
        """Stretches the last picture over the window."""
        ctx = self.device.ctx
        ctx.screen.use()
        ctx.viewport = ctx.scissor = (0, 0, *window)
        ctx.enable_only(moderngl.NOTHING)
        picture = self.device.targets["picture"].texture
        picture.filter = (moderngl.NEAREST if picture.size == window else moderngl.LINEAR,) * 2
        self.device.fill("post/copy.frag", {"picture": picture})

    def finish(self) -> None:
        self.device.ctx.finish()

    def reload_shaders(self) -> None:
        """Raises ShaderError, and keeps the old shaders, if a file has a mistake."""
        self.device.programs.reload()
        self._effects.lost.clear()
        self._forget()

    def _forget(self) -> None:
        self._sky.forget()
        self._light.forget()
        self._terrain.tiles.forget()

    def release(self) -> None:
        self._terrain.release()
        self._forest.release()
        self._blue_noise.release()
        self.device.release()
