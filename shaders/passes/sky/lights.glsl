// The light that falls on the world, as passes/sky/lights.frag worked it out.
#include "passes/sky/sun.glsl"

uniform sampler2D lightLut;

struct Lights {
    vec3 key;  // irradiance near the ground
    vec3 keyAloft;  // and at the clouds, where the sun sets later
    vec3 sky;  // mean radiance of the sky
};

Lights readLights() {
    return Lights(
        texelFetch(lightLut, ivec2(0, 0), 0).rgb,
        texelFetch(lightLut, ivec2(1, 0), 0).rgb,
        texelFetch(lightLut, ivec2(2, 0), 0).rgb);
}

// The irradiance at the altocumulus, and at the cirrus. The sun sets later the higher one is.
mat2x3 readHighLights() {
    return mat2x3(
        texelFetch(lightLut, ivec2(3, 0), 0).rgb, texelFetch(lightLut, ivec2(4, 0), 0).rgb);
}
