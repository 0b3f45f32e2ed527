"""Between a `Vantage`, which files store, and a `Camera`, which is flown."""

from noisescape.settings import Settings, Vantage
from noisescape.world.flight.camera import Camera
from noisescape.world.flight.collision import keep_clear
from noisescape.world.flight.viewpoint import opening_view

DEFAULT_PITCH_DEG = -8.0  # a little more land than sky


def start_camera(settings: Settings, vantage: Vantage) -> Camera:
    """The camera asked for, lifted clear of the ground, or else the world's opening view."""
    if vantage.at is None:
        camera = opening_view(settings)
    else:
        camera = Camera(vantage.at, pitch=DEFAULT_PITCH_DEG)
    if vantage.look is not None:
        camera = Camera(camera.position, *vantage.look)
    return keep_clear(settings, camera)


def vantage_of(camera: Camera, time: float) -> Vantage:
    """What to store in order to come back to this camera and moment."""
    roll = (camera.roll,) if camera.roll else ()
    return Vantage(camera.position, (camera.yaw, camera.pitch, *roll), time)
