"""Getting about in the caves: staying out of the rock, finding a view, and following a passage."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from noisescape.world.caves.field import CaveField
from noisescape.world.flight.camera import Camera
from noisescape.world.terrain.dual import Array

ROOM_M = 2.5  # kept between the camera and rock or lava
SCALES_PER_S = 0.075  # the tour's speed

_PROBE_M = 2.0  # a move is checked this often, so that it cannot jump a wall
_MOST_PROBES = 1024
_SLIDES = 3
_LEG_S = 4
_LOOK_AHEAD_S = 3
_TURN_RAD_PER_S = 0.35
_TOUR_PITCH = -5.0
_STENCIL = np.concatenate([np.identity(3), -np.identity(3)])

Point = tuple[float, float, float]


def keep_in_the_open(field: CaveField, camera: Camera, previous: Camera | None) -> Camera:
    """Slides a move along any rock in its way. With no move, finds the nearest open place."""
    if previous is None or previous.position == camera.position:
        return replace(camera, position=_freed(field, camera.position))
    here, goal = np.array(previous.position), np.array(camera.position)
    for slide in range(_SLIDES):
        count = min(int(math.dist(here, goal) / _PROBE_M) + 2, _MOST_PROBES)
        path = np.linspace(here, goal, count)
        blocked = _room(field, path) < ROOM_M
        if blocked[0]:
            return replace(camera, position=_freed(field, previous.position))
        if not blocked.any():
            return replace(camera, position=_point(goal)) if slide else camera
        first = int(blocked.argmax())
        here, outward = path[first - 1], _outward(field, path[first])
        rest = goal - here
        goal = goal + outward * (0.05 * math.hypot(*rest) - min(rest @ outward, 0.0))
    return replace(camera, position=_point(here))


def cave_view(field: CaveField, x: float = 0.0, z: float = 0.0, within: float = 2.5) -> Camera:
    """The best view up to `within` x caves.scale from (x, z): down a long passage, over lava."""
    scale = field.caves.scale
    east, south = within * scale * (np.indices((9, 9)).reshape(2, -1) / 4.0 - 1.0) + 0.37 * scale
    starts = np.stack([x + east, np.full_like(east, 0.8 * field.eye_height), z + south], axis=1)
    for _ in range(4):
        noise = field.passages(starts)
        slope = noise[:, 1::2]
        starts[:, ::2] -= scale * slope * noise[:, :1] / ((slope**2).sum(1, keepdims=True) + 0.3)
    headings = _along(field.passages(starts))
    starts, headings = np.concatenate([starts, starts]), np.concatenate([headings, -headings])

    sight = starts[:, None] + headings[:, None] * scale * np.linspace(0.0, 1.0, 9)[:, None]
    room = field.openness(sight, drips=False) / field.half_height
    depth = np.minimum.accumulate(np.clip(room, 0.0, 0.2), axis=1).mean(axis=1)
    lava = (field.openness(sight[:, 1:5] * (1.0, 0.0, 1.0), drips=False) > 0.0).mean(axis=1)
    journey = _trace(field, starts, headings, steps=14, stride=0.22 * scale)[-1] - starts
    score = 10.0 * depth + lava + 0.4 * np.linalg.norm(journey, axis=1) / scale
    best = int(score.argmax())
    yaw = math.degrees(math.atan2(headings[best, 0], -headings[best, 2])) % 360.0
    return Camera(_freed(field, _point(starts[best].round())), round(yaw, 1), 2.0)


def cave_leg(field: CaveField, knots: Array) -> Array:
    """The tour's next knots, a second apart: rows of x, y, z, yaw in radians, and pitch."""
    here, (yaw, pitch) = knots[-1, :3], knots[-1, 3:].tolist()
    moved = here - knots[-2, :3]
    heading = moved if moved.any() else np.array([math.sin(yaw), 0.0, -math.cos(yaw)])
    stride = SCALES_PER_S * field.caves.scale
    track = _trace(field, here[None], heading[None], _LEG_S + _LOOK_AHEAD_S, stride)[:, 0]
    leg = []
    for place, ahead in zip(track[:_LEG_S], track[_LOOK_AHEAD_S:], strict=True):
        east, _, south = ahead - place
        turn = math.remainder(math.atan2(east, -south) - yaw, math.tau)
        yaw += _TURN_RAD_PER_S * math.tanh(0.7 * turn / _TURN_RAD_PER_S)
        pitch += 0.25 * (_TOUR_PITCH - pitch)
        leg.append((*place, yaw, pitch))
    return np.array(leg)


def _trace(field: CaveField, places: Array, headings: Array, steps: int, stride: float) -> Array:
    """Follows the middles of passages from several places at once, as (step, place, 3)."""
    track = []
    for _ in range(steps):
        noise = field.passages(places)
        along = _along(noise)
        along *= np.where((along * headings).sum(axis=1, keepdims=True) < 0.0, -1.0, 1.0)
        slope = noise[:, 1:] * (1.0, 0.0, 1.0)
        astray = noise[:, :1] * slope / ((slope**2).sum(axis=1, keepdims=True) + 0.1)
        headings = along - astray * min(6.0, 0.7 * field.caves.scale / stride)
        headings[:, 1] = 0.3 * (0.9 * field.eye_height - places[:, 1]) / stride
        headings /= np.linalg.norm(headings, axis=1, keepdims=True)
        places = places + stride * headings
        track.append(places)
    return np.array(track)


def _along(noise: Array) -> Array:
    """The level direction in which the noise does not change."""
    along = np.stack([-noise[:, 3], np.zeros(len(noise)), noise[:, 1] + 1e-9], axis=1)
    return np.asarray(along / np.linalg.norm(along, axis=1, keepdims=True))


@lru_cache(maxsize=4)
def _freed(field: CaveField, point: Point) -> Point:
    """The point if it is open, or else an open one nearby."""
    if _room(field, np.array(point)) >= ROOM_M:
        return point
    x, y, z = point
    start = np.array([x, min(max(y, ROOM_M), field.eye_height + field.half_height), z])
    turns = np.linspace(0.0, math.tau, 16, endpoint=False)
    ring = np.stack([np.cos(turns), np.zeros(16), np.sin(turns)], axis=1)
    directions = np.concatenate([[_outward(field, start)], _STENCIL[1::3], ring])
    reach = 0.25
    while True:  # passages are everywhere, so a wide enough ring always meets one
        tries = start + reach * directions
        tries[3:, 1] += np.clip(field.eye_height - start[1], -0.5 * reach, 0.5 * reach)
        room = _room(field, tries)
        if room.max() >= ROOM_M:
            return _point(tries[room.argmax()])
        reach *= 1.4


def _room(field: CaveField, points: Array) -> Array:
    return np.minimum(field.openness(points), points[..., 1])


def _outward(field: CaveField, point: Array) -> Array:
    ahead, behind = _room(field, point + 0.5 * _STENCIL).reshape(2, 3)
    return np.asarray((ahead - behind) / (math.dist(ahead, behind) + 1e-9))


def _point(array: Array) -> Point:
    x, y, z = array.tolist()
    return x, y, z
