"""Remakes the renderer's blue-noise tile: `python -m noisescape.tools.blue_tile`."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from noisescape import noise, paths

TILE = paths.ASSETS / "blue_noise.png"
SIDE = 64


def tile_bytes() -> NDArray[np.uint8]:
    """The tile in 8 bits, each level appearing equally often."""
    return (noise.blue_tile(SIDE) * 256).astype(np.uint8)


if __name__ == "__main__":
    Image.fromarray(tile_bytes()).save(TILE)
    print(TILE)
