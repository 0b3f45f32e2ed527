"""Keeps large numbers out of shaders.

A float32 cannot hold a place 1,000,000 km away, or a time a month ahead. So the CPU finds the
camera's place in each noise in float64, and sends a whole lattice cell and a small offset.
"""

import math
from collections.abc import Sequence

import numpy as np

from noisescape import noise
from noisescape.render.programs import Uniforms
from noisescape.world.frame import Frame
from noisescape.world.volcanoes import SPACING_M

CRAG_M = 330.0
SKEWED_BASES = ("simplex", "opensimplex")


def anchor(name: str, point: Sequence[float], basis: str = "perlin") -> Uniforms:
    """The uniforms `<name>Cell` and `<name>Offset` for a point in a noise's own units."""
    # This is `noise.split` for one point, without NumPy's overhead.
    count = len(point)
    skew = (math.sqrt(count + 1) - 1) / count if basis == "simplex" else 0.0
    along = skew * sum(point)
    cell = [math.floor(axis + along) for axis in point]
    offset = [axis + along - whole for axis, whole in zip(point, cell, strict=True)]
    back = skew / (1 + count * skew) * sum(offset)
    return {
        f"{name}Cell": tuple([(whole + 2**31) % 2**32 - 2**31 for whole in cell]),
        f"{name}Offset": tuple([axis - back for axis in offset]),
    }


def ground_uniforms(frame: Frame) -> Uniforms:
    """All that shaders/terrain/height.glsl needs besides the settings."""
    fields, fractal = frame.ground.fields, frame.ground.fractal
    east, _, south = frame.camera.position
    x, z = np.array([east]), np.array([south])
    field_cells, field_offsets = noise.split(fields.points(x, z)[:, 0], "perlin")
    points = fractal.layers.points(x, z)[:, 0]
    octave_cells, octave_offsets = noise.split(points, fractal.layers.basis)
    gully_cells, gully_offsets = octave_cells, octave_offsets
    if fractal.layers.basis in SKEWED_BASES:
        gully_cells, gully_offsets = noise.split(points, "perlin")
    sizes = fractal.amplitudes, fractal.means, fractal.gully_depths
    return {
        "fieldCell": field_cells,
        "fieldFrame": np.concatenate([field_offsets, fields.axes], 1, dtype=np.float32),
        "octaveCell": octave_cells,
        "octaveFrame": np.concatenate([octave_offsets, fractal.layers.axes], 1, dtype=np.float32),
        "gullyCell": gully_cells,
        "gullyOffset": gully_offsets.astype(np.float32),
        "octaveSize": np.array(sizes, np.float32).T,
        "basisScale": (fractal.basis_gain, fractal.basis_mean),
        "fractalGain": fractal.gain,
        **anchor("volcano", (east / SPACING_M, south / SPACING_M)),
        **anchor("crag", (east / CRAG_M, 0.0, south / CRAG_M)),
        "cragSize": CRAG_M,
    }


def ground_defines(frame: Frame) -> dict[str, int | str]:
    """The choices that are compiled in, because llvmpipe would run every side of a branch."""
    terrain = frame.settings.terrain
    return {
        "BASIS": f"{terrain.basis}2GradAt",
        "FRACTAL": f"{terrain.fractal}Octave",
        "SQUARE_LATTICE": terrain.basis not in SKEWED_BASES,
        "RIVERS": frame.settings.rivers.enabled,
    }
