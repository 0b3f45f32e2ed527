"""Keeps large numbers out of shaders.

A float32 cannot hold a place 1,000,000 km away, or a time a month ahead. So the CPU finds the
camera's place in each noise in float64, and sends a whole lattice cell and a small offset.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from operator import sub

import numpy as np
from numpy.typing import NDArray

from noisescape import noise
from noisescape.render.programs import Uniforms
from noisescape.world.dual import Array
from noisescape.world.frame import Frame
from noisescape.world.ground import Ground
from noisescape.world.layers import OCTAVE_COUNT, Field, Layers
from noisescape.world.volcanoes import SPACING_M

MILESTONE_M = 64.0  # the ground's cells are found this often, and its offsets in every frame
CRAG_M = 330.0
SKEWED_BASES = ("simplex", "opensimplex")


def anchor(name: str, point: Sequence[float], basis: str = "perlin") -> Uniforms:
    """The uniforms `<name>Cell` and `<name>Offset` for a point in a noise's own units."""
    # This is `noise.split` for one point, without NumPy's overhead.
    if basis == "simplex":
        skew = (math.sqrt(len(point) + 1) - 1) / len(point)
        along = skew * sum(point)
        point = [axis + along for axis in point]
    cell = tuple(map(math.floor, point))
    offset = tuple(map(sub, point, cell))
    if basis == "simplex":
        back = skew / (1 + len(point) * skew) * sum(offset)
        offset = tuple([axis - back for axis in offset])
    if max(cell) >= 2**31 or min(cell) < -(2**31):
        cell = tuple((whole + 2**31) % 2**32 - 2**31 for whole in cell)
    return {f"{name}Cell": cell, f"{name}Offset": offset}


def ground_uniforms(frame: Frame) -> Uniforms:
    """All that shaders/terrain/height.glsl needs besides the settings."""
    east, _, south = frame.camera.position
    (column, past_east), (row, past_south) = divmod(east, MILESTONE_M), divmod(south, MILESTONE_M)
    fixed, motion = _milestone(frame.ground, column * MILESTONE_M, row * MILESTONE_M)
    frames = (motion @ (1.0, past_east, past_south)).astype(np.float32).reshape(-1, 4)
    return {
        **fixed,
        "fieldFrame": frames[: len(Field)],
        "octaveFrame": frames[len(Field) : -OCTAVE_COUNT],
        "gullyOffset": frames[-OCTAVE_COUNT:, :2],
        **anchor("volcano", (east / SPACING_M, south / SPACING_M)),
        **anchor("crag", (east / CRAG_M, 0.0, south / CRAG_M)),
    }


@lru_cache(maxsize=2)
def _milestone(ground: Ground, east: float, south: float) -> tuple[Uniforms, Array]:
    """The uniforms that hold near a place, and how the lattices' frames follow the camera there."""
    fractal = ground.fractal
    field_cells, fields = _lattices(ground.fields, "perlin", east, south)
    octave_cells, octaves = _lattices(fractal.layers, fractal.layers.basis, east, south)
    gully_cells, gullies = _lattices(fractal.layers, "perlin", east, south)
    sizes = fractal.amplitudes, fractal.means, fractal.gully_depths
    fixed = {
        "fieldCell": field_cells,
        "octaveCell": octave_cells,
        "gullyCell": gully_cells,
        "octaveSize": np.array(sizes, np.float32).T,
        "basisScale": (fractal.basis_gain, fractal.basis_mean),
        "fractalGain": fractal.gain,
        "cragSize": CRAG_M,
    }
    return fixed, np.concatenate([fields, octaves, gullies]).reshape(-1, 3)


def _lattices(
    layers: Layers, basis: str, east: float, south: float
) -> tuple[NDArray[np.int32], Array]:
    """Each layer's cell; and its offset and axis, with their change per metre east and south."""
    cells, offsets = noise.split(layers.points(np.array([east]), np.array([south]))[:, 0], basis)
    motion = np.zeros((len(cells), 4, 3))
    motion[:, :2, 0], motion[:, 2:, 0] = offsets, layers.axes
    motion[:, :2, 1], motion[:, :2, 2] = layers.axes, layers.axes[:, ::-1] * (-1.0, 1.0)
    return cells, motion


def ground_defines(frame: Frame) -> dict[str, int | str]:
    """The choices that are compiled in, because llvmpipe would run every side of a branch."""
    terrain = frame.settings.terrain
    return {
        "BASIS": f"{terrain.basis}2GradAt",
        "FRACTAL": f"{terrain.fractal}Octave",
        "SQUARE_LATTICE": terrain.basis not in SKEWED_BASES,
        "RIVERS": frame.settings.rivers.enabled,
    }
