// The fractal along the middle line of its panel, over the same with one octave fewer.
#include "passes/lab/fields.glsl"
#include "passes/lab/palette.glsl"

uniform vec3 plotBackground;

out vec4 colour;

const vec3 EARLIER = vec3(0.45, 0.6, 0.7);

// How many pixels this one lies above the curve, measured square to it.
float pixelsAbove(vec3 n) {
    float slope = n.y / (levels.y - levels.x) * cellsPerPixel * panelPixels.y;
    return (uv.y - levelOf(n.x)) * panelPixels.y * inversesqrt(1.0 + slope * slope);
}

void main() {
    vec2 p = vec2(viewPoint().x, centre.y);
    float now = pixelsAbove(fractalField(p));
    float before = pixelsAbove(partialSum(p, max(octavesShown - 1, 1)));

    vec3 shown = now < 0.0 ? mix(plotBackground, ACCENT, 0.12) : plotBackground;
    shown = mix(shown, EARLIER, clamp(1.1 - abs(before), 0.0, 1.0));
    colour = vec4(mix(shown, ACCENT, clamp(1.3 - abs(now), 0.0, 1.0)), 1.0);
}
