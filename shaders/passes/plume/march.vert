// Covers a plume's impostor, and works out once what all its rays share.
#include "passes/plume/window.glsl"
#include "passes/sky/lights_out.glsl"

out vec2 uv;
flat out mat3 windowAxes;
flat out vec2 windowEnds;
flat out vec4 windowSides;

void main() {
    uv = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1);
    Window window = plumeWindow();
    windowAxes = window.axes;
    windowEnds = window.ends;
    windowSides = window.sides;
    passLights();
    gl_Position = vec4(2.0 * uv - 1.0, 0.0, 1.0);
}
