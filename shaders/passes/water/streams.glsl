// What rivers look like from any distance. One that is too thin to show ripples or reflections is
// only a colour of the ground's, and passes/water/rivers.frag shades the rest over that.
#include "water/foam.glsl"

const float THINNEST_SHADED = 0.6;  // a half-width, in pixels. It is fully shaded at twice this

// How much of a pixel a band of water covers: a box filter, so that thin streams fade with
// distance and do not flicker.
float coverageOf(float toMiddle, float halfWidth, float footprint) {
    return saturate((halfWidth - toMiddle) / footprint + 0.5)
        - saturate((-halfWidth - toMiddle) / footprint + 0.5);
}

// Its blue stands in for the sky that it reflects.
vec3 distantStreamAlbedo(float steepness) {
    return mix(vec3(0.06, 0.11, 0.17), vec3(0.7), waterRapids(steepness));
}
