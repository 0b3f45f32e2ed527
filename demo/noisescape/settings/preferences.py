"""Settings that belong to a person and their machine. Opening a world leaves them alone."""

from dataclasses import dataclass

from noisescape.settings.spec import choice, number, switch

QUALITY_NAMES = ("auto", "low", "medium", "high", "ultra")


@dataclass(frozen=True)
class Lens:
    """The camera's lens."""

    fov: float = number(55.0, 10, 120, 1, "deg", "Field of view, from bottom to top")


@dataclass(frozen=True)
class Display:
    """Detail and frame rate."""

    quality: str = choice("auto", QUALITY_NAMES, "Detail drawn; auto holds the frame rate")
    fps: int = number(60, 10, 360, 5, "fps", "The frame rate to aim for")
    vsync: bool = switch(True, "Wait for the monitor between frames")
    flashes: bool = switch(True, "Show lightning; turn it off if flashing light troubles you")


@dataclass(frozen=True)
class Controls:
    """Mouse and game controller."""

    sensitivity: float = number(1.0, 0.1, 5, 0.1, "x", "How far the mouse turns the camera")
    invert: bool = switch(False, "Push forward to look down")
    dead_zone: float = number(0.15, 0, 0.5, 0.01, "", "Stick travel that is ignored")
