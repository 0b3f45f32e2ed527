"""Noisescape: a real-time flight through endless worlds made of noise.

`load_world` is the way in from Python, and `Scene` draws a world. Each is imported on first
use, so that `noisescape.noise` costs nothing but NumPy.
"""

from typing import TYPE_CHECKING, Any

from noisescape.errors import InputError, NoisescapeError

if TYPE_CHECKING:
    from noisescape.scene.scene import Scene
    from noisescape.tools.api import BIOMES, Worker, World, load_world, world_names

__all__ = [
    "BIOMES",
    "InputError",
    "NoisescapeError",
    "Scene",
    "Worker",
    "World",
    "load_world",
    "world_names",
]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    if name == "Scene":
        from noisescape.scene.scene import Scene

        return Scene
    from noisescape.tools import api

    return getattr(api, name)
