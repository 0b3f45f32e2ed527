"""Arguments in, one call out.

Results go to standard output and messages to standard error. The exit status is 0 for success,
2 for bad input and 1 for anything else. Each command imports what it needs when it runs, so that
none waits for the libraries of another.
"""

import io
import json
import logging
import os
import signal
import sys
import tempfile
from argparse import Namespace
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TextIO

from noisescape.arguments import parse, sources_of, window_sources
from noisescape.errors import InputError, NoisescapeError
from noisescape.progress import progress_bar
from noisescape.settings import Setup, Sources, unused_path
from noisescape.settings.lab import PAGES
from noisescape.settings.limits import MAX_FRAMES
from noisescape.settings.writing import config_text
from noisescape.tools.options import bounded, frame_count, one_of, picture_size

MAX_FILM_FPS = 240
FILM_SECONDS = 10
STOPPING_SIGNALS = "SIGTERM", "SIGHUP", "SIGBREAK"

log = logging.getLogger("noisescape")


def main(words: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    _prepare_process()
    try:
        arguments = parse(sys.argv[1:] if words is None else words)
        _COMMANDS[arguments.command](arguments)
        print(end="", flush=True)  # so that a full disk is reported here
    except NoisescapeError as error:
        log.error("%s", error)
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt:
        log.error("interrupted")
    except MemoryError:
        log.error("out of memory; try a smaller --size or --resolution")
    except BrokenPipeError:  # as with `| head`; Python would complain again as it exits
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        log.error("%s", error)
    else:
        return 0
    return 1


class _SayOnce(logging.StreamHandler[TextIO]):
    """The window reads its files again and again, and would repeat its notes about them."""

    def __init__(self) -> None:
        super().__init__()
        self._said: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if record.levelno != logging.WARNING or record.getMessage() not in self._said:
            self._said.add(record.getMessage())
            super().emit(record)


def _stop(number: int, _: object) -> None:
    if number != signal.SIGTERM:  # a terminal that closes may hang up twice
        signal.signal(number, lambda *_: None)
    raise KeyboardInterrupt


def _prepare_process() -> None:
    logging.basicConfig(format="noisescape: %(message)s", handlers=[_SayOnce()])
    for name in STOPPING_SIGNALS:  # each then acts as Ctrl+C does, so that drafts are cleared away
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) != signal.SIG_IGN:  # as under nohup
            signal.signal(number, _stop)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="surrogateescape")  # TOML is UTF-8


def _fly(arguments: Namespace, play: str | None = None) -> None:
    sources = window_sources(arguments)
    setup = sources.load()
    view = _view(arguments)
    size = None if arguments.size is None else picture_size(arguments.size)
    frames = None if arguments.frames is None else frame_count(arguments.frames)
    page = one_of("page", arguments.page or PAGES[0], PAGES) if "page" in arguments else None

    from noisescape.viewer.launch import FlightError, NoDisplayError, run
    from noisescape.world.drainage.opening_cache import OpeningCache
    from noisescape.world.flight.placement import start_camera

    if play:
        from noisescape.viewer.play import refuse_caves

        refuse_caves(setup.settings)
    with progress_bar("Opening"):
        cache = OpeningCache(setup.settings)
        camera = start_camera(setup.settings, setup.vantage)
    try:
        last = run(
            setup.settings,
            camera,
            time=setup.vantage.time,
            view=view,
            size=size,
            frames=frames,
            tour=getattr(arguments, "tour", False),
            fullscreen=arguments.fullscreen,
            lab=page,
            play=play,
            autopilot=getattr(arguments, "autopilot", False),
            sources=sources,
            opened=cache.keep,
        )
    except NoDisplayError:
        log.warning("there is no display to open a window on, so here is a still instead")
        folder = Path.cwd() if os.access(".", os.W_OK) else Path(tempfile.gettempdir())
        _save_still(unused_path(folder, ".png"), setup, arguments, page)
    except FlightError as error:
        print(error.session.reopen_command())
        raise
    else:
        print(last.reopen_command())


def _glide(arguments: Namespace) -> None:
    if not arguments.json:
        _fly(arguments, "race" if arguments.race or arguments.autopilot else "glide")
        return
    if not arguments.autopilot:
        raise InputError("--json prints the result of the autopilot's race; add --autopilot")

    from noisescape.game.autopilot import fly_course
    from noisescape.settings.reopening import course_command
    from noisescape.tools.api import World
    from noisescape.viewer.play import refuse_caves

    sources = window_sources(arguments)
    setup = sources.load()
    refuse_caves(setup.settings)
    with progress_bar("Gliding"):
        result = fly_course(World(setup))
    print(json.dumps(result | {"command": course_command(setup.settings, sources)}, indent=2))


