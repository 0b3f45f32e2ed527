// Aerial perspective: distant things lose their own light, and take on the airlight.
#include "atmosphere/air.glsl"

const float NEAR_AIR_M = 30000.0;  // `nearHaze` has half of its effect at this distance

// `radiance` as seen from `metres` away along a unit `direction`, by an eye at `fromHeight`.
// Toward `reach` the path is stretched out to the sky's own, so that the world has no edge.
vec3 atmosphereAerialPerspective(
    Atmosphere air, vec3 radiance, vec3 airlight, float fromHeight, vec3 direction, float metres
) {
    float solid = ease(air.reach, 0.6 * air.reach, metres);
    float thinned = metres * mix(air.nearHaze, 1.0, metres / (metres + NEAR_AIR_M));
    float path = mix(SKY_DEPTH_M, thinned, solid);
    vec3 clear = atmosphereTransmittance(air, fromHeight, fromHeight + direction.y * path, path);
    return mix(airlight, radiance * solid, clear);
}
