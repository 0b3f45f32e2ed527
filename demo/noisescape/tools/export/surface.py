"""Maps that only the renderer's shaders can give: colour, material weights and textures."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from noisescape.progress import Report
from noisescape.render.baking import Baker, Output
from noisescape.render.gl.uniforms import Floats
from noisescape.settings import Settings
from noisescape.tools.export.grid import Grid
from noisescape.tools.export.maps import as_bytes, weights_as_bytes
from noisescape.tools.offscreen import drawing
from noisescape.world.colour import srgb_of
from noisescape.world.materials import TABLE

Encoder = Callable[[Floats], NDArray[Any]]  # of what the baker gives for one block

REPORT_STEPS = 1000


@contextmanager
def baker_of(settings: Settings) -> Iterator[Baker]:
    with drawing() as ctx:
        baker = Baker(ctx, settings)
        try:
            yield baker
        finally:
            baker.release()


def baked(baker: Baker, grid: Grid, encode: Encoder, report: Report) -> NDArray[Any]:
    """Only the encoded result is ever held at full size."""
    sample = encode(np.ones((len(Output), 1, 1, 4), np.float32))
    x, z = grid.axes()
    result = np.empty((len(z), len(x), *sample.shape[2:]), sample.dtype)
    for part, values, done in baker.surface(x, z, grid.spacing):
        result[part] = encode(values)
        report(round(REPORT_STEPS * done), REPORT_STEPS)
    return result


def surface_map(
    settings: Settings, grid: Grid, kind: str, exact: bool, report: Report
) -> NDArray[Any]:
    encoders = {"colour": (srgb_colour, _colour), "splat": (_splat_bytes, splat_weights)}
    with baker_of(settings) as baker:
        return baked(baker, grid, encoders[kind][exact], report)


def srgb_colour(values: Floats) -> NDArray[np.uint8]:
    return as_bytes(srgb_of(_colour(values)))


def _colour(values: Floats) -> Floats:
    return np.asarray(values[Output.COLOUR, ..., :3].clip(0.0, 1.0))


def splat_weights(values: Floats) -> Floats:
    layers = values[Output.BROAD_LAYERS], values[Output.OTHER_LAYERS]
    weights = np.concatenate(layers, axis=-1).clip(0.0, 1.0)
    return np.asarray(weights / weights.sum(axis=-1, keepdims=True))


def _splat_bytes(values: Floats) -> NDArray[np.uint8]:
    sums = np.array(
        [[name in group for group in TABLE.splat_groups.values()] for name in TABLE.splat_layers]
    )
    return weights_as_bytes(splat_weights(values) @ sums)
