"""The NumPy twin of shaders/noise: the same numbers, with no need of OpenGL.

>>> from noisescape import noise
>>> noise.simplex([[0.5, 1.5], [2.0, -3.25]], seed=7).shape
(2,)
"""

from noisescape.noise.bases import gradient2, split
from noisescape.noise.blue import blue_tile, poisson_disk
from noisescape.noise.fractals import fractal, warp
from noisescape.noise.functions import (
    WorleyCells,
    hill,
    opensimplex,
    perlin,
    simplex,
    value,
    wavelet,
    weibull,
    white,
    worley,
    worley_cells,
)
from noisescape.noise.hashes import hash_cells
from noisescape.noise.loops import looped, tiled
from noisescape.noise.octaves import fractal_bounds, octave

__all__ = [
    "WorleyCells",
    "blue_tile",
    "fractal",
    "fractal_bounds",
    "gradient2",
    "hash_cells",
    "hill",
    "looped",
    "octave",
    "opensimplex",
    "perlin",
    "poisson_disk",
    "simplex",
    "split",
    "tiled",
    "value",
    "warp",
    "wavelet",
    "weibull",
    "white",
    "worley",
    "worley_cells",
]
