"""A still, drawn until every cache has filled and the picture has stopped changing."""

from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from noisescape.errors import InputError
from noisescape.progress import Report, silent
from noisescape.render.lab.lab import Lab
from noisescape.scene.scene import Scene
from noisescape.settings import Setup, save_picture
from noisescape.settings.atomic import check_writable
from noisescape.tools.api import World
from noisescape.tools.offscreen import drawing, shared_context
from noisescape.world.flight.placement import start_camera, vantage_of
from noisescape.world.quality import Size

AUTO_QUALITY = "high"  # a still has no frame rate to hold


def render_still(setup: Setup, size: Size, view: str, report: Report = silent) -> NDArray[np.uint8]:
    """The picture as (height, width, RGB), top row first."""
    tier = setup.settings.display.quality
    with drawing():
        scene = _still_scene()
        scene.world, scene.quality = World(setup), AUTO_QUALITY if tier == "auto" else tier
        scene.draw(size=size, view=view, wait=True, progress=report)
        return scene.picture()


@cache
def _still_scene() -> Scene:
    """One for the process, which keeps its compiled shaders and its ground from still to still."""
    return Scene(World(Setup()), shared_context(), background=False)


def save_still(path: Path, setup: Setup, size: Size, view: str, report: Report = silent) -> None:
    """Write the picture as a PNG that remembers its world and view."""
    _check_target(path)
    vantage = vantage_of(start_camera(setup.settings, setup.vantage), setup.vantage.time)
    pixels = render_still(Setup(setup.settings, vantage), size, view, report)
    save_picture(path, pixels, setup.settings, vantage)


def save_lab_page(path: Path, setup: Setup, size: Size, page: str) -> None:
    """Write a page of the noise lab, as the window first shows it."""
    _check_target(path)
    with drawing() as ctx:
        lab = Lab(ctx)
        try:
            lab.draw(page, setup.settings.lab, (0.0, 0.0), 1.0, setup.vantage.time, size)
            pixels = lab.read()
        finally:
            lab.release()
    save_picture(path, pixels, setup.settings, setup.vantage)


def _check_target(path: Path) -> None:
    """Refuse a path before the picture is drawn."""
    if path.suffix.lower() != ".png":
        raise InputError(f"{path}: a still is a PNG, so its name must end in .png")
    check_writable(path)
