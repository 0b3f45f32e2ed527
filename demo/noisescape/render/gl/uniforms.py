"""How values reach shaders: in frozen dataclasses whose fields are named as the uniforms are.

So a search for a uniform's name finds the Python that sets it. A draw lists the groups that it
reads, and its program picks out the uniforms that it declares.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import moderngl
import numpy as np
from numpy.typing import NDArray

Vec2 = tuple[float, float]
Vec3 = tuple[float, float, float]
Vector = tuple[float, ...]
Cell = tuple[int, ...]
Floats = NDArray[np.float32]  # a matrix or an array, which must not change once it has been sent

_GATHERED = "by name"


@dataclass(frozen=True)
class Uniforms:
    """A group of uniforms. A field that is itself a group brings all of its own."""

    @property
    def by_name(self) -> Mapping[str, Any]:
        """Gathered once, as many draws read the same group."""
        fields = vars(self)
        if _GATHERED not in fields:
            groups = [value for value in fields.values() if isinstance(value, Uniforms)]
            own = self._own(fields)
            fields[_GATHERED] = merged([own, *groups]) if groups else own
        return fields[_GATHERED]  # type: ignore[no-any-return]

    def _own(self, fields: dict[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in fields.items() if not isinstance(value, Uniforms)}


@dataclass(frozen=True)
class Block(Uniforms):
    """The uniform block of this class's name in GLSL, and textures or groups that go with it."""

    def _own(self, fields: dict[str, Any]) -> dict[str, Any]:
        textures = {name: each for name, each in fields.items() if type(each) is moderngl.Texture}
        return {type(self).__name__: self, **textures}


# What a draw reads: a group, or a literal mapping for the few uniforms that are the draw's own.
Source = Uniforms | Mapping[str, Any]


def merged(sources: Sequence[Source]) -> dict[str, Any]:
    """Every value by its name in GLSL. Two sources may not give the same name."""
    mappings = [each.by_name if isinstance(each, Uniforms) else each for each in sources]
    values: dict[str, Any] = {}
    for mapping in mappings:
        values.update(mapping)
    if len(values) < sum(map(len, mappings)):
        twice = [name for name in values if sum(name in mapping for mapping in mappings) > 1]
        raise ValueError(f"two inputs of one draw both give {', '.join(twice)}")
    return values
