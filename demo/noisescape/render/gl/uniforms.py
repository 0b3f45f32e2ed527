"""How values reach shaders: in frozen dataclasses whose fields are named as the uniforms are.

So a search for a uniform's name finds the Python that sets it. A draw lists the groups that it
reads, and its program picks out the uniforms that it declares.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

Vec2 = tuple[float, float]
Vec3 = tuple[float, float, float]
Vector = tuple[float, ...]
Cell = tuple[int, ...]
Floats = NDArray[np.float32]  # a matrix or an array, which must not change once it has been sent


@dataclass(frozen=True)
class Uniforms:
    """A group of uniforms. A field that is itself a group brings all of its own."""

    @cached_property
    def by_name(self) -> Mapping[str, Any]:
        values = dict(vars(self))
        for value in vars(self).values():
            if isinstance(value, Uniforms):
                values.update(value.by_name)
        return values


# What a draw reads: a group, or a literal mapping for the few uniforms that are the draw's own.
Source = Uniforms | Mapping[str, Any]


def merged(*sources: Source) -> dict[str, Any]:
    """Every value by its name in GLSL. A later source overrides an earlier one."""
    values: dict[str, Any] = {}
    for source in sources:
        values.update(source.by_name if isinstance(source, Uniforms) else source)
    return values
