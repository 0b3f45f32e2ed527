"""Uniform blocks: one buffer for each, shared by every program, and written when its values change.

The declaration in GLSL is the only record of a block's layout, which follows the std140 rules.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import moderngl
import numpy as np
from numpy.typing import NDArray

from noisescape.errors import ShaderError
from noisescape.render.gl.uniforms import Block

LAST_SLOT = 35  # of the 36 that OpenGL 3.3 promises. The low ones are left to the context's owner
BLOCK = re.compile(r"^layout\(std140\) uniform (\w+) \{\n(.*?)^\};\n", re.MULTILINE | re.DOTALL)
MEMBER = re.compile(r"^    (\w+) (\w+)(?:\[(\w+)\])?;", re.MULTILINE)

_SLOTS: dict[str, int] = {}  # by name; the same in every scene, so that they can share a program
_NUMBER_BYTES = 4
_VEC4_BYTES = 16
_NUMBER_TYPES = {"i": np.int32, "u": np.uint32}  # by a GLSL type's first letter; others are floats


def as_plain_uniforms(source: str) -> str:
    """The same shader, with each member of a block declared as a uniform of its own."""
    return BLOCK.sub(
        lambda block: MEMBER.sub(lambda m: f"uniform {m[0].lstrip()}", block[2]), source
    )


class _Member(NamedTuple):
    name: str
    dtype: Any
    shape: tuple[int, ...]
    strides: tuple[int, ...]
    offset: int
    end: int


def _members(declaration: str, source: str) -> Iterator[_Member]:
    """In std140, each column of a matrix and each element of an array starts a new vec4."""
    end = 0
    for kind, name, length in MEMBER.findall(declaration):
        width = int(kind[-1]) if kind[-1].isdigit() else 1
        rows = width if kind.startswith("mat") else array_length(length, source) if length else 0
        alignment = _VEC4_BYTES if rows or width == 3 else width * _NUMBER_BYTES
        offset = -(-end // alignment) * alignment
        end = offset + (rows * _VEC4_BYTES or width * _NUMBER_BYTES)
        shape, strides = (max(rows, 1), width), (_VEC4_BYTES, _NUMBER_BYTES)
        yield _Member(name, _NUMBER_TYPES.get(kind[0], np.float32), shape, strides, offset, end)


def array_length(word: str, source: str) -> int:
    """From a number, or from the name of a constant in the source."""
    constant = re.search(rf"^const int {word} = (\d+);", source, re.MULTILINE)
    return int(constant[1] if constant else word)


class BlockBuffer:
    """The buffer of one block, and the values that are in it."""

    def __init__(self, ctx: moderngl.Context, slot: int) -> None:
        self.slot, self.declaration = slot, ""
        self.buffer = ctx.buffer(reserve=_VEC4_BYTES, dynamic=True)
        self._bytes = bytearray()
        self._views: list[tuple[str, NDArray[Any]]] = []
        self.held: Block | None = None

    def lay_out(self, declaration: str, source: str) -> None:
        members = list(_members(declaration, source))
        self._bytes = bytearray(-(-members[-1].end // _VEC4_BYTES) * _VEC4_BYTES)
        self._views = [
            (each.name, np.ndarray(each.shape, each.dtype, self._bytes, each.offset, each.strides))
            for each in members
        ]
        self.declaration, self.held = declaration, None
        self._upload()
        self.buffer.bind_to_uniform_block(self.slot)

    def hold(self, block: Block) -> None:
        values = vars(block)
        try:
            for name, view in self._views:
                view[...] = values[name]
        except KeyError:
            raise ShaderError(f"a shader declares the uniform {name}, which nothing sets") from None
        self.held = block
        self._upload()

    def _upload(self) -> None:
        self.buffer.orphan(len(self._bytes))  # so that earlier draws keep the old values
        self.buffer.write(self._bytes)


class Blocks:
    """The buffers of all blocks, by name."""

    def __init__(self, ctx: moderngl.Context) -> None:
        self._ctx = ctx
        self.by_name: dict[str, BlockBuffer] = {}

    def declare(self, source: str) -> None:
        """Makes a buffer for each block in a shader, or lays it out anew if it has been edited."""
        for name, declaration in BLOCK.findall(source):
            if name not in self.by_name:
                slot = _SLOTS.setdefault(name, LAST_SLOT - len(_SLOTS))
                self.by_name[name] = BlockBuffer(self._ctx, slot)
            if self.by_name[name].declaration != declaration:
                self.by_name[name].lay_out(declaration, source)

    def bind(self) -> None:
        """Takes the slots back, since another scene may have drawn in the same context."""
        for block in self.by_name.values():
            block.buffer.bind_to_uniform_block(block.slot)

    def release(self) -> None:
        for block in self.by_name.values():
            block.buffer.release()
        self.by_name = {}
