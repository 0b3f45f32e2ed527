"""Runs a library alone, exactly as `noisescape glsl` prints it, in a vertex shader."""

import moderngl
import numpy as np
import pytest

from noisescape.tools.glsl.printing import glsl_text


def evaluate(ctx, text, body, rows):
    """`body` sets the vec4 `result` from the vec4s `a` and `b`, which are a row's eight numbers."""
    rows = np.atleast_2d(np.asarray(rows, "f4"))
    rows = np.pad(rows, ((0, 0), (0, 8 - rows.shape[1])))
    main = f"in vec4 a; in vec4 b; out vec4 result;\nvoid main() {{ {body} }}"
    program = ctx.program(f"#version 330 core\n{text}\n{main}", varyings=["result"])
    given, found = ctx.buffer(rows), ctx.buffer(reserve=16 * len(rows))
    array = ctx.vertex_array(program, [(given, "4f 4f", "a", "b")], skip_errors=True)
    array.transform(found, moderngl.POINTS, vertices=len(rows))
    return np.frombuffer(found.read(), "f4").reshape(-1, 4).astype(float)


@pytest.fixture
def run(ctx):
    def run(name, body, rows, before="", setup=None):
        return evaluate(ctx, before + glsl_text([name], setup), body, rows)

    return run
