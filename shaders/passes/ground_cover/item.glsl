// One tuft, stone or fern, as passes/ground_cover/place.frag stored it.
#include "passes/common/camera.glsl"
#include "passes/sky/lights.glsl"
#include "passes/terrain/detail.glsl"

uniform sampler2D coverStances;
uniform sampler2D coverKeyLights;
uniform sampler2D coverSkyLights;
uniform sampler2D coverAlbedos;
uniform sampler2D coverSlopes;
uniform int firstItem;

struct Item {
    vec3 foot;  // from the camera
    float size;  // 0 if nothing stands here
    vec3 key;
    float random;
    vec3 sky;
    float gust;
    vec3 albedo;
    float trait;  // as in Kind
    vec2 slope;
    float cellWidth;
    float haze;
};

Item itemNumber(int index) {
    index += firstItem;
    ivec2 texel = ivec2(index % ITEMS_PER_ROW, index / ITEMS_PER_ROW);
    vec4 stance = texelFetch(coverStances, texel, 0);
    vec4 key = texelFetch(coverKeyLights, texel, 0);
    vec4 sky = texelFetch(coverSkyLights, texel, 0);
    vec4 albedo = texelFetch(coverAlbedos, texel, 0);
    vec4 ground = texelFetch(coverSlopes, texel, 0);
    return Item(stance.xyz, stance.w, key.rgb, key.a, sky.rgb, sky.a, albedo.rgb, albedo.a,
        ground.xy, ground.z, ground.w);
}
