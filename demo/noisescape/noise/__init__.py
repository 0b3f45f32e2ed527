"""The NumPy twin of shaders/noise."""

from noisescape.noise.bases import gradient2, perlin, simplex, split
from noisescape.noise.blue import blue_tile, poisson_disk
from noisescape.noise.hashes import hash_cells
from noisescape.noise.octaves import fractal_bounds, octave

__all__ = [
    "blue_tile",
    "fractal_bounds",
    "gradient2",
    "hash_cells",
    "octave",
    "perlin",
    "poisson_disk",
    "simplex",
    "split",
]
