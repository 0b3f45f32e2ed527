"""Keeps the camera above ground when the terrain shader is edited and its NumPy twin is not."""

from dataclasses import replace

from noisescape.render.renderer import Renderer
from noisescape.render.terrain import probe
from noisescape.viewer.session import Session
from noisescape.world.flight.patches import EYE_HEIGHT_M
from noisescape.world.frame import Frame
from noisescape.world.quality import FINEST_CELL_M


class TwinGuard:
    """While the two disagree, the camera and the chunks go by the shader's own heights."""

    def __init__(self, renderer: Renderer, session: Session) -> None:
        self._renderer, self._session = renderer, session
        self.due = True  # the shaders are new since they were last compared
        self._agree = True

    def compare(self, frame: Frame) -> bool:
        """If it is due, compares the shader with the twin. True if it found them to differ."""
        if not self.due or frame.settings.caves.enabled:
            return False
        self.due = False
        error_m = probe.twin_error(self._renderer, frame)
        self._agree = error_m <= probe.twin_tolerance(frame)
        self._session.mistakes.pop("twin", None)
        if not self._agree:
            self._session.mistakes["twin"] = (
                f"The terrain shader is {error_m:.0f} m off its Python twin, which the map, the "
                "tour and exports use. Make the same change in world/terrain/: ground.py for "
                "height.glsl, landform.py for landform.glsl. If you changed no shader, please "
                "report the output of `noisescape info --check`."
            )
        return not self._agree

    def drawn_height(self, last: Frame | None) -> float | None:
        """Lifts the camera above the shader's ground and returns its height; None if they agree."""
        session, settings = self._session, self._session.shown_settings
        if self._agree or last is None or settings.caves.enabled:
            return None
        ground = session.stream.ground(settings)
        frame = replace(last, settings=settings, ground=ground, camera=session.shown_camera)
        height = float(probe.shader_heights(self._renderer, frame, FINEST_CELL_M).max())
        x, y, z = frame.camera.position
        if y < height + EYE_HEIGHT_M:
            session.camera = replace(frame.camera, position=(x, height + EYE_HEIGHT_M, z))
        return height
