// The fractal along the middle line of its panel, over the same with one octave fewer.
#include "lab/fields.glsl"
#include "lab/palette.glsl"

out vec4 colour;

// How many pixels this one lies above the curve, measured square to it.
float pixelsAbove(vec3 n) {
    float halfHeight = 0.5 * panelPixels.y;
    float slope = n.y * cellsPerPixel * halfHeight;
    return (2.0 * uv.y - 1.0 - n.x) * halfHeight * inversesqrt(1.0 + slope * slope);
}

void main() {
    vec2 p = vec2(viewPoint().x, centre.y);
    float now = pixelsAbove(partialField(p));
    float before = pixelsAbove(partialSum(p, max(octavesShown - 1, 1)));

    vec3 shown = now < 0.0 ? mix(PLOT_BACKGROUND, ACCENT, 0.12) : PLOT_BACKGROUND;
    shown = mix(shown, vec3(0.45, 0.6, 0.7), clamp(1.1 - abs(before), 0.0, 1.0));
    colour = vec4(mix(shown, ACCENT, clamp(1.3 - abs(now), 0.0, 1.0)), 1.0);
}
