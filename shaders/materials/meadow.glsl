// Grass, which lies under everything else. It returns about a tenth of the light.
#include "materials/conditions.glsl"

const vec3 PARCHED_NOISE = vec3(0.12, 0.06, -0.16);

float meadowShare(Conditions at) {
    return 1.0;
}

vec3 meadowAlbedo(Conditions at, Cover cover, vec3 under) {
    float parched = saturate(frayed(at, at.dry, PARCHED_NOISE));
    return mix(seasonalGrass(grassColour), strawColour, parched);
}
