"""Between a `Vantage`, which files store, and a `Camera`, which is flown."""

import logging
import math

from noisescape.settings import Settings, Vantage
from noisescape.world.flight.camera import MAX_ALTITUDE_M, Camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.flight.viewpoint import opening_view

DEFAULT_PITCH_DEG = -8.0  # a little more land than sky
UNNOTICED_M = 3.0  # so that a height of the ground is taken for that of an eye over it

log = logging.getLogger("noisescape")


def start_camera(settings: Settings, vantage: Vantage) -> Camera:
    """The camera asked for, lifted clear of the ground, or else the world's opening view."""
    if vantage.at is None:
        camera = opening_view(settings)
    else:
        camera = Camera(vantage.at, pitch=DEFAULT_PITCH_DEG)
    if vantage.look is not None:
        camera = Camera(camera.position, *vantage.look)
    clear = keep_clear(settings, camera)
    if vantage.at and (moved := math.dist(vantage.at, clear.position)) > UNNOTICED_M:
        where = "out of the ground or the water"
        where = "under its ceiling" if clear.position[1] == MAX_ALTITUDE_M else where
        log.warning("the camera is moved by %s m, to keep it %s.", f"{moved:,.0f}", where)
    return clear


def vantage_of(camera: Camera, time: float) -> Vantage:
    """What to store in order to come back to this camera and moment."""
    roll = (camera.roll,) if camera.roll else ()
    return Vantage(camera.position, (camera.yaw, camera.pitch, *roll), time)
