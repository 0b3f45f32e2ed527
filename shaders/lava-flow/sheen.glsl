// The skin of fresh lava is black glass. By day most of its colour is the sky's, reflected.
#include "common/maths.glsl"

const float GLASS_REFLECTANCE = 0.05;
const float SHEEN_ROUGHNESS = 0.06;  // the square of GGX's alpha

// The radiance reflected to an eye that looks along `direction`. `sky` is the radiance that a
// mirror there would show, and `sunlight` an irradiance.
vec3 lavaSheen(vec3 normal, vec3 direction, vec3 sky, vec3 toSun, vec3 sunlight) {
    float grazing = 1.0 - saturate(-dot(direction, normal));
    float reflected = mix(GLASS_REFLECTANCE, 0.4, square(square(grazing)));
    float cosine = saturate(dot(normal, normalize(toSun - direction)));
    float facets = SHEEN_ROUGHNESS / (PI * square(square(cosine) * (SHEEN_ROUGHNESS - 1.0) + 1.0));
    return reflected * (sky + sunlight * (0.14 * facets * ramp(0.0, 0.3, dot(normal, toSun))));
}
