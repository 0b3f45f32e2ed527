"""The camera as shaders see it (shaders/common/camera.glsl). It always sits at their origin."""

import numpy as np
from numpy.typing import NDArray
from pyrr import matrix44

from noisescape.render.history import History
from noisescape.render.programs import Uniforms
from noisescape.world.frame import Frame

Matrix = NDArray[np.float32]

# OpenGL 3.3 has no reversed depth, so precision comes from moving the near plane out.
NEAR_PER_CLEARANCE = 0.1
NEAR_LIMITS_M = (0.25, 200.0)
FAR_PER_REACH = 8.0

_R2_STEP = (0.7548776662, 0.5698402910)  # Roberts 2018: any run of its points is evenly spread


def camera_uniforms(frame: Frame, history: History) -> Uniforms:
    jitter = (0.0, 0.0)
    if frame.quality.temporal and frame.view == "shaded":
        x, y = ((0.5 + step * history.index) % 1.0 - 0.5 for step in _R2_STEP)
        jitter = x / frame.size[0], y / frame.size[1]
    near, far = _depth_range(frame)
    return {
        "cameraHeight": frame.camera.position[1],
        "viewProjection": view_projection(frame, jitter),
        "reprojection": reprojection(frame, history),
        "screenToRay": screen_to_ray(frame, jitter),
        "depthTerms": ((far + near) / (far - near), -2.0 * far * near / (far - near)),
        "pixelAngle": 2.0 * frame.lens[1] / frame.size[1],
        "viewReach": frame.reach,
        "jitter": jitter,
    }


def view_projection(frame: Frame, jitter: tuple[float, float] = (0.0, 0.0)) -> Matrix:
    """From an offset from the camera to clip space. `jitter` is a share of the screen."""
    near, far = _depth_range(frame)
    wide, tall = near * frame.lens[0], near * frame.lens[1]
    x, y = 2.0 * wide * jitter[0], 2.0 * tall * jitter[1]
    projection = matrix44.create_perspective_projection_from_bounds(
        x - wide, x + wide, y - tall, y + tall, near, far
    )
    view = np.identity(4)
    view[:3, :3] = frame.camera.axes().T * (1.0, 1.0, -1.0)
    return np.asarray(view @ projection, np.float32)


def screen_to_ray(frame: Frame, jitter: tuple[float, float] = (0.0, 0.0)) -> Matrix:
    wide, tall = frame.lens
    to_view = [[wide, 0, 0], [0, tall, 0], [2 * wide * jitter[0], 2 * tall * jitter[1], 1]]
    return np.asarray(to_view @ frame.camera.axes(), np.float32)


def reprojection(frame: Frame, history: History, blown: tuple[float, float] = (0, 0)) -> Matrix:
    """To the last frame's clip space, for things that have been `blown` east and south since."""
    last = history.last or frame
    moved = np.subtract(frame.camera.position, last.camera.position) - (blown[0], 0.0, blown[1])
    matrix = view_projection(last)
    matrix[3] += moved @ matrix[:3]
    return matrix


def _depth_range(frame: Frame) -> tuple[float, float]:
    over_sea = frame.camera.position[1] - frame.settings.water.level
    near = NEAR_PER_CLEARANCE * min(frame.clearance, over_sea)
    return min(max(near, NEAR_LIMITS_M[0]), NEAR_LIMITS_M[1]), FAR_PER_REACH * frame.reach
