"""The plain records that a session is made of."""

from dataclasses import dataclass
from typing import NamedTuple

from noisescape.settings import Settings
from noisescape.viewer.files import WorldFiles
from noisescape.world.flight.camera import Camera


class Place(NamedTuple):
    """Where and when one is in a world, and the files that it came from."""

    camera: Camera
    time: float
    files: WorldFiles


class Snapshot(NamedTuple):
    """A step of undo. It holds a place only if the step led to another world."""

    settings: Settings
    place: Place | None = None


@dataclass
class Notice:
    """A message that goes away by itself."""

    text: str
    alarm: bool
    seconds_left: float


@dataclass
class Switches:
    """What is turned on, and what the window has been asked to do."""

    hud: bool = True
    help: bool = False
    panel: bool = False
    paused: bool = False
    compare: bool = False
    fullscreen: bool = False
    mouse_captured: bool = False
    muted: bool = False
    screenshot: bool = False
    quit: bool = False
