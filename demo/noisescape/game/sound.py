"""The game's sounds, synthesised, and how loud and how high each should be now.

Each is a loop. Noise is made by giving random phases to a spectrum, so its end meets its start.
"""

import math
from typing import NamedTuple

import numpy as np

from noisescape.game import ground
from noisescape.game.motion import Array, clamp
from noisescape.game.soaring import Soaring
from noisescape.game.walker import Walking

RATE = 22_050  # samples a second
NOISE_S, BEEP_S = 5.0, 0.4
BEEP_HZ, CHIME_HZ = 600.0, (880.0, 1320.0, 1760.0)
PEAK = 0.6  # so that several at once do not clip

FULL_WIND_M_PER_S = 70.0
BEEPING_M_PER_S, OCTAVE_M_PER_S = 0.4, 10.0  # of climb: when the variometer starts; for each octave
WATER_HEARD_M = 90.0  # over the ground, in which its sound falls to 1/e


class Level(NamedTuple):
    volume: float
    pitch: float = 1.0  # times the speed at which the loop was made


def loops() -> dict[str, Array]:
    """Samples from -1 to 1."""
    time = np.arange(round(BEEP_S * RATE)) / RATE
    beep = np.sin(math.tau * BEEP_HZ * time) * np.interp(
        time / BEEP_S, (0, 0.04, 0.5, 0.56), (0, 1, 1, 0)
    )
    return {
        "wind": _full(_noise(1, 420.0, 1.3) * (1.0 + 0.15 * _noise(2, 0.7, 1.0))),
        "water": _full(_noise(3, 1900.0, 1.1) * (1.0 + 0.35 * _noise(4, 9.0, 1.5))),
        "rumble": _full(_noise(5, 60.0, 0.8) * (1.0 + 0.4 * _noise(6, 1.5, 1.2))),
        "variometer": PEAK * beep,
    }


def strokes() -> dict[str, Array]:
    """Those that are played once."""
    time = np.arange(RATE) / RATE
    fading = np.minimum(time / 0.005, 1.0) * np.exp(-7.0 * time)
    chime = sum(np.sin(math.tau * hertz * time) * fading**n for n, hertz in enumerate(CHIME_HZ, 1))
    return {
        "ring": 0.4 * _full(np.asarray(chime)),
        "crash": _full(_noise(7, 160.0, 1.6)[:RATE] * fading),
    }


def levels(game: Soaring | Walking) -> dict[str, Level]:
    if isinstance(game, Soaring):
        flying = not game.wrecked_s
        place, height, speed = game.pose, game.height, game.glider.speed * flying
        rush = speed / FULL_WIND_M_PER_S * (1.0 + 0.4 * game.glider.brakes)
        climb = game.netto * flying
    else:
        place, height, climb = game.feet, 0.0, 0.0
        speed = game.surveyor.world.settings.weather.wind
        rush = 0.5 * speed / FULL_WIND_M_PER_S
    square = game.ground.square(place.x, place.z)
    wet, to_lava = (square.wet, math.hypot(square.to_lava, height)) if square else (0.0, math.inf)
    return {
        "wind": Level(min(0.8 * rush**1.4, 1.0), 0.6 + 1.1 * speed / FULL_WIND_M_PER_S),
        "water": Level(0.5 * min(2.0 * math.sqrt(wet), 1.0) * math.exp(-height / WATER_HEARD_M)),
        "rumble": Level(clamp(1.0 - to_lava / ground.RUMBLE_M, 0.0) ** 2),
        "variometer": Level(
            0.14 * (climb > BEEPING_M_PER_S), 2.0 ** clamp(climb / OCTAVE_M_PER_S - 0.2)
        ),
    }


def _noise(seed: int, hertz: float, octaves: float) -> Array:
    """Of unit spread, with its power round one frequency."""
    count = round(NOISE_S * RATE)
    frequencies = np.fft.rfftfreq(count, 1.0 / RATE) + 1e-9
    spectrum = np.exp(-0.5 * (np.log2(frequencies / hertz) / octaves) ** 2) / np.sqrt(frequencies)
    phases = np.random.default_rng(seed).uniform(0.0, math.tau, len(spectrum))
    samples = np.fft.irfft(spectrum * np.exp(1j * phases), count)
    return np.asarray(samples / samples.std())


def _full(samples: Array) -> Array:
    return np.asarray(PEAK * samples / np.abs(samples).max())
