"""Draws the text of `noisescape glsl NAME --shadertoy` as Shadertoy's page would."""

import numpy as np

TRIANGLE = """#version 330 core
void main() { gl_Position = vec4(4 * ivec2(gl_VertexID & 1, gl_VertexID >> 1) - 1, 0, 1); }
"""


def as_fragment_shader(text, version, size, seconds):
    """The page's inputs, the text, and a `main` that calls it."""
    return f"""#version {version}
precision highp float;
const vec3 iResolution = vec3({size[0]}, {size[1]}, 1);
const float iTime = float({seconds});
const vec4 iMouse = vec4(0);
{text}
out vec4 pageColour;
void main() {{ mainImage(pageColour, gl_FragCoord.xy); }}
"""


def draw(ctx, text, size, times):
    """A picture for each time, as (time, height, width, RGB) from 0 to 1, top row first."""
    source = as_fragment_shader(text, "330 core", size, 0)
    program = ctx.program(
        TRIANGLE, source.replace("const float iTime = float(0)", "uniform float iTime")
    )
    target, pictures = ctx.simple_framebuffer(size, dtype="f4"), []
    target.use()
    ctx.enable_only(ctx.NOTHING)
    for seconds in times:
        program["iTime"] = seconds
        ctx.vertex_array(program, []).render(vertices=3)
        pictures.append(np.frombuffer(target.read(dtype="f4"), "f4").reshape(*size[::-1], 3)[::-1])
    return np.array(pictures)
