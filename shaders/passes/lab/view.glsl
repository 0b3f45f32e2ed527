// Where a pixel of a panel lies in the noise.

in vec2 uv;

uniform vec2 centre;         // in cells
uniform float cellsPerPixel;
uniform vec2 panelPixels;
uniform uint seed;

// Counting whole pixels keeps the rounding of `uv` from fraying the edges of cells.
vec2 viewPoint() {
    vec2 pixel = floor(uv * panelPixels) + 0.5;
    return centre + (pixel - 0.5 * panelPixels) * cellsPerPixel;
}
