"""A pilot with a player's controls: a stick, the airbrakes, and the key that retries a ring."""

import math
from typing import Any

from noisescape import World
from noisescape.game.course import CRUISE_M_PER_S, START_TIME_S, lay_out
from noisescape.game.glider import BEST_GLIDE_M_PER_S, STEEPEST_BANK, Glider, Stick
from noisescape.game.motion import GRAVITY, Vector, clamp
from noisescape.game.race import Race
from noisescape.game.soaring import Soaring
from noisescape.game.surveyor import Surveyor

TURN_LAG_S, PATH_LAG = 1.3, 0.12  # the second is the error, in radians, that takes a full stick
CIRCLE_M, CIRCLING_M_PER_S = 115.0, 30.0
BRAKING_M_PER_S = CRUISE_M_PER_S + 8.0
PATH_PER_SPEED = 0.025  # radians of climb that each spare metre a second can pay for
HOPELESS_M = 160.0  # below a ring
GIVE_UP_S = 900.0


def autopilot(game: Soaring) -> Stick:
    glider, ring = game.glider, game.race and game.race.next
    if not ring:
        return Stick()
    x, y, z = ring.centre(game.time)
    east, south = x - glider.x, z - glider.z
    away, track = math.hypot(east, south), math.atan2(east, -south)
    wind = game.wind.velocity
    if ring.drift:  # circle round its middle, which moves with the cloud
        next_x, _, next_z = ring.centre(game.time + 1.0)
        wind = wind[0] - (next_x - x), wind[1], wind[2] - (next_z - z)
        circling = math.exp(-max(away / CIRCLE_M - 1.0, 0.0))
        track -= math.asin(min(CIRCLE_M / max(away, 1.0), 1.0))
        bank = _bank_for(glider, track, wind, circling * glider.speed / CIRCLE_M)
        return Stick(bank, _pitch_for(glider, _path_at(glider, CIRCLING_M_PER_S)))

    if y - glider.y > HOPELESS_M:
        game.retry()
    seconds = away / max(math.hypot(glider.velocity[0], glider.velocity[2]), 1.0)
    path = math.asin(
        clamp(((y - glider.y) / max(seconds, 1.0) - wind[1]) / glider.speed, -0.6, 0.6)
    )
    pitch = _pitch_for(glider, min(path, _path_at(glider, BEST_GLIDE_M_PER_S)))
    return Stick(_bank_for(glider, track, wind), pitch, glider.speed > BRAKING_M_PER_S)


def _bank_for(glider: Glider, track: float, wind: Vector, turning: float = 0.0) -> float:
    """To follow a track over the ground, the nose must point into the wind across it."""
    across = wind[0] * math.cos(track) + wind[2] * math.sin(track)
    heading = track - math.asin(clamp(across / glider.speed, -0.9, 0.9))
    turning += math.remainder(heading - glider.heading, math.tau) / TURN_LAG_S
    return clamp(math.atan(turning * glider.speed / GRAVITY) / STEEPEST_BANK)


def _path_at(glider: Glider, speed: float) -> float:
    """The climb that brings the glider toward a speed."""
    return PATH_PER_SPEED * (glider.speed - speed) - 0.04


def _pitch_for(glider: Glider, path: float) -> float:
    return clamp((path - glider.path) / PATH_LAG)


def fly_course(world: World) -> dict[str, Any]:
    """The whole course, as fast as it can be worked out, with nothing drawn."""
    race, surveyor = Race(lay_out(world)), Surveyor(world)
    game = Soaring(surveyor, race.last.pose, START_TIME_S)
    game.start(race)
    while not race.finished and race.seconds < GIVE_UP_S:
        surveyor.prepare(game.jobs())
        game.advance(1.0, autopilot)
    return {
        "finished": race.finished,
        "seconds": round(race.seconds, 2),
        "rings": race.passed,
        "crashes": race.crashes,
        "course": [ring.sight for ring in race.rings[1:]],
    }