def _shot(arguments: Namespace) -> None:
    page = None if arguments.lab is None else one_of("lab", arguments.lab, PAGES)
    _save_still(arguments.out, sources_of(arguments).load(), arguments, page)


def _save_still(path: Path, setup: Setup, arguments: Namespace, page: str | None) -> None:
    from noisescape.tools.shot import save_lab_page, save_still

    size, view = picture_size(arguments.size), _view(arguments)
    with progress_bar("Rendering") as report:
        if page:
            save_lab_page(path, setup, size, page)
        else:
            save_still(path, setup, size, view, report)
    print(path)


def _record(arguments: Namespace) -> None:
    from noisescape.tools.record import held, record
    from noisescape.tools.touring import flight_path

    if arguments.hold and arguments.flight:
        raise InputError("--hold keeps the camera still and --flight moves it; give one of them")
    setup, size = sources_of(arguments).load(), picture_size(arguments.size)
    fps = bounded("fps", arguments.fps, 1.0, MAX_FILM_FPS)
    flight = arguments.flight and flight_path(arguments.flight, setup.settings)
    seconds = arguments.seconds
    if seconds is None:
        seconds = min(flight.usual_seconds, MAX_FRAMES / fps) if flight else FILM_SECONDS
    count = round(fps * bounded("seconds", seconds, 1 / fps, MAX_FRAMES / fps))
    route = held(setup) if arguments.hold else None
    if flight:
        route = flight.lasting(max(count - 1, 1) / fps)
    with progress_bar("Recording") as report:
        record(arguments.out, setup, size, _view(arguments), count, fps, report, route)
    print(arguments.out)


def _bench(arguments: Namespace) -> None:
    from noisescape.tools.bench import DEFAULT_FRAMES, as_table, bench

    setup, size = sources_of(arguments).load(), picture_size(arguments.size)
    frames = DEFAULT_FRAMES if arguments.frames is None else frame_count(arguments.frames)
    with progress_bar("Timing") as report:
        figures = bench(setup, size, _view(arguments), frames, arguments.tuning, report)
    print(json.dumps(figures, indent=2) if arguments.json else as_table(figures))


def _config(arguments: Namespace) -> None:
    print(config_text(sources_of(arguments).load()), end="")


def _export(arguments: Namespace) -> None:
    from noisescape.tools.export.files import Request, export

    setup = sources_of(arguments).load()
    switches = arguments.ahead, arguments.fit, arguments.textured, arguments.coarse
    request = Request(
        arguments.map, arguments.extent, arguments.resolution, *switches, arguments.tiles
    )
    with progress_bar("Exporting") as report:
        written = export(arguments.out, setup, request, report)
    print(*written, sep="\n")


def _glsl(arguments: Namespace) -> None:
    from noisescape.tools.glsl.printing import glsl_text, listing

    sources = sources_of(arguments)
    if "terrain" not in arguments.name and sources != Sources():
        raise InputError(
            "only `glsl terrain` takes a world; the rest have parameters to set in GLSL"
        )
    if not (arguments.name or arguments.shadertoy):
        print(listing(), end="")
        return
    setup = sources.load() if "terrain" in arguments.name else None
    print(glsl_text(arguments.name, setup, arguments.shadertoy).rstrip("\n"))


def _info(arguments: Namespace) -> None:
    from noisescape.tools.info import info_text

    print(info_text(), flush=True)
    if arguments.check:
        from noisescape.tools.check import findings

        print("\nChecks", flush=True)
        passes = []
        for finding in findings():
            print(finding, flush=True)  # so that a driver that crashes leaves the rows before
            passes.append(finding.passed)
        if not all(passes):
            raise NoisescapeError(f"{passes.count(False)} of {len(passes)} checks failed.")


def _view(arguments: Namespace) -> str:
    from noisescape.world.frame import VIEWS

    return one_of("view", arguments.view, VIEWS)


_COMMANDS: dict[str, Callable[[Namespace], None]] = {
    "fly": _fly,
    "lab": _fly,
    "glide": _glide,
    "walk": partial(_fly, play="walk"),
    "shot": _shot,
    "record": _record,
    "bench": _bench,
    "config": _config,
    "export": _export,
    "glsl": _glsl,
    "info": _info,
}
