// Patches of low, dark scrub among the grass. It is green in the warmth, and brown on tundra.
#include "materials/conditions.glsl"

const float HEATH_THRESHOLD = 0.4;  // of its noise; lower gives more heath
const vec3 HEATH_NOISE = vec3(0.0, 0.3, 1.0);
const float HEATH_EDGE = 0.5;
const float HEATH_OPACITY = 0.55;
const float HEATH_GREEN = 1.5;  // times the forest's colour
const float HEATH_CINDER = 0.7;  // the share of its brown that is the colour of cinders
const vec2 HEATH_BROWNING = vec2(0.2, 0.8);  // off the tundra, and on it

float heathShare(Conditions at) {
    return border(at, frayed(at, -HEATH_THRESHOLD, HEATH_NOISE), HEATH_EDGE);
}

vec3 heathAlbedo(Conditions at, Cover cover, vec3 under) {
    vec3 brown = mix(under, cinderColour, HEATH_CINDER);
    float browning = within(HEATH_BROWNING, cover.tundra);
    return mix(under, mix(HEATH_GREEN * forestColour, brown, browning), HEATH_OPACITY);
}
