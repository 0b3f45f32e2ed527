// The light that falls on the world, as sky/lights.frag worked it out.

uniform sampler2D lightTable;
uniform vec3 toKey;  // toward the sun, or at night the moon

struct Lights {
    vec3 key;  // irradiance near the ground
    vec3 keyAloft;  // and at the clouds, where the sun sets later
    vec3 sky;  // mean radiance of the sky
};

Lights readLights() {
    return Lights(
        texelFetch(lightTable, ivec2(0, 0), 0).rgb,
        texelFetch(lightTable, ivec2(1, 0), 0).rgb,
        texelFetch(lightTable, ivec2(2, 0), 0).rgb);
}
