// An energy shield: a honeycomb ball that glows at its rim, lit by drifting 4D noise, with arcs
// where that noise crosses zero.
#include "noise/simplex4.glsl"

// From 0 on the wall of a hexagon to 1/2 at its centre. The centres are two rectangular grids.
float ns_fromHexagonWall(vec2 p) {
    const vec2 PITCH = vec2(1.0, 1.7320508);

    vec2 first = abs(fract(p / PITCH) - 0.5) * PITCH;
    vec2 second = 0.5 * PITCH - first;
    vec2 nearest = dot(first, first) < dot(second, second) ? first : second;
    return 0.5 - max(nearest.x, 0.5 * dot(nearest, PITCH));
}

vec3 shield(vec2 p, float time, uint seed) {
    const float RADIUS = 1.15;
    const vec3 GLOW = vec3(0.035, 0.3, 1.0);

    float fromCentre = length(p) / RADIUS;
    vec3 normal = vec3(p / RADIUS, sqrt(max(1.0 - fromCentre * fromCentre, 0.0)));
    float charge = simplex4(vec4(0.8 * normal, 0.2 * time), seed);
    float crackle = 0.16 * simplex4(vec4(3.0 * normal, 0.7 * time), seed + 1u);
    crackle += 0.05 * simplex4(vec4(9.0 * normal, 1.5 * time), seed + 2u);
    float fromArc = abs(charge + crackle);
    float arcs = 0.025 / (fromArc + 0.004) * exp(-6.0 * fromArc);

    // A stereographic projection keeps the hexagons regular on the ball.
    float wall = exp(-30.0 * ns_fromHexagonWall(9.0 * normal.xy / (1.0 + normal.z)));
    float honeycomb = (0.08 + 1.5 * wall) * (0.04 + smoothstep(-0.2, 0.7, charge));

    float rim = 3.0 * pow(1.0 - normal.z, 4.0);
    float halo = 3.0 * exp(-30.0 * max(fromCentre - 1.0, 0.0));
    float energy = mix(rim + honeycomb + arcs, halo, smoothstep(0.99, 1.0, fromCentre));
    return 1.0 - exp(-GLOW * (energy + 0.015 * exp(-fromCentre)));
}
