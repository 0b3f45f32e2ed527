"""What every pass starts from: the frame, its history, and the uniforms that follow from those."""

from dataclasses import dataclass

import moderngl

from noisescape.render.camera.exposure import exposure_of
from noisescape.render.camera.history import History
from noisescape.render.camera.matrices import Camera, camera_uniforms
from noisescape.render.gl.device import Device
from noisescape.render.gl.uniforms import Uniforms
from noisescape.render.terrain.clipmap import Clipmap
from noisescape.render.terrain.craters import Craters, craters_of
from noisescape.render.terrain.mesh import Mesh, mesh_of
from noisescape.render.terrain.palettes import Environment, environment_of
from noisescape.render.terrain.shape import ShapeOrigin, shape_at
from noisescape.world.frame import Frame


@dataclass(frozen=True)
class View(Uniforms):
    """One frame, ready to draw. It depends on no pass."""

    frame: Frame
    history: History
    camera: Camera
    shape: ShapeOrigin
    base: Clipmap
    craters: Craters
    environment: Environment
    mesh: Mesh
    blueNoise: moderngl.Texture


@dataclass(frozen=True)
class Plane(Uniforms):
    """The depth at which shaders/passes/common/plane.vert covers the screen."""

    planeNearness: float = 0.0  # 1 / a level plane's height above the camera; 0 is the far plane
    planeBias: float = 0.0  # added in clip space


FAR_PLANE = Plane()


def view_of(
    frame: Frame, history: History, blue_noise: moderngl.Texture, base: Clipmap, gain: float = 1.0
) -> View:
    """`gain` is what eye adaptation multiplies the exposure by."""
    east, _, south = frame.camera.position
    return View(
        frame,
        history,
        camera_uniforms(frame, history, gain * exposure_of(frame)),
        shape_at(frame.ground, east, south),
        base,
        craters_of(frame),
        environment_of(frame.settings),
        mesh_of(frame),
        blue_noise,
    )


def level_plane(view: View, height: float, bias: float = 0.0) -> Plane:
    above = height - view.camera.cameraHeight
    return Plane(1.0 / above if above else 0.0, bias)


def weathered(device: Device, view: View) -> bool:
    """Whether shaders hold the code for showers, altocumulus and ice."""
    settings = view.frame.settings
    wanted = (
        settings.weather.precipitation,
        settings.clouds.altocumulus,
        view.environment.seasonChill,
    )
    return device.skips_branches or any(wanted)
