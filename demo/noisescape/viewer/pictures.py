"""The picture under the interface: the world or the lab. It survives a mistake in a shader."""

from pathlib import Path

from noisescape.errors import ShaderError
from noisescape.render.context import Context, describe
from noisescape.render.lab import Lab
from noisescape.render.renderer import Renderer
from noisescape.settings import save_picture, unused_path
from noisescape.viewer.session import Session
from noisescape.world.frame import Frame, FramePlanner
from noisescape.world.governor import Governor, Rung, first_guess
from noisescape.world.quality import QUALITIES, Size


class Pictures:
    """Draws what the session asks for, as finely as the governor allows."""

    def __init__(self, ctx: Context, session: Session, window: Size) -> None:
        self._ctx, self._session = ctx, session
        self._planner = FramePlanner()
        self._renderer = Renderer(ctx)
        self._lab: Lab | None = None  # made when first opened
        self.governor = Governor(first_guess(describe(ctx)["renderer"]), window)
        self.rung = self.governor.rung(window)
        self.frame: Frame | None = None  # the last that was drawn

    def draw_world(self, window: Size) -> None:
        quality = self._session.settings.display.quality
        self.rung = self.governor.rung(window) if quality == "auto" else Rung(quality, 1.0)
        frame = self._plan(self.rung.size(window))
        try:
            self._renderer.draw(frame)
            self.frame = frame
        except ShaderError as error:
            # A new setting needs a new variant of a broken shader. The last picture stays up.
            if self.frame is None:
                raise
            self._session.mistakes["shaders"] = str(error)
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
            session.mistakes["shaders"] = str(error)

    def reload_shaders(self) -> None:
        try:
            self._renderer.reload_shaders()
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
            self._renderer.settle(self._plan(window))
            pixels = self._renderer.read()
        path = unused_path(Path(), ".png")
        save_picture(path, pixels, session.settings, session.vantage)
        return path

    def _plan(self, size: Size) -> Frame:
        session, quality = self._session, QUALITIES[self.rung.tier]
        return self._planner.plan(
            session.settings, session.camera, session.time, size, quality, session.view
        )
