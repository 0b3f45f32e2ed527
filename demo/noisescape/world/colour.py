"""Between linear light and sRGB (IEC 61966-2-1), in which colours are typed and stored."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray


def linear_of(text: str) -> tuple[float, float, float]:
    """From "#rrggbb"."""
    coded = np.frombuffer(bytes.fromhex(text[1:]), np.uint8) / 255.0
    red, green, blue = linear_from(coded)
    return float(red), float(green), float(blue)


def linear_from(coded: NDArray[Any]) -> NDArray[Any]:
    """From sRGB between 0 and 1."""
    return np.asarray(np.where(coded <= 0.04045, coded / 12.92, ((coded + 0.055) / 1.055) ** 2.4))


def srgb_of(linear: ArrayLike) -> NDArray[Any]:
    """From 0 to 1."""
    light = np.clip(linear, 0.0, 1.0)
    curved = 1.055 * light ** (1 / 2.4) - 0.055
    return np.asarray(np.where(light <= 0.0031308, 12.92 * light, curved))
