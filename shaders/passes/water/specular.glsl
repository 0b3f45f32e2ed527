// How much light a surface of water reflects.
#include "common/maths.glsl"
#include "passes/sky/lights.glsl"

const float HEAD_ON_REFLECTANCE = 0.02;

float fresnel(float cosine) {
    float grazing = 1.0 - saturate(cosine);
    return mix(HEAD_ON_REFLECTANCE, 1.0, square(square(grazing)) * grazing);
}

// The key light's specular highlight, from the GGX distribution. `roughness` is alpha squared.
float glitter(vec3 normal, vec3 direction, float roughness) {
    vec3 halfway = normalize(toKey - direction);
    float spread = square(saturate(dot(normal, halfway))) * (roughness - 1.0) + 1.0;
    float facets = roughness / (PI * spread * spread);
    return min(facets * fresnel(dot(halfway, toKey)) / (4.0 * (0.3 - direction.y)), 4.0);
}
