// How much light a surface of water reflects.
#include "common/maths.glsl"

const float HEAD_ON_REFLECTANCE = 0.02;
const float BRIGHTEST_GLITTER = 4.0;  // a brighter highlight would flicker

// Schlick's approximation (1994), from the cosine between a ray and the normal.
float waterFresnel(float cosine) {
    float grazing = 1.0 - saturate(cosine);
    return mix(HEAD_ON_REFLECTANCE, 1.0, square(square(grazing)) * grazing);
}

// The sun's highlight, from the GGX distribution. `roughness` is alpha squared.
float waterGlitter(vec3 normal, vec3 direction, vec3 toSun, float roughness) {
    vec3 halfway = normalize(toSun - direction);
    float spread = square(saturate(dot(normal, halfway))) * (roughness - 1.0) + 1.0;
    float facets = roughness / (PI * spread * spread);
    float glitter = facets * waterFresnel(dot(halfway, toSun)) / (4.0 * (0.3 + abs(direction.y)));
    return min(glitter, BRIGHTEST_GLITTER);
}
