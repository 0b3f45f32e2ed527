"""What shaders/terrain/ needs to give the ground its shape, round a floating origin."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from noisescape import noise
from noisescape.render.camera.floating_origin import split
from noisescape.render.gl.uniforms import Block, Cell, Floats, Vec2, Vec3, Vector
from noisescape.settings import Settings
from noisescape.world.terrain.creases import Creases
from noisescape.world.terrain.dual import Array
from noisescape.world.terrain.ground import Ground
from noisescape.world.terrain.layers import OCTAVE_COUNT, Field, Layers
from noisescape.world.terrain.volcanoes import SPACING_M

REBASE_M = 64.0  # lattice cells are recomputed after this much travel; offsets, every frame
CRAG_M = 330.0
SKEWED_BASES = ("simplex", "opensimplex")


@dataclass(frozen=True)
class Shape(Block):
    """Uniforms that stay the same until the settings change or the camera has moved REBASE_M."""

    seed: int
    mountainHeight: float
    terrainOctaves: int
    terrainWavelength: float
    terrainLacunarity: float
    terrainWarp: float
    terrainTerraces: float
    terrainLand: float
    terrainMountains: float
    terrainVolcanoes: float
    drainageStrata: float
    riversWidth: float
    lavaAmount: float
    octaveSize: Floats
    basisScale: Vec2
    fractalGain: float
    cragSize: float
    fieldCell: NDArray[np.int32]
    octaveCell: NDArray[np.int32]
    gullyCell: NDArray[np.int32]


@dataclass(frozen=True)
class ShapeOrigin(Block):
    """The constants, and where the origin lies in each lattice."""

    constants: Shape
    fieldFrame: Floats
    octaveFrame: Floats
    gullyOffset: Floats
    volcanoCell: Cell
    volcanoOffset: Vector
    cragCell: Cell
    cragOffset: Vector
    island: Vec3


def shape_at(ground: Ground, east: float, south: float) -> ShapeOrigin:
    """For shaders whose positions are measured from this point."""
    (column, past_east), (row, past_south) = divmod(east, REBASE_M), divmod(south, REBASE_M)
    constants, motion = _rebased(ground, column * REBASE_M, row * REBASE_M)
    frames = (motion @ (1.0, past_east, past_south)).astype(np.float32).reshape(-1, 4)
    return ShapeOrigin(
        constants,
        frames[: len(Field)],
        frames[len(Field) : -OCTAVE_COUNT],
        frames[-OCTAVE_COUNT:, :2],
        *split((east / SPACING_M, south / SPACING_M)),
        *split((east / CRAG_M, 0.0, south / CRAG_M)),
        _island(ground.recipe.terrain.island, east, south),
    )


def _island(width: float, east: float, south: float) -> Vec3:
    return (-east, -south, 2.0 / width) if width else (0.0, 0.0, 0.0)


def has_steps(settings: Settings) -> bool:
    """White noise is the one basis that is not continuous."""
    return settings.terrain.basis == "white"


def shape_defines(settings: Settings) -> dict[str, int | str]:
    """The choices that are compiled in, so that a shader holds one basis and not all of them."""
    terrain = settings.terrain
    creases = Creases.of(terrain.basis, terrain.fractal)
    return {
        "BASIS": f"{terrain.basis}2GradAt",
        "FRACTAL": f"{terrain.fractal}Octave",
        "SQUARE_LATTICE": terrain.basis not in SKEWED_BASES,
        "RIVERS": settings.rivers.enabled or settings.streamed,
        "STREAMED": settings.streamed,
        "STEPPED": not settings.streamed and (creases.any or has_steps(settings)),
        "CREASED": creases.any,
        "CELLULAR": creases.cellular,
        "FOLDED": creases.folded,
        "CAPPED": creases.capped,
    }


@lru_cache(maxsize=2)
def _rebased(ground: Ground, east: float, south: float) -> tuple[Shape, Array]:
    """The constants near a point, and how the lattices' offsets follow the camera from there."""
    recipe, terrain, fractal = ground.recipe, ground.recipe.terrain, ground.fractal
    field_cells, fields = _lattices(ground.fields, "perlin", east, south)
    octave_cells, octaves = _lattices(fractal.layers, fractal.layers.basis, east, south)
    gully_cells, gullies = _lattices(fractal.layers, "perlin", east, south)
    sizes = fractal.amplitudes, fractal.means, fractal.gully_depths
    constants = Shape(
        seed=recipe.seed,
        mountainHeight=terrain.height,
        terrainOctaves=terrain.octaves,
        terrainWavelength=terrain.wavelength,
        terrainLacunarity=terrain.lacunarity,
        terrainWarp=terrain.warp,
        terrainTerraces=terrain.terraces,
        terrainLand=terrain.land,
        terrainMountains=terrain.mountains,
        terrainVolcanoes=terrain.volcanoes,
        drainageStrata=recipe.drainage.strata,
        riversWidth=recipe.rivers.width,
        lavaAmount=recipe.lava_amount,
        octaveSize=np.array(sizes, np.float32).T,
        basisScale=(fractal.basis_gain, fractal.basis_mean),
        fractalGain=fractal.gain,
        cragSize=CRAG_M,
        fieldCell=field_cells,
        octaveCell=octave_cells,
        gullyCell=gully_cells,
    )
    return constants, np.concatenate([fields, octaves, gullies]).reshape(-1, 3)


@lru_cache(maxsize=4)
def _lattices(
    layers: Layers, basis: str, east: float, south: float
) -> tuple[NDArray[np.int32], Array]:
    """Each layer's cell; and its offset and axis, with their change per metre east and south."""
    cells, offsets = noise.split(layers.points(np.array([east]), np.array([south]))[:, 0], basis)
    motion = np.zeros((len(cells), 4, 3))
    motion[:, :2, 0], motion[:, 2:, 0] = offsets, layers.axes
    motion[:, :2, 1], motion[:, :2, 2] = layers.axes, layers.axes[:, ::-1] * (-1.0, 1.0)
    return cells, motion
