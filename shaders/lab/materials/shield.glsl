// An energy shield: a ball that glows at its rim, with arcs where 4D noise crosses zero.
#include "noise/simplex4.glsl"

vec3 shield(vec2 p, float time, uint seed) {
    const float RADIUS = 1.1;
    const vec3 GLOW = vec3(0.04, 0.32, 1.0);

    float fromCentre = length(p) / RADIUS;
    vec3 normal = vec3(p / RADIUS, sqrt(max(1.0 - fromCentre * fromCentre, 0.0)));
    float field = simplex4(vec4(1.3 * normal, 0.25 * time), seed);
    field += 0.3 * simplex4(vec4(4.0 * normal, 0.6 * time), seed + 1u);
    float arcs = 0.012 / (abs(field) + 0.01);
    float charge = smoothstep(-0.3, 0.5, simplex4(vec4(0.7 * normal, -0.3 * time), seed + 2u));

    float rim = pow(1.0 - normal.z, 3.0);
    float surface = 0.02 + 2.5 * rim + 3.0 * arcs * charge;
    float halo = 2.5 * exp(-22.0 * max(fromCentre - 1.0, 0.0));
    return 1.0 - exp(-GLOW * mix(surface, halo, smoothstep(0.99, 1.0, fromCentre)));
}
