"""Draws the world or the lab under the interface, and survives a shader that fails to compile."""

import logging
from collections.abc import Generator
from pathlib import Path

from noisescape.errors import ShaderError
from noisescape.render.gl.context import Context, describe
from noisescape.render.gl.frame_clock import FrameClock
from noisescape.render.lab.lab import Lab
from noisescape.render.renderer import Renderer
from noisescape.render.warm_up import warm_up
from noisescape.settings import save_picture, unused_path
from noisescape.viewer.session import Session
from noisescape.viewer.tier_choice import TierChoice
from noisescape.viewer.twin_guard import TwinGuard
from noisescape.viewer.unseen import ChangeWatch
from noisescape.world.dynamic_resolution import first_guess
from noisescape.world.frame import Frame, FramePlanner
from noisescape.world.quality import QUALITIES, Quality, Size, for_lines, for_still
from noisescape.world.render_scale import RenderScale

log = logging.getLogger("noisescape")


class Pictures:
    """Draws what the session asks for, as finely as the frame rate allows."""

    def __init__(self, ctx: Context, session: Session, window: Size) -> None:
        self._ctx, self._session = ctx, session
        self._planner = FramePlanner(session.stream)
        self._renderer = Renderer(ctx, self._report_loss)
        self._twin = TwinGuard(self._renderer, session)
        self._scale = RenderScale()
        self._changes = ChangeWatch(self._renderer.thumbnail)
        self._lab: Lab | None = None  # made when first opened
        self._unset_before_edits: set[str] | None = None  # None until a shader has been edited
        self.clock = FrameClock(ctx, self._renderer.timer)
        self.tiers = TierChoice(first_guess(describe(ctx)["renderer"]), window, self._warm_up)
        self.frame: Frame | None = None  # the last that was drawn

    @property
    def catching_up(self) -> bool:
        """Whether frames cost more than usual for now, as they do after a change of settings."""
        return self._renderer.catching_up

    def draw_world(self, window: Size) -> None:
        session = self._session
        level = self.tiers.choose(session.settings.display.quality, window)
        quality = for_lines(QUALITIES[level.tier], level.scale * window[1])
        scale = self._scale.of_next_frame(level.scale, session.shown_settings, quality)
        try:
            frame = self._plan(self._planner, window, quality, scale)
            self._changes.before_drawing(frame)
            with self.clock.drawing():
                self._renderer.draw(frame)
            self.frame = frame
        except ShaderError as error:
            # A new setting needs a new variant of a shader that is being edited. The last picture
            # stays up until that is mended.
            if self.frame is None or self._unset_before_edits is None:
                raise
            self._session.mistakes["shaders"] = str(error)
        else:
            self._name_new_unset_uniforms()
            session.unseen = self._changes.after_drawing(session.stream.settled) or session.unseen
            if session.comparing:
                self._changes.forget()

    def present(self, window: Size) -> None:
        with self.clock.waiting():
            self._renderer.present(window)

    def draw_lab(self, size: Size) -> None:
        session, state = self._session, self._session.lab
        state.size = size
        try:
            self._lab = self._lab or Lab(self._ctx)
            options = session.settings.lab
            self._lab.draw(state.page, options, state.centre, state.zoom, session.time, size)
            self._lab.present(size)
        except ShaderError as error:
            if self._unset_before_edits is None:
                raise
            session.mistakes["shaders"] = str(error)

    def reload_shaders(self) -> None:
        if self._unset_before_edits is None:
            self._unset_before_edits = self._renderer.device.programs.unset
        try:
            self._renderer.reload_shaders()
            self._twin.due = True
            if self._lab:
                self._lab.reload_shaders()
        except ShaderError as error:
            self._session.mistakes["shaders"] = str(error)
        else:
            self._session.mistakes.pop("shaders", None)
            self._session.notify("Reloaded the shaders")

    def screenshot(self, window: Size) -> Path:
        """Save the view without the interface: settled, and at the window's full size."""
        session = self._session
        if session.screen == "lab" and self._lab:
            pixels = self._lab.read()
        else:
            planner = self._planner if session.stream.settled else FramePlanner()
            quality = for_still(QUALITIES[self.tiers.level.tier], window[1])
            self._renderer.settle(self._plan(planner, window, quality))
            pixels = self._renderer.read()
        path = unused_path(Path(), ".png")
        save_picture(path, pixels, session.shown_settings, session.vantage)
        return path

    def _plan(
        self, planner: FramePlanner, size: Size, quality: Quality, scale: float = 1.0
    ) -> Frame:
        session = self._session

        def plan(drawn_height: float | None) -> Frame:
            scene = session.shown_settings, session.shown_camera, session.time
            return planner.plan(*scene, size, quality, session.view, drawn_height, scale)

        frame = plan(None)
        self._twin.compare(frame)
        drawn_height = self._twin.drawn_height(frame)
        return frame if drawn_height is None else plan(drawn_height)

    def _warm_up(self, tier: str) -> Generator[None, None, None]:
        session = self._session
        return warm_up(self._renderer.device, session.settings, QUALITIES[tier], session.view)

    def _report_loss(self, message: str) -> None:
        log.warning("%s", message)
        self._session.notify(message[0].upper() + message[1:], alarm=True)

    def _name_new_unset_uniforms(self) -> None:
        """Reports uniforms left unset by a shader edit. Earlier ones are the driver's doing."""
        if self._unset_before_edits is not None and (
            new := self._renderer.device.programs.unset - self._unset_before_edits
        ):
            message = f"a shader declares the uniform {min(new)}, which nothing sets"
            self._session.mistakes["shaders"] = message
