"""The camera matrices. The camera always sits at the shaders' origin."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from pyrr import matrix44

from noisescape.render.camera.history import History, accumulates
from noisescape.render.gl.uniforms import Block, Vec2
from noisescape.world.flight.collision import NEAR_PLANE_REACH
from noisescape.world.frame import Frame

Matrix = NDArray[np.float32]

# OpenGL 3.3 has no reversed-Z, so precision comes from moving the near plane out.
NEAR_PER_CLEARANCE = 0.1
NEAR_LIMITS_M = (0.25, 200.0)
FAR_PER_REACH = 8.0

GOLDEN_RATIO = 1.6180339887
_R2_STEP = (0.7548776662, 0.5698402910)  # Roberts 2018: any run of its points is evenly spread
_IDENTITY = np.identity(4, np.float32)


class Matrices(NamedTuple):
    """For row vectors, as pyrr makes them."""

    view_projection: Matrix  # from an offset from the camera to clip space
    screen_to_ray: Matrix


@dataclass(frozen=True)
class Camera(Block):
    """What shaders/passes/common/camera.glsl reads."""

    cameraHeight: float
    viewProjection: Matrix
    screenToRay: Matrix
    depthTerms: Vec2
    pixelAngle: float
    detailAngle: float
    targetSize: tuple[int, int]
    viewReach: float
    jitter: Vec2
    reprojection: Matrix
    screenDown: Vec2
    exposure: float
    ditherShift: float


def camera_uniforms(frame: Frame, history: History, exposure: float) -> Camera:
    near, far = _depth_range(frame)
    matrices, jitter = unjittered(frame), (0.0, 0.0)
    roll = math.radians(frame.camera.roll)
    if accumulates(frame, history):
        matrices, jitter = _jittered(matrices, frame, history.index)
    return Camera(
        cameraHeight=frame.camera.position[1],
        viewProjection=matrices.view_projection,
        screenToRay=matrices.screen_to_ray,
        depthTerms=((far + near) / (far - near), -2.0 * far * near / (far - near)),
        pixelAngle=2.0 * frame.tan_half_fov[1] / frame.size[1],
        detailAngle=2.0 * frame.tan_half_fov[1] / frame.detail_rows(history.steady > 0),
        targetSize=frame.size,
        viewReach=frame.reach,
        jitter=jitter,
        reprojection=reprojection(frame, history),
        screenDown=(math.sin(roll), -math.cos(roll)),
        exposure=exposure,
        ditherShift=history.index * GOLDEN_RATIO % 1.0,
    )


@lru_cache(maxsize=2)  # this frame and the last
def unjittered(frame: Frame) -> Matrices:
    """The matrices without the anti-aliasing jitter."""
    projection, ray_scale = _projection(*frame.tan_half_fov, *_depth_range(frame))
    axes = frame.camera.axes()
    view_projection = projection.copy()
    view_projection[:3] = axes.T @ projection[:3]
    return Matrices(view_projection, (axes * ray_scale).astype(np.float32))


@lru_cache(maxsize=1)
def _projection(wide: float, tall: float, near: float, far: float) -> tuple[Matrix, Matrix]:
    """From metres right, up and ahead to clip space; and from the screen to those metres."""
    projection = matrix44.create_perspective_projection_from_bounds(
        -near * wide, near * wide, -near * tall, near * tall, near, far, dtype=np.float32
    )
    projection[2] *= -1.0  # OpenGL's z points back
    return projection, np.array([[wide], [tall], [1.0]], np.float32)


def reprojection(frame: Frame, history: History, blown: tuple[float, float] = (0, 0)) -> Matrix:
    """To the last frame's clip space, for things that moved `blown` metres (x, z) since then."""
    last = history.last or frame
    (x, y, z), (last_x, last_y, last_z) = frame.camera.position, last.camera.position
    matrix = unjittered(last).view_projection.copy()
    matrix[3] += np.array([x - last_x - blown[0], y - last_y, z - last_z - blown[1]]) @ matrix[:3]
    return matrix


def view_and_projection(frame: Frame) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """OpenGL's usual pair, in float64 and from the world's own origin."""
    (wide, tall), (near, far) = frame.tan_half_fov, _depth_range(frame)
    view = np.identity(4)
    view[:3, :3] = frame.camera.axes().T * (1.0, 1.0, -1.0)
    view[3, :3] = -(frame.camera.position @ view[:3, :3])
    bounds = -near * wide, near * wide, -near * tall, near * tall, near, far
    return view, matrix44.create_perspective_projection_from_bounds(*bounds, dtype=np.float64)


def _jittered(steady: Matrices, frame: Frame, index: int) -> tuple[Matrices, Vec2]:
    """Adds the temporal anti-aliasing jitter: a different sub-pixel shift in each frame."""
    (width, height), (across, up) = frame.size, _R2_STEP
    x, y = (across * index % 1.0 - 0.5) / width, (up * index % 1.0 - 0.5) / height
    to_clip = _IDENTITY.copy()
    to_clip[3, :2] = -2.0 * x, -2.0 * y
    to_ray = _IDENTITY[:3, :3].copy()
    to_ray[2, :2] = 2.0 * x, 2.0 * y
    return Matrices(steady.view_projection @ to_clip, to_ray @ steady.screen_to_ray), (x, y)


def _depth_range(frame: Frame) -> tuple[float, float]:
    over_sea = frame.camera.position[1] - frame.settings.water.level
    near = NEAR_PER_CLEARANCE * min(frame.clearance, over_sea)
    near, far = min(max(near, NEAR_LIMITS_M[0]), NEAR_LIMITS_M[1]), FAR_PER_REACH * frame.reach
    near = min(near, NEAR_PLANE_REACH * frame.clearance / math.hypot(1.0, *frame.tan_half_fov))
    # Rounding to quarter octaves lets one cached projection serve many frames.
    return 2.0 ** (math.floor(4 * math.log2(near)) / 4), 2.0 ** (math.ceil(4 * math.log2(far)) / 4)
