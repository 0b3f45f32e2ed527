// How directions map to UVs in the sky LUTs. Texels crowd toward the horizon and the sun.
#include "passes/sky/sun.glsl"

vec2 skyLutUv(vec3 direction) {
    float towardSun = dot(direction.xz, sunBearing)
        * inversesqrt(dot(direction.xz, direction.xz) + 1e-9);
    float rise = sign(direction.y) * sqrt(abs(direction.y));
    return vec2(sqrt(max(0.5 - 0.5 * towardSun, 0.0)), 0.5 + 0.5 * rise);
}

vec3 skyLutDirection(vec2 lutUv) {
    float towardSun = 1.0 - 2.0 * lutUv.x * lutUv.x;
    float aside = sqrt(max(1.0 - towardSun * towardSun, 0.0));
    float rise = 2.0 * lutUv.y - 1.0;
    float y = rise * abs(rise);
    vec2 level = towardSun * sunBearing + aside * vec2(-sunBearing.y, sunBearing.x);
    return vec3(level * sqrt(1.0 - y * y), y).xzy;
}
