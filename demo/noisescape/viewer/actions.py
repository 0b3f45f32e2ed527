"""What each action does to the session. `settings.keys` names the actions and binds them."""

import random
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from noisescape.errors import InputError, NoisescapeError
from noisescape.game.soaring import Soaring
from noisescape.game.walker import Walking
from noisescape.settings import SPECS, Setup, open_world, unused_path, world_names
from noisescape.settings.atomic import atomic_file
from noisescape.settings.heightmap.location import FILE
from noisescape.settings.lab import PAGES
from noisescape.settings.reading import holds_world
from noisescape.settings.schema import Heightmap
from noisescape.settings.seeds import hidden_characters_note
from noisescape.tools.glsl.printing import glsl_text
from noisescape.viewer import tuning
from noisescape.viewer.exporting import Export
from noisescape.viewer.records import Place, Snapshot
from noisescape.viewer.session import Screen, Session
from noisescape.world.flight.collision import forget_surveys
from noisescape.world.flight.placement import start_camera
from noisescape.world.flight.sights import cloud_view, river_view, summit_view
from noisescape.world.flight.viewpoint import opening_view, view_over, volcano_view
from noisescape.world.frame import VIEWS

NEW_SEEDS = range(1, 1_000_000)  # short enough to read out to somebody
DAY_HOURS_PER_MINUTE = 12.0
_SIGHTS = {"river": river_view, "summit": summit_view, "cloud": cloud_view}
_GOING = ("volcano", *_SIGHTS, "glide", "walk", "race", "restart")
# What these do could not be seen from the other screens, so they return to the world first.
_SEEN_IN_THE_WORLD = {
    "world": (),
    "map": (*_GOING, "next_world", "new_seed", "view", "quality", "screenshot"),
    "lab": (
        *(*_GOING, "next_world", "tour", "view", "quality"),
        *("save", "save_glsl", "export", "mark"),
    ),
}


def perform(session: Session, action: str) -> None:
    """Carry out one action. What goes wrong is put on screen."""
    if action in _SEEN_IN_THE_WORLD[session.screen]:
        session.show("world")
    switches = session.switches
    with reporting(session):
        match action:
            case "lower" | "higher":
                session.step(session.chosen, 1 if action == "higher" else -1)
            case "next_setting" | "previous_setting":
                offset = 1 if action == "next_setting" else -1
                session.chosen = _after(session.chosen, session.tunable, offset)
            case "reset":
                session.reset(session.chosen)
            case "basis" | "fractal" | "quality":
                _step_named(session, action)
            case "undo" | "redo":
                _undo_or_redo(session, action)
            case "compare":  # it works for as long as its key is down
                if session.before is None:
                    session.notify("Nothing has been tuned to compare with")
            case "new_seed":
                _new_seed(session)
            case "next_world":
                visit_world(session, _next_world(session))
            case "save":
                session.notify(f"Saved {session.files.save(session.settings, session.vantage)}")
            case "save_glsl":
                session.notify(f"Saved {_save_glsl(session)}")
            case "export" if session.export and session.export.running:
                session.notify("The last export is still being written")
            case "export":
                session.export = Export(Setup(session.settings, session.vantage))
                session.notify(f"{session.settings.keys.label('map')} shows the square on the map")
            case "mark":
                path, count = session.files.mark(session.settings, session.vantage)
                session.notify(f"Viewpoint {count} is saved; film it with record --flight {path}")
            case "tour" if session.tour:
                session.tour = None
            case "tour":
                switches.paused = False
                session.start_tour()
            case "volcano" | "river" | "summit" | "cloud":
                _visit(session, action)
            case "glide" | "walk" | "race" | "restart" | "pilot_view":
                _play(session, action)
            case "mute":
                switches.muted = not switches.muted
                session.notify("Muted" if switches.muted else "Sound is on")
            case "run_day":
                running = session.settings.sky.speed > 0.0
                session.change({"sky.speed": 0.0 if running else DAY_HOURS_PER_MINUTE})
                session.notify("The sun stands still" if running else "The day runs")
            case "view":
                session.view = _after(session.view, VIEWS)
            case "map":
                _toggle_screen(session, "map")
            case "lab":
                _toggle_screen(session, "lab")
            case "panel":
                switches.panel = not switches.panel
                switches.mouse_captured = switches.help = False
            case "pause":
                switches.paused = not switches.paused
            case "hud" | "help" | "fullscreen" | "screenshot" | "quit":
                setattr(switches, action, not getattr(switches, action))
            case "cancel":
                _cancel(session)
            case _:
                raise ValueError(f"no such action: {action}")


