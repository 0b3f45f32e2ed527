"""Loops with their tests moved to the bottom must compute what they did before."""

import numpy as np
import pytest

from noisescape.render.gl.device import Device
from noisescape.render.gl.glsl import assemble
from noisescape.render.gl.targets import LONE_FLOAT
from noisescape.render.software.loop_inversion import inverted

LOOPS = {
    "plain": ("for (int i = 0; i < n; i++) { sum += i; }", [0, 0, 1, 3]),
    "nested": (
        "for (int i = 0; i < n; i++) { for (int j = 0; j < i; j++) { sum += 1; } sum += 10; }",
        [0, 10, 21, 33],
    ),
    "break": ("for (int i = 0; i < 9; i++) { if (i == n) { break; } sum += 2; }", [0, 2, 4, 6]),
    "continue": (
        "for (int i = 0; i < n; i++) { if (i == 1) { continue; } sum += 1; }",
        [0, 1, 1, 2],
    ),
    "wrapped": ("for (int i = 1; i <= n;\n i = 2 * i) { // } for (\n sum += i; }", [0, 1, 3, 3]),
    "one name twice": ("for (int i = 0; i < n; i++) { sum += 1; }" * 2, [0, 2, 4, 6]),
}


@pytest.mark.parametrize("name", LOOPS)
def test_an_inverted_loop_turns_as_often_in_every_pixel(ctx, name):
    loop, expected = LOOPS[name]
    source = (
        "#version 330 core\nout float result;\n"
        f"void main() {{ int n = int(gl_FragCoord.x); int sum = 0;\n{loop}\nresult = sum; }}"
    )
    turned = inverted(source)
    assert ("for (" in turned) == (name == "continue")
    assert turned.count("\n") == source.count("\n")  # so that errors name the right line

    device = Device(ctx)
    target = device.targets.get("result", (4, 1), (LONE_FLOAT,))
    device.begin(target)
    program = ctx.program(assemble("passes/screen.vert", {}).text, turned)
    ctx.vertex_array(program, []).render(vertices=3)
    assert np.ravel(target.read()).tolist() == expected


def test_a_loop_that_is_never_closed_is_left_for_the_compiler_to_report():
    broken = "void main() { for (int i = 0; i < 2; i++) { {"
    assert inverted(broken) == broken
