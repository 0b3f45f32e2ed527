"""One tile's splat map, in the form that each engine takes. Weights are bytes that sum to 255."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.drainage.grid import bilinear
from noisescape.tools.export.maps import MAX_8_BIT, weights_as_bytes
from noisescape.world.materials import TABLE

Weights = NDArray[np.uint8]  # as (south, east, layer)

UNITY_SIDES = 16, 4096  # of an alphamap, which is a power of two
# Where Terrain3D keeps each number in the 32 bits of its control map.
BASE_SHIFT, OVERLAY_SHIFT, BLEND_SHIFT = 27, 22, 14


def splat_files(weights: Weights) -> Iterator[tuple[str, str, NDArray[Any]]]:
    """The name, the ending and the values of each."""
    for number, layer in enumerate(TABLE.splat_layers):
        yield f"unreal/{layer}", ".png", weights[..., number]
    alphamaps = _for_unity(weights)
    for first in range(0, weights.shape[-1], 4):
        yield f"unity/splat{first // 4}", ".png", alphamaps[..., first : first + 4]
    yield "terrain3d/control", ".exr", control_map(weights).view(np.float32)


def control_map(weights: Weights) -> NDArray[np.uint32]:
    """Terrain3D blends two textures at each place, so the two heaviest layers are kept."""
    order = np.argsort(MAX_8_BIT - weights, axis=-1, kind="stable")[..., :2]
    most, less = np.moveaxis(np.take_along_axis(weights, order, axis=-1).astype(np.uint32), -1, 0)
    base, overlay = np.moveaxis(order.astype(np.uint32), -1, 0)
    overlay, blend = np.where(less > 0, overlay, base), MAX_8_BIT * less // (most + less)
    return np.asarray(base << BASE_SHIFT | overlay << OVERLAY_SHIFT | blend << BLEND_SHIFT)


def _for_unity(weights: Weights) -> Weights:
    """Resampled. The outermost texels stay on the tile's edges, where Unity's shader reads them."""
    side = min(max(2 ** (len(weights).bit_length() - 1), UNITY_SIDES[0]), UNITY_SIDES[1])
    steps, planes = np.linspace(0.0, len(weights) - 1.0, side), np.moveaxis(weights, -1, 0)
    rows = (bilinear(planes, np.stack([np.full(side, row), steps])).T for row in steps)
    return np.stack([weights_as_bytes(row / MAX_8_BIT) for row in rows])
