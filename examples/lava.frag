#version 330 core
// A lava flow from above: plates of crust, torn and stirred by domain warping.
// paste: noisescape glsl lava-flow

in vec2 screen;

uniform float time;
uniform uint seed;
uniform int levels;

out vec4 colour;

const float HALF_HEIGHT_M = 60.0;  // from the middle of the window to its top
const vec3 BASALT = vec3(0.022, 0.021, 0.024);
const vec3 TO_LIGHT = vec3(-0.5, 0.6, 0.62);

void main() {
    LavaFlow flow = lavaFlowAtTime(defaultLavaFlow(), time, 2.0);
    flow.seed = seed;
    flow.warp = 0.5 * float(levels);

    // Lava flows along its second coordinate, here from left to right, and cools toward its banks.
    vec2 metres = HALF_HEIGHT_M * screen.yx;
    float molten = 0.75 * (1.0 - 0.8 * screen.y * screen.y);
    LavaCrust crust = lavaCrust(flow, metres, molten, fwidth(metres.x));

    float lit = max(dot(normalize(vec3(-crust.slope.yx, 1.0)), TO_LIGHT), 0.0);
    vec3 radiance = BASALT * (0.1 + lit * lit) + lavaEmission(flow, crust.heat);
    colour = vec4(pow(1.0 - exp(-radiance), vec3(1.0 / 2.2)), 1.0);
}
