// Where a pixel of a panel lies in the noise.

in vec2 uv;

uniform vec2 centre;         // in cells
uniform float cellsPerPixel;
uniform vec2 panelPixels;
uniform uint seed;

vec2 viewPoint() {
    return centre + (uv - 0.5) * panelPixels * cellsPerPixel;
}