@contextmanager
def reporting(session: Session) -> Iterator[None]:
    """Show a bad file or a full disk on screen, and fly on."""
    try:
        yield
    except NoisescapeError as error:
        session.notify(str(error), alarm=True)


def visit_world(session: Session, world: str) -> None:
    """Go to a named world, a saved one or the scene of a screenshot."""
    with reporting(session):
        setup = open_world(world, session.settings)
        files = session.files.of_another(world, setup.settings)
        camera = start_camera(setup.settings, setup.vantage)
        session.enter(setup.settings, Place(camera, setup.vantage.time, files))
        session.notify(f"Opened {Path(world).name}")


def open_file(session: Session, file: str) -> None:
    """A saved world or a screenshot is visited. A heightmap becomes this world's land."""
    if holds_world(Path(file)):
        visit_world(session, file)
        return
    with reporting(session):
        changes = {FILE: file, "caves.enabled": False}
        settings = Setup(session.settings).changed(changes).settings
        session.enter(settings, session.place._replace(camera=opening_view(settings)))
        _announce_heightmap(session, "Opened")


def reload_heightmap(session: Session) -> None:
    """Take up the file as it has been saved again. If it is broken, the last good one stays."""
    before = session.settings
    try:
        session.history.end_gesture()
        session.change({FILE: before.heightmap.file})
    except NoisescapeError as error:
        session.mistakes["heightmap"] = str(error)
        return
    session.mistakes.pop("heightmap", None)
    if "settings" in session.mistakes:  # a world cannot be read while its heightmap is away
        reload_settings(session)
    if session.settings.heightmap != before.heightmap:
        _let_go_of_older_heightmaps(session, before.heightmap)
        _announce_heightmap(session, "Reloaded")


def _let_go_of_older_heightmaps(session: Session, last: Heightmap) -> None:
    """Undo reaches the last version of a file, and no earlier one: each may be hundreds of MB."""
    for index, (settings, place) in enumerate(list(session.history.past)):
        if settings.heightmap.file == last.file:
            heightmap = replace(settings.heightmap, elevation=last.elevation)
            session.history.past[index] = Snapshot(replace(settings, heightmap=heightmap), place)
    forget_surveys()


def _announce_heightmap(session: Session, done: str) -> None:
    heightmap = session.settings.heightmap
    notes = heightmap.elevation.notes if heightmap.elevation else ()
    session.notify("; ".join([f"{done} {Path(heightmap.file).name}", *notes]), alarm=bool(notes))


def reload_settings(session: Session) -> None:
    """Take up what was edited in the settings files, and leave the rest as it has been tuned."""
    try:
        changes, vantage = session.files.edits()
        session.history.end_gesture()
        session.change(changes)
    except InputError as error:
        session.mistakes["settings"] = str(error)
        return
    session.mistakes.pop("settings", None)
    if vantage:
        session.jump(start_camera(session.settings, vantage))
    if changes:
        session.notify(f"Reloaded {', '.join(changes)}")


def fly_to(session: Session, x: float, z: float) -> None:
    """Leave the map for a view of one of its places."""
    session.jump(view_over(session.settings, x, z, session.camera.yaw))
    session.show("world")


