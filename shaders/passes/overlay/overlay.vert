// Places the interface's triangles, given in points from the top left of the window.

uniform vec2 windowPoints;

in vec2 position;
in vec2 texturePosition;
in vec4 colour;

out vec2 uv;
out vec4 tint;

void main() {
    uv = texturePosition;
    tint = colour;
    vec2 share = position / windowPoints;
    gl_Position = vec4(2.0 * share.x - 1.0, 1.0 - 2.0 * share.y, 0.0, 1.0);
}
