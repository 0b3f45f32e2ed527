"""Runs the library's real GLSL, as `noisescape glsl` prints it, on arrays of points."""

import re
from functools import cache
from pathlib import Path

import moderngl
import numpy as np
import pytest

from noisescape.tools.glsl import snippets

PROBE = Path(__file__).with_name("probe.vert").read_text()
LIBRARY = frozenset(snippets.function_names())


@cache
def _program(ctx, call, prelude):
    library = snippets.extract(sorted(LIBRARY & set(re.findall(r"\w+", f"{prelude} {call}"))))
    source = f"#version 330 core\n#define CALL {call}\n{prelude}\n{library}\n{PROBE}"
    return ctx.program(vertex_shader=source, varyings=["result", "extra"])


def _four_wide(rows, dtype):
    rows = np.asarray(rows)
    return np.pad(rows, ((0, 0), (0, 4 - rows.shape[1]))).astype(dtype).tobytes()


@pytest.fixture
def glsl(ctx):
    """`glsl(call, points)` gives `(N, 8)`: the call's result, then its `slope` or `id`."""
    target = ctx.simple_framebuffer((1, 1))
    target.use()

    def run(call, points, seed=0, cells=None, option=(), prelude=""):
        program = _program(ctx, call, prelude)
        for name, value in (("seed", seed), ("option", (*option, 0, 0, 0, 0)[:4])):
            if name in program:
                program[name].value = value
        positions = ctx.buffer(_four_wide(points, "f4"))
        lattice = ctx.buffer(_four_wide(0 * points if cells is None else cells, "i4"))
        output = ctx.buffer(reserve=32 * len(points))
        content = [(positions, "4f", "p"), (lattice, "4i", "cell")]
        array = ctx.vertex_array(program, [row for row in content if row[2] in program])
        array.transform(output, moderngl.POINTS, vertices=len(points))
        results = np.frombuffer(output.read(), "f4").reshape(-1, 8).astype(np.float64)
        for resource in (array, positions, lattice, output):
            resource.release()
        return results

    yield run
    target.release()
