// Moss and lichen, where it is too cold for grass.
#include "materials/conditions.glsl"

const float TUNDRA_OPACITY = 0.85;

float tundraShare(Conditions at) {
    return at.cold;
}

vec3 tundraAlbedo(Conditions at, Cover cover, vec3 under) {
    return mix(under, tundraColour, TUNDRA_OPACITY);
}
