#version 330 core
// A lava flow from above. Warping drags fBm into ropes and folds: where the result is high it is
// crust, and where it is low the melt shows through.
#include "noise/perlin2.glsl"
#define NOISE_BASIS2 perlin2Grad
#include "noise/fractal2.glsl"

in vec2 screen;

uniform float time;
uniform uint seed;
uniform int levels;

out vec4 colour;

const float CELLS = 0.9;              // from the middle of the window to its top
const vec2 FLOW = vec2(0.02, 0.007);  // cells a second
const float PUSH_CELLS = 0.7;
const vec3 BASALT = vec3(0.022, 0.021, 0.024);
const vec3 TO_LIGHT = vec3(-0.5, 0.6, 0.62);

// Red comes first, then green, then blue, as in anything that glows.
vec3 glow(float heat) {
    return vec3(4.0, 1.3, 0.15) * pow(vec3(heat), vec3(2.8, 5.2, 8.0));
}

// p + push(p + push(p)), as the library's warp2 has it, except that each level drifts its own
// way, so that the pattern churns as it flows.
vec2 warped(vec2 p) {
    vec2 pushed = p;
    for (int level = 0; level < levels; level++) {
        vec2 source = pushed + float(level + 1) * time * FLOW.yx;
        pushed = p + PUSH_CELLS * vec2(fbm2(source, seed + 1u, 3), fbm2(source, seed + 2u, 3));
    }
    return pushed;
}

void main() {
    vec2 p = CELLS * screen - time * FLOW;
    vec2 pushed = warped(p);
    float thickness = fbm2(pushed, seed, 6);
    // Fine noise, squeezed along one axis before the warp, becomes ropes that follow the flow.
    vec3 ropes = fbm2Grad(pushed * vec2(4.0, 16.0), seed + 3u, 3);
    vec3 grit = fbm2Grad(45.0 * p, seed + 4u, 2);

    float crust = smoothstep(-0.2, -0.04, thickness + 0.2 * ropes.x + 0.05 * grit.x);
    float melt = 0.4 - 1.4 * thickness - 0.3 * ropes.x;
    float cracks = 0.7 * smoothstep(0.0, 0.7, 0.22 - ropes.x - thickness);
    float heat = max(mix(melt, cracks, crust), 0.0);

    float light = max(dot(normalize(vec3(-0.6 * ropes.yz - 0.3 * grit.yz, 1.0)), TO_LIGHT), 0.0);
    vec3 rock = crust * BASALT * (0.1 + light * light + 2.5 * pow(light, 16.0));
    vec3 spill = vec3(0.03, 0.002, 0.0) * exp(-14.0 * max(thickness, 0.0));

    colour = vec4(pow(1.0 - exp(-rock - spill - glow(heat)), vec3(1.0 / 2.2)), 1.0);
}
