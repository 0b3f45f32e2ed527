"""Films the tour through the live pipeline, as a folder of PNGs or an animated WebP."""

import re
from collections.abc import Generator, Iterator
from contextlib import closing
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from noisescape.errors import InputError
from noisescape.settings import Settings, Setup, Vantage, save_picture
from noisescape.settings.atomic import atomic_file, check_writable
from noisescape.tools.offscreen import live_quality, offscreen_renderer
from noisescape.tools.placement import start_camera, vantage_of
from noisescape.tools.progress import Report, silent
from noisescape.tools.touring import Route, TourFrames
from noisescape.world.quality import Size

Take = tuple[NDArray[np.uint8], Vantage]

FRAME_NAME = "frame-{:06d}.png"
WEBP_QUALITY = 85
_FILE_ENDING = re.compile(r"\.[a-z][a-z0-9]{1,3}")  # as in film.mp4, but not take.2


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
    if suffix != ".webp" and _FILE_ENDING.fullmatch(suffix) and not path.is_dir():
        raise InputError(f"{path}: record writes a .webp, or a folder of PNGs for a video encoder")
    with closing(_film(setup, size, view, count, fps, report, route)) as takes:
        if suffix == ".webp":
            _write_webp(path, takes, count, fps)
        else:
            _write_folder(path, takes, setup.settings)


def held(setup: Setup) -> Route:
    """The route of a camera that stays at the starting view."""
    camera = start_camera(setup.settings, setup.vantage)
    return lambda _: camera


def _film(
    setup: Setup, size: Size, view: str, count: int, fps: float, report: Report, route: Route | None
) -> Generator[Take, None, None]:
    tour = TourFrames(setup, size, live_quality(setup.settings), view, route=route)
    with offscreen_renderer(forgiving=True) as renderer:
        for index in range(count):
            frame = tour.at(index / fps)
            if index == 0:
                renderer.settle(frame)  # or the film would open on shadows streaming in
            renderer.draw(frame)
            report(index + 1, count)
            yield renderer.read(), vantage_of(frame.camera, frame.time)


def _write_folder(folder: Path, takes: Iterator[Take], settings: Settings) -> None:
    if folder.is_file():
        raise InputError(f"{folder} is a file; name a folder, or a .webp")
    if any(folder.glob("frame-*.png")):
        raise InputError(f"{folder} already holds a recording; name another folder, or empty it")
    check_writable(folder / FRAME_NAME.format(0))
    for index, (pixels, vantage) in enumerate(takes):
        save_picture(folder / FRAME_NAME.format(index), pixels, settings, vantage)


def _write_webp(path: Path, takes: Iterator[Take], count: int, fps: float) -> None:
    check_writable(path)
    pictures = (Image.fromarray(pixels) for pixels, _ in takes)
    first = next(pictures)

    # Pillow reads an animation with n_frames and seek(). Drawing each frame as it is sought
    # keeps one in memory, where a list of them would take gigabytes.
    rest: Any = first.copy()
    rest.n_frames = count - 1
    rest.seek = lambda _: rest.paste(next(pictures))

    starts_ms = [round(1000 * index / fps) for index in range(count + 1)]
    durations_ms = [end - start for start, end in pairwise(starts_ms)]
    with atomic_file(path) as file:
        first.save(
            file,
            "WEBP",
            save_all=True,
            append_images=[rest],
            duration=durations_ms,
            quality=WEBP_QUALITY,
        )
