"""Films the tour through the live pipeline, as a video or a folder of PNGs."""

import re
from collections.abc import Generator, Iterator
from contextlib import closing
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from noisescape.errors import InputError
from noisescape.progress import Report, silent
from noisescape.scene.scene import Scene
from noisescape.settings import Settings, Setup, Vantage, save_picture
from noisescape.settings.atomic import atomic_file, check_writable
from noisescape.settings.limits import MAX_TIME_S
from noisescape.tools.api import World
from noisescape.tools.offscreen import drawing
from noisescape.tools.touring import Route, draw_from, tour_of
from noisescape.tools.video import MAX_GIF_FPS, WRITERS
from noisescape.world.flight.placement import start_camera, vantage_of
from noisescape.world.quality import Size

Take = tuple[NDArray[np.uint8], Vantage]

FRAME_NAME = "frame-{:06d}.png"
CLAIM_NAME = ".noisescape-recording.part"
_FILE_ENDING = re.compile(r"\.[a-z][a-z0-9]{1,3}")  # as in film.avi, but not take.2


def record(
    path: Path,
    setup: Setup,
    size: Size,
    view: str,
    count: int,
    fps: float,
    report: Report = silent,
    route: Route | None = None,
) -> None:
    """Write `count` frames, 1/fps seconds apart, however long each takes to draw."""
    suffix = path.suffix.lower()
    if suffix not in WRITERS and _FILE_ENDING.fullmatch(suffix) and not path.is_dir():
        raise InputError(f"{path}: record writes {', '.join(WRITERS)}, or a folder of PNGs")
    if suffix == ".gif" and fps > MAX_GIF_FPS:
        raise InputError(f"{path}: a .gif plays {MAX_GIF_FPS} frames a second at most")
    with closing(_film(setup, size, view, count, fps, report, route)) as takes:
        if suffix in WRITERS:
            with atomic_file(path) as file:
                WRITERS[suffix](file, (pixels for pixels, _ in takes), count, fps)
        else:
            _write_folder(path, takes, setup.settings)


def held(setup: Setup) -> Route:
    """The route of a camera that stays at the starting view."""
    camera = start_camera(setup.settings, setup.vantage)
    return lambda _: camera


def _film(
    setup: Setup, size: Size, view: str, count: int, fps: float, report: Report, route: Route | None
) -> Generator[Take, None, None]:
    route = route or tour_of(setup).camera
    with drawing() as ctx, Scene(World(setup), ctx, background=False) as scene:
        for index in range(count):
            camera, time = route(index / fps), min(setup.vantage.time + index / fps, MAX_TIME_S)
            if index == 0:  # or the film would open on shadows streaming in
                draw_from(scene, camera, time, size, view, wait=True)
            draw_from(scene, camera, time, size, view)
            report(index + 1, count)
            yield scene.picture(), vantage_of(camera, time)


def _write_folder(folder: Path, takes: Iterator[Take], settings: Settings) -> None:
    if folder.is_file():
        raise InputError(f"{folder} is a file; name a folder, or an .mp4")
    check_writable(folder / FRAME_NAME.format(0))
    claim = folder / CLAIM_NAME
    try:
        claim.touch(exist_ok=False)
    except FileExistsError:
        raise InputError(
            f"{folder} is being recorded into; name another folder. If it is not, delete {claim}"
        ) from None
    try:
        if any(folder.glob("frame-*.png")):
            raise InputError(
                f"{folder} already holds a recording; name another folder, or empty it"
            )
        for index, (pixels, vantage) in enumerate(takes):
            save_picture(folder / FRAME_NAME.format(index), pixels, settings, vantage)
    finally:
        claim.unlink(missing_ok=True)
