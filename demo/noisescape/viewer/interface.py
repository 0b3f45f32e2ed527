"""Lays out the interface for the screen that is showing, and routes the mouse to it."""

from imgui_bundle import imgui

from noisescape.render.overlay import Overlay
from noisescape.viewer import game_hud, hud, lab_bar, panel
from noisescape.viewer.help import draw_help
from noisescape.viewer.pacing import FrameMeter
from noisescape.viewer.profile_inset import ProfileInset
from noisescape.viewer.session import Screen, Session
from noisescape.viewer.theme import MARGIN
from noisescape.viewer.tier_choice import TierChoice
from noisescape.viewer.world_map import WorldMap
from noisescape.world.frame import Frame


class Interface:
    """`controls` comes before the scene is drawn, so that a slider acts in the same frame."""

    def __init__(self, session: Session, overlay: Overlay, meter: FrameMeter) -> None:
        self._session, self._meter = session, meter
        self._panel = panel.Panel()
        self._inset = ProfileInset()
        self.map = WorldMap(overlay)
        self._last_screen: Screen = "world"

    def controls(self) -> None:
        session = self._session
        if session.switches.panel:
            self._panel.draw(session, self._meter)
        if session.screen == "map" and self._last_screen != "map":
            self.map.centre_on(session)
        self._last_screen = session.screen
        if session.screen == "map":
            self.map.follow_mouse(session)
        elif session.screen == "lab":
            lab_bar.draw_lab_bar(session, self._right())
            lab_bar.follow_mouse(session)
        elif not imgui.get_io().want_capture_mouse:
            self._mouse_in_world()

    def readouts(self, frame: Frame | None, tiers: TierChoice) -> None:
        session, right = self._session, self._right()
        if session.screen == "map":
            self.map.draw(session, right)
        if session.switches.help:
            draw_help(session.settings.keys)
        elif frame and session.switches.hud:
            hud.draw_status(session, frame, self._meter.fps, tiers)
            hud.draw_instruments(session, right)
            top = hud.draw_chosen(session, (MARGIN, imgui.get_io().display_size.y - MARGIN))
            if session.tuning_noise:
                self._inset.draw(session, (MARGIN, top - MARGIN / 2))
            if not session.switches.panel:
                hud.draw_hints(session)
            game_hud.draw(session, right)
        elif session.screen == "lab" and not session.switches.panel:
            hud.draw_chosen(session, (0.0, self._lab_top()))
        hud.draw_messages(session, right)

    def lab_size(self) -> tuple[int, int]:
        """The pixels left for the lab's picture, beside the panel and below the bar."""
        io = imgui.get_io()
        points = self._right(), io.display_size.y - self._lab_top()
        width, height = (max(1, round(each * io.display_framebuffer_scale.x)) for each in points)
        return width, height

    def _lab_top(self) -> float:
        """With the panel closed, the chosen setting goes under the bar, where it hides no chart."""
        return lab_bar.HEIGHT + (0.0 if self._session.switches.panel else hud.PLATE_HEIGHT)

    def _right(self) -> float:
        return imgui.get_io().display_size.x - panel.WIDTH * self._session.switches.panel

    def _mouse_in_world(self) -> None:
        session = self._session
        if imgui.is_mouse_clicked(0):
            session.switches.mouse_captured = True
            session.switches.help = False
        if (notches := imgui.get_io().mouse_wheel) and not session.play.game:
            session.flight.change_speed(
                notches, 1.0 if session.settings.caves.enabled else session.pace
            )
            session.notify(f"Speed {round(session.flight.speed * session.pace, 1):g} m/s")
