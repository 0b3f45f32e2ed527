"""Turns a `Frame` into a picture: chooses the path, keeps the history, and post-processes.

The land is drawn by `frame_graph.py`, or at low by `software/low.py`.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import moderngl
import numpy as np
from numpy.typing import NDArray
from PIL import Image

from noisescape import paths
from noisescape.render import caves, unlit, upscaling
from noisescape.render.adaptation import Adaptation
from noisescape.render.bloom import bloom
from noisescape.render.camera.history import History, accumulates
from noisescape.render.effects import OptionalEffects
from noisescape.render.frame_graph import Passes, draw_land
from noisescape.render.g_buffer import GBuffer
from noisescape.render.gl.device import Device
from noisescape.render.gl.targets import BYTE, Target
from noisescape.render.software.low import LowPath
from noisescape.render.software.rewrites import device_for
from noisescape.render.solids.passes import NO_SOLIDS, Solids, draw_solids
from noisescape.render.terrain.clipmap import ClipmapAtlas
from noisescape.render.view import View, view_of
from noisescape.world.frame import Frame
from noisescape.world.quality import Size


class Renderer:
    """One view's caches and history."""

    def __init__(
        self,
        ctx: moderngl.Context,
        report_loss: Callable[[str], None] | None = None,
        device: Device | None = None,
    ) -> None:
        """With `report_loss`, an optional effect that does not compile is reported and left out."""
        self.device = device = device or device_for(ctx)
        self.timer = device.timer
        self._effects = OptionalEffects(report_loss)
        self.passes = Passes(device, self._effects)
        self.low = LowPath(self.passes)
        self.base = ClipmapAtlas(device)
        self._adaptation = Adaptation(device)
        with Image.open(paths.ASSETS / "blue_noise.png") as tile:
            self._blue_noise = ctx.texture(tile.size, 1, tile.tobytes())
        self.view: View | None = None  # the last that was drawn
        self.picture = device.targets.get("black", (1, 1))

    def draw(self, frame: Frame, solids: Solids = NO_SOLIDS) -> None:
        """Draws the next frame of a flight, with whatever the caches hold so far."""
        history = History()
        if last := self.view:
            history = last.history.advanced(last.frame, frame, solids.stirring)
        self._draw(frame, history, solids)

    def settle(
        self,
        frame: Frame,
        progress: Callable[[int, int], None] | None = None,
        solids: Solids = NO_SOLIDS,
    ) -> None:
        """Draws a still: repeats one frame until it converges. Earlier frames leave no trace."""
        self._forget()
        self._adaptation.forget()
        count = frame.quality.still_frames if frame.view == "shaded" else 1
        for index in range(count):
            self._draw(frame, History(index, frame if index else None, still=index + 1), solids)
            self.finish()  # or the frames would reach the GPU as one long batch
            if progress:
                progress(index + 1, count)

    def inspect(self, frame: Frame, solids: Solids = NO_SOLIDS) -> unlit.Readouts:
        """Draws a frame's surfaces again, at full size and with no jitter. It waits for the GPU."""
        view = self._view(replace(frame, size=frame.shown, view="mask"), History(still=1))
        buffer = GBuffer(self.device, frame.shown, hdr=False, name="readout")
        unlit.draw_unlit(self.passes, view, solids, buffer)
        return unlit.read_mask(buffer)

    def _view(self, frame: Frame, history: History, gain: float = 1.0) -> View:
        self.device.programs.may_wait = history.still > 0
        self.device.programs.blocks.bind()
        return view_of(frame, history, self._blue_noise, self.base.update(frame), gain)

    def _draw(self, frame: Frame, history: History, solids: Solids) -> None:
        self.timer.begin_frame()
        view = self._view(
            frame, history, self._adaptation.gain(frame, history.still > 0, history.sun_moved)
        )
        shaded = frame.view == "shaded"
        buffer = GBuffer(self.device, frame.size, hdr=shaded and frame.quality.hdr)
        if not shaded:
            unlit.draw_unlit(self.passes, view, solids, buffer)
        elif frame.settings.caves.enabled:
            caves.draw_caves(self.device, view, buffer.colour)
            draw_solids(self.device, view, None, solids, buffer)
        elif frame.quality.software:
            self.low.draw_land(view, solids, buffer)
        else:
            draw_land(self.passes, view, solids, buffer)
        self.picture = self._post_process(view, solids, buffer) if shaded else buffer.colour
        self.view = view

    def _post_process(self, view: View, solids: Solids, buffer: GBuffer) -> Target:
        """The passes are timed under the names that `bench --json` has always given them."""
        device, measure, glow = self.device, self.timer.measure, None
        if not accumulates(view.frame, view.history):
            self._adaptation.meter(view, buffer.colour.texture)
            return buffer.colour
        if view.frame.quality.hdr:
            with measure("bloom"):
                glow = self._effects.attempt("bloom", partial(bloom, device, buffer.colour))
        with measure("develop"):
            motion = buffer.motion.texture if solids.drawn else None
            prepared = upscaling.prepare(device, view, buffer.colour, glow, motion)
            self._adaptation.meter(view, prepared.colourAndContrast)
        with measure("anti-aliasing"):
            return upscaling.upscale(device, view, prepared, self.view)

    @property
    def triangles(self) -> int:
        """Of ground in the last picture."""
        if self.view is None:
            return 0
        return self.low.triangles if self.low.drew(self.view) else self.view.frame.triangles

    @property
    def catching_up(self) -> bool:
        """Whether frames cost more than usual for now, as low's do after a change of settings."""
        return self.view is not None and self.low.drew(self.view) and self.low.outdated

    def read(self) -> NDArray[np.uint8]:
        """The last picture as (height, width, RGB), top row first."""
        return self.picture.read()[..., :3].astype(np.uint8)

    def read_light(self) -> NDArray[np.float32]:
        """The last HDR scene before tone mapping, as linear (height, width, RGB)."""
        return self.device.targets["scene colour"].read()[..., :3].astype(np.float32)

    def resized(self, size: Size, name: str) -> Target:
        """A copy of the last picture, in a target of that name."""
        target = self.device.targets.get(name, size, (BYTE,))
        self.present(target.framebuffer)
        return target

    def present(self, framebuffer: moderngl.Framebuffer) -> None:
        """Copies the last picture to a framebuffer's viewport, stretched if it is smaller."""
        picture = self.picture.texture
        framebuffer.use()
        self.device.ctx.enable_only(moderngl.NOTHING)
        stretched = picture.size != framebuffer.viewport[2:]
        picture.filter = (moderngl.LINEAR if stretched else moderngl.NEAREST,) * 2
        self.device.fill("passes/post/copy.frag", {"source": picture})
        picture.filter = (moderngl.LINEAR,) * 2  # it is the next frame's history

    def finish(self) -> None:
        self.device.ctx.finish()

    def reload_shaders(self) -> None:
        """Raises ShaderError, and keeps the old shaders, if a file has a mistake."""
        self.device.programs.reload()
        self._effects.lost.clear()
        self.passes.forest.forget()
        self._forget()

    def _forget(self) -> None:
        self.passes.sky.forget()
        self.passes.horizons.forget()
        self.low.forget()

    def release(self) -> None:
        for owner in (self.base, self.passes, self.low, self._adaptation, self._blue_noise):
            owner.release()
        self.device.release()
