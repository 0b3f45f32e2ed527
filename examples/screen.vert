#version 330 core
// One triangle that covers the window. It needs no vertex buffer.

uniform float aspect;

out vec2 screen;  // zero in the middle, with y from -1 to 1

void main() {
    vec2 corner = 4.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1) - 1.0;
    screen = corner * vec2(aspect, 1.0);
    gl_Position = vec4(corner, 0.0, 1.0);
}
