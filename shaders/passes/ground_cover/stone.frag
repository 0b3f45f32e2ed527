// A stone is faceted, lumpy and pitted, and darker toward its foot.
#include "noise/perlin3.glsl"
#include "passes/common/solid.glsl"
#include "passes/ground_cover/haze.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/sky/lights.glsl"

const vec2 FREQUENCIES = vec2(1.3, 7.0);  // of lumps and of pits, in the stone's radii
const vec2 PIT_BLUR = vec2(0.2, 0.05);  // a pixel's width as they appear, in the same
const float FACETING = 0.72;
const float BUMPS = 0.16;
const vec2 MOTTLING = vec2(0.35, 0.4);
const vec2 FOOT = vec2(-0.1, 0.55);  // the heights between which the ground shades it
const float FOOT_LIGHT = 0.25;

in vec3 inStone;
in vec3 normal;
in vec3 offset;
flat in vec4 key;
flat in vec4 sky;
flat in vec3 albedo;

void main() {
    vec3 point = inStone + 50.0 * key.a;
    vec4 lumps = perlin3Grad(FREQUENCIES.x * point, 0u);
    vec4 pits = perlin3Grad(FREQUENCIES.y * point, 1u)
        * ramp(PIT_BLUR.x, PIT_BLUR.y, length(fwidth(inStone)));
    vec3 facet = unitOrZero(cross(dFdx(offset), dFdy(offset)));
    vec3 facing = normalize(mix(normalize(normal), facet, FACETING) - BUMPS * (lumps + pits).yzw);
    vec3 light = sky.rgb * (0.6 + 0.4 * facing.y)
        + key.rgb * (saturate(dot(facing, toKey)) + 0.05) * solidShadow(offset);
    vec3 radiance = albedo * (1.0 + dot(MOTTLING, vec2(lumps.x, pits.x))) * light
        * mix(FOOT_LIGHT, 1.0, ramp(FOOT.x, FOOT.y, inStone.y));
    writeSolid(throughHaze(radiance, key.rgb, sky.rgb, sky.a), facing);
}
