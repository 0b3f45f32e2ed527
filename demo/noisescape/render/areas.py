"""Finds the part of the screen that a pass can touch, so that it may leave the rest alone."""

import numpy as np

from noisescape.render.programs import Uniforms
from noisescape.world.dual import Array

Area = tuple[int, int, int, int]  # left, bottom, width and height in pixels

NOWHERE = (0, 0, 0, 0)  # a draw under this scissor compiles its shaders, and does no more

_CORNERS = np.array([[x, y, z] for x in (-1, 1) for y in (-1, 1) for z in (-1, 1)], float)


def area_of_boxes(centres: Array, halves: Array, uniforms: Uniforms) -> Area:
    """A rectangle that holds some boxes, given by their offsets from the camera and half sizes."""
    matrix = uniforms["viewProjection"]
    clip = matrix[:3].T @ (centres + halves * _CORNERS[:, None]).transpose(0, 2, 1)
    clip += matrix[3, :, None]  # (corner, xyzw, box)
    place, depth = clip[:, :2], clip[:, 3:]
    outside = ((place > depth).all(axis=0) | (place < -depth).all(axis=0)).any(axis=0)
    if outside.all():
        return NOWHERE
    # A box that passes behind the camera runs off the screen on the side of each of its corners.
    depth = np.where(depth.min(axis=0) > 0.0, depth, 1e-6)
    screen = (place / depth)[..., ~outside]
    ends = np.clip([screen.min(axis=(0, 2)), screen.max(axis=(0, 2))], -1.0, 1.0)
    (left, bottom), (right, top) = (
        ((0.5 + 0.5 * ends) * uniforms["pictureSize"]).astype(int).tolist()
    )
    return left, bottom, right - left + 1, top - bottom + 1
