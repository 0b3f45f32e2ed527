// Aerial perspective: what the air does to light on its way to the camera.
#include "common/camera.glsl"
#include "sky/air.glsl"
#include "sky/mist.glsl"
#include "sky/table.glsl"

uniform sampler2D airTable;

// The nearer air is thinned, as a polarising filter would, so that the foreground keeps its colour.
const float NEAR_CLARITY = 0.25;
const float CLEAR_M = 30000.0;
const float GLARE_WIDTH = 0.45;  // in the table

vec3 airToward(vec3 direction) {
    return textureLod(airTable, tablePlace(direction), 0.0).rgb;
}

// How much of a thing survives the air; the rest of what the eye gets is airToward().
// Near the edge of the world the path is stretched out to the sky, and the thing dissolves in it.
vec3 visibility(vec3 direction, float metres, out float solid) {
    solid = ease(viewReach, 0.6 * viewReach, metres);
    float path = mix(SKY_DEPTH_M, metres * mix(NEAR_CLARITY, 1.0, metres / (metres + CLEAR_M)), solid);
    return transmittance(cameraHeight, cameraHeight + direction.y * path, path);
}

vec3 throughAir(vec3 radiance, vec3 direction, float metres, Lights lights) {
#if MIST
    radiance = throughMist(radiance, direction, metres, lights);
#endif
    float solid;
    vec3 clear = visibility(direction, metres, solid);
    // Air in front of near land is mostly in its shadow, and lacks the glare round the sun.
    vec2 place = tablePlace(direction);
    place.x = max(place.x, GLARE_WIDTH * ramp(min(CLEAR_M, 0.6 * viewReach), 0.0, metres));
    return mix(textureLod(airTable, place, 0.0).rgb, radiance * solid, clear);
}
