"""Index buffers for geometry that a vertex shader builds from its vertex IDs."""

import moderngl
import numpy as np


class QuadIndices:
    """Indices that make two triangles of every four vertices."""

    def __init__(self, ctx: moderngl.Context) -> None:
        self._ctx = ctx
        self._buffers: dict[int, moderngl.Buffer] = {}

    def covering(self, quads: int) -> moderngl.Buffer:
        room = 1 << quads.bit_length()
        if room not in self._buffers:
            indices = 4 * np.arange(room)[:, None] + np.array([0, 1, 2, 2, 1, 3])
            self._buffers[room] = self._ctx.buffer(indices.astype("u4").tobytes())
        return self._buffers[room]

    def release(self) -> None:
        for buffer in self._buffers.values():
            buffer.release()
        self._buffers = {}
