"""Draws the world or the lab under the interface, and survives a shader that fails to compile."""

import logging
from collections.abc import Generator
from pathlib import Path

from noisescape.errors import ShaderError
from noisescape.game.soaring import Soaring
from noisescape.game.stage import Stage
from noisescape.render.gl.context import Context, describe
from noisescape.render.gl.frame_clock import FrameClock
from noisescape.render.lab.lab import Lab
from noisescape.render.thumbnails import Thumbnails
from noisescape.render.warm_up import warm_up
from noisescape.scene.scene import Scene
from noisescape.settings import Setup, save_picture, unused_path
from noisescape.tools.api import World
from noisescape.tools.touring import draw_from
from noisescape.viewer.session import Session
from noisescape.viewer.tier_choice import TierChoice
from noisescape.viewer.twin_guard import TwinGuard
from noisescape.viewer.unseen import ChangeWatch
from noisescape.world.dynamic_resolution import first_guess
from noisescape.world.frame import Frame
from noisescape.world.quality import QUALITIES, Size, sparing

log = logging.getLogger("noisescape")


class Pictures:
    """Draws what the session asks for, as finely as the frame rate allows."""

    def __init__(self, ctx: Context, session: Session, window: Size) -> None:
        self._ctx, self._session = ctx, session
        world = World(Setup(session.settings))
        self.scene = Scene(world, ctx, background=session.stream, on_loss=self._report_loss)
        self._renderer = self.scene.renderer
        self._twin = TwinGuard(self._renderer, session)
        self._changes = ChangeWatch(Thumbnails(self._renderer))
        self._stage: Stage | None = None  # while there is a glider
        self._lab: Lab | None = None  # made when first opened
        self._unset_before_edits: set[str] | None = None  # None until a shader has been edited
        self.clock = FrameClock(self._renderer.device)
        self.tiers = TierChoice(first_guess(describe(ctx)["renderer"]), window, self._warm_up)

    @property
    def frame(self) -> Frame | None:
        """The last that was drawn."""
        return self.scene.frame

    @property
    def catching_up(self) -> bool:
        """Whether frames cost more than usual for now, as they do after a change of settings."""
        return self._renderer.catching_up

    def draw_world(self, window: Size) -> None:
        session = self._session
        level = self.tiers.choose(session.settings.display.quality, window)
        self.scene.quality = sparing(QUALITIES[level.tier], level.spared)
        self.scene.scale = level.scale
        self._show_game()
        try:
            self._changes.before_drawing(self.frame, session.shown_settings)
            with self.clock.drawing():
                self._draw(window)
        except ShaderError as error:
            # A new setting needs a new variant of a shader that is being edited. The last picture
            # stays up until that is mended.
            if self.frame is None or self._unset_before_edits is None:
                raise
            self._session.mistakes["shaders"] = str(error)
        else:
            self._name_new_unset_uniforms()
            unseen = self._changes.after_drawing(self.frame, session.stream.settled)
            session.unseen = unseen or session.unseen
            if session.comparing:
                self._changes.forget()

    def present(self, window: Size) -> None:
        with self.clock.waiting():
            self._ctx.screen.viewport = self._ctx.screen.scissor = 0, 0, *window
            self.scene.show(self._ctx.screen)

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
            self.scene.quality = self.tiers.level.tier
            self._draw(window, wait=True)
            pixels = self.scene.picture()
        path = unused_path(Path(), ".png")
        save_picture(path, pixels, session.shown_settings, session.vantage)
        return path

    def _show_game(self) -> None:
        play = self._session.play
        if isinstance(play.game, Soaring) and (self._stage or not play.game.waiting):
            self._stage = self._stage or Stage(self.scene)
            self._stage.show(play.game, play.played_s)
        elif self._stage:
            self._stage.remove()
            self._stage = None

    def _draw(self, size: Size, wait: bool = False) -> None:
        session, scene = self._session, self.scene
        if scene.world.settings is not session.shown_settings:
            scene.world = World(Setup(session.shown_settings))
        scene.drawn_height = self._twin.drawn_height(scene.frame)
        draw_from(scene, session.shown_camera, session.time, size, session.view, wait)
        if scene.frame and self._twin.compare(scene.frame):
            self._draw(size, wait)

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
