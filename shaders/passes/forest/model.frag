// Leaves, bark and stone, lit in each pixel. A leaf with the sun behind it glows.
#include "passes/common/solid.glsl"
#include "passes/forest/crossfade.glsl"
#include "passes/forest/skins.glsl"
#include "passes/forest/surface.glsl"
#include "passes/post/emit.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/sky/sun.glsl"

const vec3 THROUGH_LEAF = vec3(0.85, 0.85, 0.42);  // what passes through is yellower
const float THROUGH_NEEDLES = 0.25;
const vec2 BACKLIGHT = vec2(0.25, 0.9);  // from the side, and how much more toward the sun
const float DEPTH_CONTRAST = 1.15;  // close by, one sees further into the dark of a crown
const float LEAF_SHEEN = 0.035;
const vec2 EDGE_ON = vec2(0.14, 0.45);  // cosines
const float STONE_FACETING = 3.0;
const float WOOD_BOUNCE = 0.08;
const float WOOD_SKY = 0.75;  // wood is lit from one side only
const vec3 UNDER_LEAVES = vec3(1.0, 0.92, 0.5);  // tints the sky's light in the shade of a crown
const vec3 MOSS_ALBEDO = vec3(0.035, 0.06, 0.012);
const vec2 MOSSY_TILT = vec2(0.3, 0.9);  // of the normal's rise, where wood faces up
const vec2 SNOWY_TILT = vec2(0.6, 0.8);
const float SNOW_CLUMPING = 0.25;
const float MOSS_PATCHING = 5.0;  // it grows first on the darker parts of the bark

flat in vec3 key;
flat in vec3 sky;
flat in vec3 air;
flat in vec3 albedo;
flat in float skin;
flat in vec2 winter;
in vec3 offset;
in vec4 normal;
in vec2 uv;

// `exact` is 1 where the shadow map holds the leaves themselves. Elsewhere the ambient occlusion
// stands in for the shade that they cast on one another.
vec3 leafRadiance(vec3 colour, vec3 facing, float lit, float exact) {
    vec3 direction = normalize(offset);
    float toward = square(saturate(dot(direction, toKey)));
    float cosine = dot(facing, toKey);
    float thinness = skin < FIRST_BROAD_SKIN ? THROUGH_NEEDLES : 1.0;
    float backlit = (BACKLIGHT.x + BACKLIGHT.y * toward) * ramp(0.7, -0.3, cosine);
    vec3 direct = wrapped(cosine) + THROUGH_LEAF * (thinness * exact * backlit);
    float glint = square(square(square(saturate(dot(facing, normalize(toKey - direction))))));
    vec3 sunlight = key * lit * mix(normal.w, 0.5 + 0.5 * normal.w, exact);
    float open = normal.w * mix(1.0, DEPTH_CONTRAST * normal.w, exact);
    return LEAF_GAIN * colour * (direct * sunlight + open * sky)
        + sunlight * (LEAF_SHEEN * glint * exact * luminance(colour) / luminance(albedo));
}

vec3 woodRadiance(vec3 colour, vec3 facing, float lit) {
    vec3 ambient = WOOD_SKY * normal.w * sky * mix(UNDER_LEAVES, vec3(1.0), square(normal.w));
    return colour * (key * lit * (saturate(dot(facing, toKey)) + WOOD_BOUNCE) + ambient);
}

void main() {
    vec4 picture = skinAt(uv, skin);
    vec3 facet = unitOrZero(cross(dFdx(offset), dFdy(offset)));
    // A card that is seen edge-on would be a streak, so its leaves thin away.
    float turned = abs(dot(facet, normalize(offset)));
    float kept = mix(LEAST_COVERAGE, 1.0, ramp(EDGE_ON.x, EDGE_ON.y, turned));
    picture.a *= skin < FIRST_LEAF_SKIN ? 1.0 : kept;
    if (picture.a <= LEAST_COVERAGE || !belongsToModel() || isShed(uv, skin, winter.x)) {
        discard;
    }
    vec3 facing = unitOrZero(normal.xyz + (skin == STONE_SKIN ? STONE_FACETING : 0.0) * facet);
#if MASK
    writeSolid(PLANT_MASK, facing);
#else
#if SOLID_SHADOWS
    float lit = treeShadow(offset, CROWN_M, 1.0) * modelShadow(offset, vec3(0.0));
    float exact = nearTreeShare(offset);
#else
    float lit = normal.w;
    float exact = 0.0;
#endif
    float mossy = ramp(MOSSY_TILT.x, MOSSY_TILT.y, facing.y - MOSS_PATCHING * (picture.g - 0.06));
    vec3 hard = skin == STONE_SKIN ? LEAF_GAIN * albedo * picture.rgb
        : mix(picture.rgb, MOSS_ALBEDO, mossy);
    vec3 radiance = skin < FIRST_LEAF_SKIN ? woodRadiance(hard, facing, lit)
        : leafRadiance(albedo * picture.rgb, facing, lit, exact);
    float rise = skin < FIRST_LEAF_SKIN ? facing.y : 0.5 * (abs(facet.y) + facing.y) - winter.x;
    float snow = winter.y * ramp(SNOWY_TILT.x, SNOWY_TILT.y, rise + SNOW_CLUMPING * picture.g);
    radiance = mix(radiance, SNOW_ALBEDO * (lit * wrapped(facing.y * toKey.y) * key + sky), snow);
    writeSolid(emit(air + radiance), facing);
#endif
}