def set_seed(session: Session, seed: int | str) -> None:
    settings = session.settings.changed({"seed": seed})
    if settings != session.settings:
        session.enter(settings, session.place._replace(camera=opening_view(settings)))
        if note := hidden_characters_note(settings.seed):
            session.notify(note, alarm=True)


def press_digit(session: Session, digit: int) -> None:
    """1 to 9 choose one of the main settings or, in the lab, a page."""
    if session.screen != "lab":
        session.chosen = tuning.on_digits(session.settings)[digit - 1]
    elif digit <= len(PAGES):
        session.lab.page = PAGES[digit - 1]


def _save_glsl(session: Session) -> Path:
    """What `noisescape glsl terrain` prints for this world, in a new file."""
    text = glsl_text(["terrain"], Setup(session.settings))
    path = unused_path(Path(), ".glsl")
    with atomic_file(path) as file:
        file.write(text.encode())
    return path


def _new_seed(session: Session) -> None:
    if session.screen == "lab":
        seed = random.randint(0, int(SPECS["lab.seed"].high))
        session.change({"lab.seed": seed})
    else:
        seed = random.choice(NEW_SEEDS)
        set_seed(session, seed)
    session.notify(f"Seed {seed}")


def _next_world(session: Session) -> str:
    names, current = world_names(), (session.files.opened_as or "").strip().lower()
    return _after(current, names) if current in names else names[0]


def _step_named(session: Session, key: str) -> None:
    """Step the first setting called `key`, in whichever group it is."""
    for name in session.tunable:
        if name.endswith(f".{key}"):
            session.step(name, 1)
            return
    session.notify(f"There is no {key} to change here")


def _undo_or_redo(session: Session, way: str) -> None:
    if not (session.history.past if way == "undo" else session.history.future):
        session.notify(f"Nothing to {way}")
        return
    before = session.settings
    (session.undo if way == "undo" else session.redo)()
    changed = [name for name in session.settings.differences(before) if name in session.tunable]
    if len(changed) == 1:
        session.chosen = changed[0]
    session.notify(way.capitalize())


def _visit(session: Session, sight: str) -> None:
    settings, camera = session.settings, None
    if sight == "volcano":
        camera = volcano_view(settings, session.camera)
    elif not settings.caves.enabled:
        camera = _SIGHTS[sight](settings, session.camera, session.time)
    if camera:
        session.jump(camera)
    else:
        session.notify(f"No {sight} near here")


def _play(session: Session, action: str) -> None:
    play, game = session.play, session.play.game
    kind = Walking if action == "walk" else Soaring
    if action == "pilot_view":
        if isinstance(game, Soaring):
            game.pilot_view = not game.pilot_view
        else:
            session.notify(
                f"That is the glider's view: {session.settings.keys.label('glide')} starts a glide"
            )
    elif action in ("glide", "walk") and isinstance(game, kind):
        session.stop_game()
    elif (
        action == "race"
        and isinstance(game, Soaring)
        and play.race
        and play.race.next
        and play.race.passed
    ):
        game.retry()
    else:
        if not isinstance(game, kind):
            session.start_game(kind)
        play.wants_course = action in ("race", "restart")


def _toggle_screen(session: Session, screen: Screen) -> None:
    session.show("world" if session.screen == screen else screen)


def _cancel(session: Session) -> None:
    """Undo the topmost thing that is in the way. It never quits."""
    switches = session.switches
    if switches.help or switches.mouse_captured:
        switches.help = switches.mouse_captured = False
    elif session.screen != "world":
        session.show("world")
    elif switches.panel:
        switches.panel = False
    else:
        switches.fullscreen = False
        session.notify(f"{session.settings.keys.label('quit')} quits")


def _after(current: str, choices: Sequence[str], offset: int = 1) -> str:
    return choices[(choices.index(current) + offset) % len(choices)]
