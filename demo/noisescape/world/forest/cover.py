"""The layers of small things at the camera's feet."""

from enum import IntEnum
from functools import lru_cache

from noisescape.settings.schema import Forest
from noisescape.world.forest.cells import Layer


class Group(IntEnum):
    """As in shaders/passes/ground_cover/kinds.glsl."""

    GRASS = 0
    STONES = 1
    HERBS = 2  # and ferns
    WOODY = 3  # saplings and dead wood


RIVER_ROCKS = Layer(Group.STONES, 2.9, 1.0, 1.0)  # these stand in rivers too
# Each layer's reach is a share of the tier's. No two have the same width, which names their cells.
_LAYERS = (
    *(Layer(Group.GRASS, width, 1.0, 1.0) for width in (0.21, 0.42, 0.8, 1.5, 3.2)),
    *(Layer(Group.STONES, width, 1.0, 1.0) for width in (0.25, 0.7)),
    RIVER_ROCKS,
    *(Layer(Group.HERBS, width, 0.8, 1.5) for width in (0.9, 2.0)),
    Layer(Group.WOODY, 4.2, 0.5, 4.0),
)


@lru_cache(maxsize=4)
def cover_layers(forest: Forest, reach: int) -> tuple[Layer, ...]:
    wanted = forest.grass, forest.boulders, forest.grass, forest.trees
    return tuple(
        layer._replace(reach=layer.reach * reach * bool(wanted[layer.group])) for layer in _LAYERS
    )
