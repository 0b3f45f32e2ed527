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

_PLAIN = frozenset({float, int, tuple, np.ndarray})


class _Gathered:
    """Gathers a group's values at the first look. Many draws then read them as a plain field."""

    def __get__(self, group: "Uniforms", _: type) -> Mapping[str, Any]:
        values, groups = group.own_and_groups()
        if groups:
            values = merged([values, *groups])
        vars(group)["by_name"] = values
        return values


@dataclass(frozen=True)
class Uniforms:
    """A group of uniforms. A field that is itself a group brings all of its own."""

    by_name = _Gathered()

    def own_and_groups(self) -> tuple[dict[str, Any], list["Uniforms"]]:
        own, groups = {}, []
        for name, value in vars(self).items():
            if isinstance(value, Uniforms):
                groups.append(value)
            else:
                own[name] = value
        return own, groups


@dataclass(frozen=True)
class Block(Uniforms):
    """The uniform block of this class's name in GLSL, and textures or groups that go with it."""

    def own_and_groups(self) -> tuple[dict[str, Any], list[Uniforms]]:
        own: dict[str, Any] = {type(self).__name__: self}
        groups = []
        for name, value in vars(self).items():
            if type(value) in _PLAIN:
                continue
            if isinstance(value, Uniforms):
                groups.append(value)
            elif type(value) is moderngl.Texture:
                own[name] = value
        return own, groups


# What a draw reads: a group, or a literal mapping for the few uniforms that are the draw's own.
Source = Uniforms | Mapping[str, Any]


def merged(sources: Sequence[Source]) -> dict[str, Any]:
    """Every value by its name in GLSL. Two sources may not give the same name."""
    values: dict[str, Any] = {}
    given = 0
    for source in sources:
        mapping = source.by_name if isinstance(source, Uniforms) else source
        values.update(mapping)
        given += len(mapping)
    if len(values) < given:
        mappings = [merged([source]) for source in sources]
        twice = [name for name in values if sum(name in mapping for mapping in mappings) > 1]
        raise ValueError(f"two inputs of one draw both give {', '.join(twice)}")
    return values
