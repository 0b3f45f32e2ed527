// God rays: haze in the sun glows, and haze in the shadow of a cloud does not.
#include "passes/sky/air.glsl"
#include "passes/sky/lights.glsl"

const float SHAFT_REACH_M = 13000.0;
const float SHAFT_GLOW = 0.002;  // per kilometre of lit air
const float SHAFT_SHADE = 0.075;  // per kilometre of shaded air
// Sines of the sun's height. Its shadows have faded by the first, where the moon's take over.
const vec2 SHAFT_DUSK = vec2(-0.075, -0.02);

// The part of a marched ray's air that lies in front of something. The march may have gone past it.
vec2 airBefore(float metres, vec2 kilometres) {
    return kilometres * min(1e-3 * metres / (kilometres.x + kilometres.y + 1e-3), 1.0);
}

// `kilometres` of the ray are lit (x) and shaded (y). Returns light to add, and the share of the
// pixel's own light to keep: the sky LUTs assume that all of the air is sunlit.
vec4 shafts(vec3 direction, vec2 kilometres, Lights lights) {
    float phase = henyeyGreenstein(dot(direction, toKey), 0.6);
    kilometres *= 0.4 + 0.6 * skyHaze;
    kilometres.y *= max(ramp(SHAFT_DUSK.x, SHAFT_DUSK.y, toSun.y), night);
    return vec4(lights.key * (SHAFT_GLOW * phase * kilometres.x),
        1.0 / (1.0 + SHAFT_SHADE * (0.25 + 7.0 * phase) * kilometres.y));
}
