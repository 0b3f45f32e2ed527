// The sea's surface in one pixel, and the light that leaves it.
#include "passes/common/g_buffer.glsl"
#include "passes/common/plane.glsl"
#include "passes/water/albedo.glsl"
#include "passes/water/current.glsl"
#include "passes/water/reflection.glsl"
#include "passes/water/specular.glsl"

const float BOTTOMLESS_M = 1e3;
const float FILM_M = 0.25;  // thinner water is a wet beach, and reflects less

struct Sea {
    vec3 offset;  // from the camera
    vec3 direction;
    float depth;  // metres of water over the bed that is seen
    Waves waves;
    vec3 normal;
    float lean;  // waves too small to see lean toward the eye, and reflect higher, darker sky
};

Sea seaHere() {
    float toSurface = depthOfSea(ray);
    float toBed = depthHere();
    Sea sea;
    sea.offset = ray * toSurface;
    sea.direction = normalize(ray);
    sea.depth = toBed > 0.0 ? max((toSurface - toBed) * ray.y, 0.0) : BOTTOMLESS_M;
    float footprint = length(sea.offset) * detailAngle * inversesqrt(0.01 - sea.direction.y);
    sea.waves = wavesAt(sea.offset.xz, footprint);
#if CURRENTS
    sea.waves.slope += currentAt(sea.offset.xz, sea.depth, footprint, surfPhase);
#endif
    sea.normal = normalOfSlope(sea.waves.slope);
    sea.lean = 0.7 * sqrt(sea.waves.roughness);
    return sea;
}

// `around` is what the water reflects (rgb), and the key light's visibility (a).
vec3 seaRadiance(Sea sea, vec4 around) {
    Lights lights = passedLights();
    float sunlit = around.a;
    vec3 light = lights.key * (sunlit * saturate(toKey.y) / PI) + lights.sky;
    vec3 radiance = waterAlbedo(sea.depth, sea.waves, sunlit) * light;
    float wet = ramp(0.0, FILM_M, sea.depth);
    radiance = mix(radiance, around.rgb, wet * fresnel(sea.lean - dot(sea.direction, sea.normal)));
    float highlight = glitter(sea.normal, sea.direction, sea.waves.roughness);
    return radiance + lights.key * (wet * sunlit * highlight);
}
