"""What a picture's colours say of height: grey, or one of the two codes of web map tiles."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

GREY_TOLERANCE = 0.04  # of white: the channels of a grey JPEG differ a little
COLOURED_SHARE = 0.01  # of the pixels, so that a stray mark does no harm
SAMPLED_SIDE = 512

# Each code reads red, green and blue as one number: the metres in a unit of it, and those at zero.
CODES = {"Terrain-RGB": (0.1, -10_000.0), "Terrarium": (1 / 256, -32_768.0)}  # Mapbox; Mapzen
TERRAIN_RGB_REDS = 1, 2  # -3,446 to 9,660 m
TERRARIUM_REDS = 85, 162  # -11,008 to 8,960 m
CARRIED = 0.9  # where red steps, a code's green wraps round, and takes back more than the rest


def is_coloured(pixels: NDArray[Any]) -> bool:
    sample = _sample(pixels)
    white = np.iinfo(pixels.dtype).max if pixels.dtype.kind == "u" else np.abs(sample).max()
    coloured = np.ptp(sample[..., :3], axis=-1) > GREY_TOLERANCE * white
    return bool((coloured & sample[..., 3:].all(axis=-1)).mean() > COLOURED_SHARE)


def code_of(pixels: NDArray[Any]) -> str | None:
    """A name in CODES, for a coloured picture whose reds are those of heights on Earth."""
    sample = _sample(pixels)
    reds = sample[sample[..., 3:].all(axis=-1), 0]
    if pixels.dtype != np.uint8:
        return None
    if reds.max() <= TERRAIN_RGB_REDS[1] and np.median(reds) >= TERRAIN_RGB_REDS[0]:
        return "Terrain-RGB"
    if reds.min() < TERRARIUM_REDS[0] or reds.max() > TERRARIUM_REDS[1]:
        return None
    rows = pixels[:: len(pixels) // SAMPLED_SIDE + 1].astype(np.int32)
    steps = np.diff(rows, axis=1)[rows[:, 1:, 3:].all(axis=-1) & rows[:, :-1, 3:].all(axis=-1)]
    red, green = steps[steps[:, 0] != 0, :2].T
    carries = np.abs(red + green / 256).sum() <= CARRIED * np.abs(red).sum()
    return "Terrarium" if carries else None


def as_one_number(pixels: NDArray[Any]) -> NDArray[np.int32]:
    number = pixels[..., 0].astype(np.int32)
    for channel in (1, 2):
        number <<= 8
        number += pixels[..., channel]
    return number


def _sample(pixels: NDArray[Any]) -> NDArray[np.float64]:
    step = max(pixels.shape) // SAMPLED_SIDE + 1
    return pixels[::step, ::step].astype(float)
