// What one lattice point adds to the simplex family: its random slope, under a round bump
// (radius^2 - distance^2)^4. `d` runs from the lattice point to the sample.
#include "noise/directions.glsl"
#include "noise/hash.glsl"

// The squared height of a simplex. A wider bump would be cut off at the far face, leaving steps.
const float ns_SIMPLEX_RADIUS2 = 0.5;

vec3 ns_kernel2(uint sum, vec2 d, float radius2) {
    vec2 slope = ns_direction2(ns_mix(sum));
    float bump = max(radius2 - dot(d, d), 0.0);
    float bump2 = bump * bump;
    float ramp = dot(slope, d);
    return bump2 * bump2 * vec3(ramp, slope) - vec3(0.0, 8.0 * bump2 * bump * ramp * d);
}

vec4 ns_kernel3(uint sum, vec3 d) {
    vec3 slope = ns_inCube3(ns_mix(sum));
    float bump = max(ns_SIMPLEX_RADIUS2 - dot(d, d), 0.0);
    float bump2 = bump * bump;
    float weight = bump2 * ns_roughInverseSqrt(dot(slope, slope));
    float ramp = dot(slope, d);
    return weight * (bump2 * vec4(ramp, slope) - vec4(0.0, 8.0 * bump * ramp * d));
}

// Five numbers fit no vector, so in 4D the gradient is added to `gradient`.
float ns_kernel4(uint sum, vec4 d, inout vec4 gradient) {
    vec4 slope = ns_inCube4(ns_mix(sum));
    float bump = max(ns_SIMPLEX_RADIUS2 - dot(d, d), 0.0);
    float bump2 = bump * bump;
    float weight = bump2 * ns_roughInverseSqrt(dot(slope, slope));
    float ramp = dot(slope, d);
    gradient += weight * (bump2 * slope - 8.0 * bump * ramp * d);
    return weight * bump2 * ramp;
}
