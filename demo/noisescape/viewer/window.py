"""The frame loop: input, then the session, then the picture, then the interface over it."""

import time

from noisescape.render.context import Context
from noisescape.viewer import actions, hud, native, theme
from noisescape.viewer.events import Events
from noisescape.viewer.gui import Gui
from noisescape.viewer.interface import Interface
from noisescape.viewer.pacing import FrameMeter, Pacer, frame_period
from noisescape.viewer.pictures import Pictures
from noisescape.viewer.session import Session
from noisescape.viewer.watch import Watch, shader_files
from noisescape.world.quality import Size

HIDDEN_NAP_S = 0.1


class Viewer:
    """Shows a session in a pyglet window."""

    def __init__(self, window: native.NativeWindow, ctx: Context, session: Session) -> None:
        self.window, self.ctx, self.session = window, ctx, session
        self.gui = Gui(ctx)
        self.meter = FrameMeter()
        self.pictures = Pictures(ctx, session, self.size)
        self.interface = Interface(session, self.gui.overlay, self.meter)
        self.events = Events(window, session, self.gui)
        window.push_handlers(self.events)
        self._shaders = Watch(shader_files)
        self._settings_files = Watch(lambda: session.files.sources.files())
        self._pacer = Pacer()
        self._refresh_hz = native.refresh_rate(window)
        self._windowed_size = self.size
        self._vsync: bool = window.vsync
        self._captured = False
        self._interval_s = 0.0
        self._swapped_at = time.perf_counter()

    @property
    def size(self) -> Size:
        """In pixels, asked afresh each time: OpenGL's own record goes stale on a resize."""
        return native.pixel_size(self.window)

    @property
    def due(self) -> bool:
        """Whether the events since the last frame have had their turn."""
        return time.perf_counter() - self._swapped_at >= native.EVENTS_S

    def greet(self) -> None:
        """Something to look at until the first frame, which on a first launch takes seconds."""
        self.gui.begin(self.size, self.window.scale, self._interval_s)
        self.gui.overlay.clear(self.size, theme.SHEET[:3])
        hud.draw_greeting()
        self.gui.draw()
        self.window.flip()

    def tick(self) -> None:
        """One frame, or a nap if nobody can see the window."""
        if self.events.hidden:
            time.sleep(HIDDEN_NAP_S)
            self._swapped_at = time.perf_counter()
            return
        began = time.perf_counter()
        self._obey_switches()
        self._reload_changed_files(began)
        self.session.advance(self._interval_s, self.events.poll(began))
        self._draw(self.size)
        self._swap(began)

    def _draw(self, size: Size) -> None:
        self.gui.begin(size, self.window.scale, self._interval_s)
        self.interface.controls()
        frame = None
        if self.session.screen == "world":
            self.pictures.draw_world(size)
            frame = self.pictures.frame
        else:
            self.gui.overlay.clear(size, theme.SHEET[:3])
        if self.session.screen == "lab":
            self.pictures.draw_lab(self.interface.lab_size())
        self.interface.readouts(frame, self.pictures.rung.scale)
        self.gui.draw()

    def _swap(self, began: float) -> None:
        """Show the frame on the beat, and tell the governor what it cost."""
        display = self.session.settings.display
        governed = display.quality == "auto" and self.session.screen == "world"
        refresh_hz = self._refresh_hz if display.vsync else None
        period_s = frame_period(display.fps, refresh_hz)
        if governed:
            self.ctx.finish()  # so that the work is timed apart from the waiting
        work_s = time.perf_counter() - began
        self._pacer.wait(period_s, self._swapped_at if display.vsync else None)
        self.window.flip()
        if governed:
            self.ctx.finish()  # some drivers put off their wait for vsync until the next call

        now = time.perf_counter()
        self._interval_s, self._swapped_at = now - self._swapped_at, now
        self.meter.record(self._interval_s)
        if governed:
            self.pictures.governor.record(work_s, self._interval_s, period_s)

    def _obey_switches(self) -> None:
        session, switches, window = self.session, self.session.switches, self.window
        if switches.fullscreen != window.fullscreen:
            self._toggle_fullscreen()
        if switches.mouse_captured != self._captured:
            self._captured = switches.mouse_captured
            window.set_exclusive_mouse(self._captured)
            self.gui.io.clear_input_mouse()
        if session.settings.display.vsync != self._vsync:
            self._vsync = session.settings.display.vsync
            window.set_vsync(self._vsync)
        if switches.screenshot:
            switches.screenshot = False
            with actions.reporting(session):
                session.notify(f"Saved {self.pictures.screenshot(self.size)}")

    def _toggle_fullscreen(self) -> None:
        window = self.window
        if window.fullscreen:
            width, height = self._windowed_size
            window.set_fullscreen(False, width=width, height=height)
        else:
            self._windowed_size = native.enter_fullscreen(window)
        window.switch_to()
        self.events.forget_keys()
        self._refresh_hz = native.refresh_rate(window)

    def _reload_changed_files(self, now: float) -> None:
        if self._shaders.changed(now):
            self.pictures.reload_shaders()
        if self._settings_files.changed(now):
            actions.reload_settings(self.session)
