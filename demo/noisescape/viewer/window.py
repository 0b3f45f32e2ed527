"""The frame loop: input, then the session, then the scene, then the interface over it."""

import time

from pyglet import gl

from noisescape.game import sound
from noisescape.render.gl.context import Context
from noisescape.settings.heightmap.location import files_of
from noisescape.viewer import actions, hud, native, theme
from noisescape.viewer.events import Events
from noisescape.viewer.gui import Gui
from noisescape.viewer.interface import Interface
from noisescape.viewer.pacing import Cadence, FrameMeter, Pacer, target_period
from noisescape.viewer.pictures import Pictures
from noisescape.viewer.session import Session
from noisescape.viewer.speaker import Speaker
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
        self._heightmap = Watch(lambda: files_of(session.settings.heightmap.file))
        self._speaker: Speaker | None = None  # opened by the first game
        self._pacer = Pacer()
        self._cadence = Cadence()
        self._monitor = native.monitor_of(window)
        self._windowed_size = self.size
        self._vsync: bool = window.vsync
        self._captured = False
        self._unswapped = False  # whether the back buffer holds a frame that is yet to be shown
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
            self._sound(HIDDEN_NAP_S)
            time.sleep(HIDDEN_NAP_S)
            self._swapped_at = time.perf_counter()
            return
        began = time.perf_counter()
        self._obey_switches()
        self._reload_changed_files(began)
        self.session.advance(self._interval_s, self.events.poll(began))
        self._sound(self._interval_s)
        size = self.size
        self.gui.begin(size, self.window.scale, self._interval_s)
        self.interface.controls()
        if self.session.screen == "world":
            self.pictures.draw_world(size)
        if self._unswapped:
            self._swap(self._swapped_at)
        self._compose(size)
        gl.glFlush()  # so that the driver works while the CPU waits, or goes on
        # With no GPU, filling the window is a tenth of a frame, and Python leaves a core idle. So
        # the swap is put off, and that core fills the window while the next frame is planned.
        self._unswapped = self.pictures.clock.in_software
        if not self._unswapped:
            self._swap(began)

    def close(self) -> None:
        if self._speaker:
            self._speaker.close()
        self.gui.close()

    def _sound(self, seconds: float) -> None:
        session, play = self.session, self.session.play
        playing = play.played_s and session.screen == "world" and not self.events.hidden
        if play.game and playing and not (session.switches.muted or session.comparing):
            self._speaker = self._speaker or Speaker()
            self._speaker.follow(sound.levels(play.game), seconds)
            for name in play.heard:
                self._speaker.strike(name)
        elif self._speaker:
            self._speaker.follow({}, seconds)

    def _compose(self, size: Size) -> None:
        """Fills the back buffer with the picture, and the interface over it."""
        frame = None
        if self.session.screen == "world":
            self.pictures.present(size)
            frame = self.pictures.frame
        else:
            self.gui.overlay.clear(size, theme.SHEET[:3])
        if self.session.screen == "lab":
            self.pictures.draw_lab(self.interface.lab_size())
        self.interface.readouts(frame, self.pictures.tiers)
        self.gui.draw()

    def _swap(self, began: float) -> None:
        """Show the back buffer on the beat, and report its cost to dynamic resolution."""
        fps, monitor = self.session.settings.display.fps, self._monitor
        cost = self.pictures.clock.cost(began)
        self._pacer.wait(self._cadence.beat(fps, monitor, cost.frame_s), self._swapped_at)
        self.window.flip()

        now = time.perf_counter()
        self._interval_s, self._swapped_at = now - self._swapped_at, now
        self.meter.record(self._interval_s)
        if self.session.screen == "world" and not self.pictures.catching_up:
            self.pictures.tiers.record(cost, self._interval_s, target_period(fps, monitor))

    def _obey_switches(self) -> None:
        session, switches, window = self.session, self.session.switches, self.window
        if switches.fullscreen != window.fullscreen:
            self._toggle_fullscreen()
        # macOS captures the mouse again when the window regains focus, though we have freed it.
        if switches.mouse_captured != self._captured or self.events.has_regained_focus():
            self._captured = switches.mouse_captured
            window.set_exclusive_mouse(self._captured)
            self.gui.io.clear_input_mouse()
        if session.settings.display.vsync != self._vsync:
            self._vsync = session.settings.display.vsync
            window.set_vsync(self._vsync)
            self._monitor = native.monitor_of(window)
        if self.events.has_moved(time.perf_counter()):
            self._monitor = native.monitor_of(window)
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
        self._monitor = native.monitor_of(window)

    def _reload_changed_files(self, now: float) -> None:
        if self._shaders.changed(now):
            self.pictures.reload_shaders()
        if self._settings_files.changed(now):
            actions.reload_settings(self.session)
        if self._heightmap.changed(now):
            actions.reload_heightmap(self.session)
