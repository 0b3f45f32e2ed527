"""Everything that the window shows and the keys change. No pyglet, no ImGui and no clock."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Literal

from noisescape.errors import NoisescapeError
from noisescape.game.soaring import Soaring
from noisescape.game.walker import EYE_M, Walking
from noisescape.settings import Settings, Sources, Vantage, reopen_command
from noisescape.settings.limits import MAX_COORDINATE_M, MAX_TIME_S
from noisescape.settings.reopening import course_command
from noisescape.viewer import tuning, unseen
from noisescape.viewer.exporting import Export
from noisescape.viewer.files import WorldFiles
from noisescape.viewer.history import History
from noisescape.viewer.lab_state import LabState
from noisescape.viewer.play import Play
from noisescape.viewer.records import Notice, Place, Snapshot, Switches
from noisescape.world.drainage.stream import GroundStream
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import height_over_ground, keep_clear
from noisescape.world.flight.placement import vantage_of
from noisescape.world.flight.steering import Flight, Steering, turned
from noisescape.world.flight.tour import Tour
from noisescape.world.flight.viewpoint import opening_view, view_over
from noisescape.world.terrain.ground import Ground

Screen = Literal["world", "map", "lab"]

NOTICE_S = 3.0
ALARM_S = 10.0
WELCOME_S = 25.0
FAR_JUMP_M = 1000.0  # in one frame, as to the start of a course
CAVE_PACE = 0.2  # a passage is some 100 m wide
LONGEST_STEP_S = 0.25  # a stall, as when shaders compile, does not throw the camera forward


class Session:
    """A world, a camera in it, and the state of the interface."""

    def __init__(
        self, settings: Settings, camera: Camera, sources: Sources, time: float = 0.0
    ) -> None:
        self.settings = settings
        self.camera = camera
        self.time = time
        self.view = "shaded"
        self.screen: Screen = "world"
        self._chosen_in_world = self._chosen_in_lab = ""
        self.switches = Switches()
        self.flight = Flight()
        self.lab = LabState()
        self.files = WorldFiles(sources, settings)
        self.history: History[Snapshot] = History()
        self.notice: Notice | None = None
        self.unseen = ""  # why the last change does not show
        self.mistakes: dict[str, str] = {}  # by kind of file; shown until they are mended
        self.stream = GroundStream(background=True)
        self.tour: Tour | None = None
        self.export: Export | None = None  # the last, whose square the map shows
        self._tour_seconds = self._tour_speed = 0.0
        self.play = Play(self.notify)
        self.seconds_in_game = 0.0
        self._welcome_s = WELCOME_S

    @property
    def welcoming(self) -> bool:
        """Whether the first screen's invitation is still shown."""
        return self._welcome_s > 0.0 and self.chosen == tuning.FIRST_CHOICE

    @property
    def height(self) -> float:
        """Metres over the ground or the water. In the caves, over their lava."""
        if isinstance(game := self.play.game, Soaring):
            return game.height
        if game:
            return EYE_M
        if self.settings.caves.enabled:
            return self.camera.position[1]
        return height_over_ground(self.settings, self.camera, self.stream.ground(self.settings))

    @property
    def speed(self) -> float:
        """Metres a second. A glider's is through the air."""
        if game := self.play.game:
            return game.glider.speed if isinstance(game, Soaring) else game.speed
        return self._tour_speed if self.tour else self.flight.metres_a_second

    @property
    def tunable(self) -> tuple[str, ...]:
        """The settings that the keys and the panel reach on this screen."""
        if self.screen == "lab":
            return tuning.ON_PAGE[self.lab.page]
        return tuning.in_world(self.settings)

    @property
    def chosen(self) -> str:
        """The setting that the keys act on."""
        if self.screen == "lab":
            name, first = self._chosen_in_lab, self.tunable[0]
        else:
            name, caves = self._chosen_in_world, self.settings.caves.enabled
            first = tuning.CAVE_DIGITS[0] if caves else tuning.FIRST_CHOICE
        return name if name in self.tunable else first

    @chosen.setter
    def chosen(self, name: str) -> None:
        self.unseen = ""
        if self.screen == "lab":
            self._chosen_in_lab = name
        else:
            self._chosen_in_world = name

    @property
    def tuning_noise(self) -> bool:
        """Whether a setting of the ground's noise has been picked, as none is at first."""
        return (
            self._chosen_in_world in tuning.NOISE_SETTINGS and self._chosen_in_world == self.chosen
        )

    @property
    def before(self) -> Settings | None:
        """The settings before the last change, unless that led to another place."""
        last = self.history.past[-1] if self.history.past else None
        if last is None or last.place or last.settings.caves.enabled != self.settings.caves.enabled:
            return None
        return last.settings

    @property
    def comparing(self) -> bool:
        return self.switches.compare and self.screen == "world" and self.before is not None

    @property
    def shown_settings(self) -> Settings:
        return (self.comparing and self.before) or self.settings

    @property
    def shown_camera(self) -> Camera:
        """The earlier ground may lie higher than the camera does."""
        if not self.comparing:
            return self.camera
        settings = self.shown_settings
        return keep_clear(settings, self.camera, ground=self.stream.ground(settings))

    @property
    def pace(self) -> float:
        """The share of the chosen speed at which one flies here."""
        return CAVE_PACE if self.settings.caves.enabled else self.flight.pace_at(self.height)

    @property
    def place(self) -> Place:
        return Place(self._free_camera, self.time, self.files)

    @property
    def vantage(self) -> Vantage:
        return vantage_of(self._free_camera, self.time)

    @property
    def _free_camera(self) -> Camera:
        """A game's camera banks, which the free one has no key to undo."""
        return replace(self.camera, roll=0.0) if self.play.game else self.camera

    def reopen_command(self) -> str:
        """The command line that returns to this world and view, or gives a friend its course."""
        if self.play.race:
            return course_command(self.settings, self.files.sources)
        return reopen_command(self.settings, self.vantage, self.files.sources, self.view)

    def change(self, changes: Mapping[str, Any], gesture: str = "") -> None:
        """Change some settings. Keys, sliders and edited files all come through here."""
        settings = self.settings.changed(changes)
        if settings != self.settings:
            self.history.record(Snapshot(self.settings), gesture or " ".join(changes))
            self._retune(settings)

    def step(self, name: str, steps: int) -> None:
        """Choose a setting, and raise or lower it by some key presses."""
        self.chosen = name
        stepped = tuning.stepped(self.settings, name, steps)
        stepped = tuning.with_emphasis(stepped, self.settings, self.files.original)
        if changes := stepped.differences(self.settings):
            self.change(changes, gesture=name)
        else:
            self.unseen = unseen.at_its_limit(name, steps)

    def reset(self, *names: str) -> None:
        """Put some settings back as they were when the world was opened."""
        self.change({name: self.files.original.get(name) for name in names})

    def enter(self, settings: Settings, place: Place) -> None:
        """Go to another world."""
        self.history.record(Snapshot(self.settings, self.place))
        self._restore(Snapshot(settings, place))

    def undo(self) -> None:
        self._restore(self.history.undo(self._present(like=self.history.past[-1])))

    def redo(self) -> None:
        self._restore(self.history.redo(self._present(like=self.history.future[-1])))

    def jump(self, camera: Camera, new_world: bool = False) -> None:
        """Put the camera somewhere, at rest. A tour or a game goes on from there."""
        self.stream.jump_to(camera.position[0], camera.position[2])
        self._move_to(camera)
        self.flight.stop()
        if self.tour:
            self.start_tour()
        game, racing = self.play.game, self.play.race or self.play.wants_course
        if game and not self.settings.caves.enabled:
            self.start_game(type(game))
            self.play.wants_course = bool(racing and new_world)
        else:
            self.play.stop()

    def start_game(self, kind: type[Soaring | Walking]) -> None:
        """Where the camera is."""
        again = isinstance(self.play.game, kind)
        self.play.begin(kind, self.settings, self.camera, self.time)
        self.tour, self._welcome_s, self.switches.paused = None, 0.0, False
        self.seconds_in_game *= again

    def stop_game(self) -> None:
        if self.play.game:
            self._move_to(self._free_camera)
            self.play.stop()
            self.flight.stop()

    def start_tour(self) -> None:
        self.stop_game()
        self.tour, self._tour_seconds = Tour(self.settings, self.camera, self.stream), 0.0
        self.flight.stop()

    def look(self, yaw: float, pitch: float) -> None:
        """Turn by some degrees, as the mouse does."""
        self.tour = None
        if self.play.game:
            self.play.look(yaw, pitch)
        else:
            self.camera = turned(self.camera, yaw, pitch)

    def show(self, screen: Screen) -> None:
        self.screen = screen
        self.switches.mouse_captured = self.switches.help = False

    def notify(self, text: str, alarm: bool = False) -> None:
        self.notice = Notice(text, alarm, ALARM_S if alarm else NOTICE_S)

    def advance(self, seconds: float, steering: Steering) -> None:
        """Let time pass. Pause stops the world's clock and the tour; one can still fly."""
        seconds = min(seconds, LONGEST_STEP_S)
        if self.notice:
            self.notice.seconds_left -= seconds
            self.notice = self.notice if self.notice.seconds_left > 0 else None
        if (export := self.export) and not (export.running or export.announced):
            export.announced = True
            self.notify(export.failure or f"Exported {export.path}", alarm=bool(export.failure))
        if self.comparing:
            return  # all else holds still, so that only the change shows
        played = 0.0 if self.switches.paused else seconds
        self._welcome_s -= seconds
        if self.play.game and self.screen != "lab":
            self._play(played * (self.screen == "world" and not self.switches.help), steering)
            return
        self.time = min(self.time + played, MAX_TIME_S)
        if self.screen == "lab":
            self.lab.steer(steering, seconds)
            return

        if steering.active:
            self.tour = None
        if self.tour:
            self._tour_seconds += played
            camera = self.tour.camera(self._tour_seconds)
            self._tour_speed = math.dist(camera.position, self.camera.position) / (played or 1.0)
        else:
            camera = self.flight.advance(self.camera, steering, seconds, self.pace)
        self._move_to(camera, previous=self.camera)

    def _play(self, seconds: float, steering: Steering) -> None:
        try:
            self.play.advance(self.settings, seconds, steering)
        except NoisescapeError as error:
            self.stop_game()
            self.play.close()
            self.notify(f"The game has stopped: {error}", alarm=True)
        if (game := self.play.game) and (camera := self.play.camera):
            if math.dist(camera.position, self.camera.position) > FAR_JUMP_M:
                self.stream.jump_to(camera.position[0], camera.position[2])
            self.time, self.camera = min(game.time, MAX_TIME_S), _within_limits(camera)
            self.seconds_in_game += seconds
            if not self.play.settled:  # the game's ground is out of date, and may be too low
                self._move_to(camera)

    def _move_to(self, camera: Camera, previous: Camera | None = None) -> None:
        ground = self.stream.ground(self.settings)
        self.camera = keep_clear(self.settings, _within_limits(camera), previous, ground)

    def _present(self, like: Snapshot) -> Snapshot:
        return Snapshot(self.settings, self.place if like.place else None)

    def _restore(self, snapshot: Snapshot) -> None:
        if snapshot.place:
            self._leave_heightmap(snapshot.settings)
            self.settings = snapshot.settings
            camera, self.time, self.files = snapshot.place
            self.stream.forget()
            self.play.forget(self.settings)
            self.jump(camera, new_world=True)
        else:
            self._retune(snapshot.settings)

    def _leave_heightmap(self, new: Settings) -> None:
        """Undo keeps it in memory, but its temporary file has had its use."""
        old, exporting = self.settings.heightmap.elevation, self.export and self.export.running
        if old and old != new.heightmap.elevation and not exporting:
            old.unshare()

    def _retune(self, new: Settings) -> None:
        self._leave_heightmap(new)
        old, self.unseen = self.settings, ""
        self.settings = tuning.keeping_clocks(new, old, self.time)
        if new.caves.enabled != old.caves.enabled:
            x, _, z = self.camera.position
            self.jump(view_over(new, x, z, self.camera.yaw))
        elif new.terrain.island and not old.terrain.island:
            self.jump(opening_view(new))  # or there would be only sea to see
        self._move_to(self.camera)
        if self.tour and _obstacles(new) != _obstacles(old):
            self.start_tour()  # its route was planned round the old ones


def _obstacles(settings: Settings) -> object:
    return Ground.of(settings), settings.water.level, replace(settings.caves, lamp=0.0)


def _within_limits(camera: Camera) -> Camera:
    """Stay where a saved file or a command can return to."""
    x, y, z = (min(max(each, -MAX_COORDINATE_M), MAX_COORDINATE_M) for each in camera.position)
    return replace(camera, position=(x, y, z))
