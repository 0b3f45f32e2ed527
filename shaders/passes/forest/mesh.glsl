// The corners of the models that world/forest/models.py builds, at any level of detail.
//
// Only the quads whose rank is below `detail` are drawn. Each shrinks away as its turn comes, and
// the cards that stay grow, so that the area of leaves holds.
#include "common/maths.glsl"

uniform sampler2D modelCorners;

const float FULL_SIZE_RANK = 0.75;  // of the detail; quads of higher rank are shrinking
const float CARD_GROWTH = 0.4;  // a power of the detail. Under a half, as big cards overlap less

const vec3 CARD_VARIETY = vec3(0.85, 0.6, 0.3);

struct Corner {
    vec3 position;
    vec3 normal;
    float occlusion;  // ambient occlusion; 1 is unoccluded
    vec2 uv;
    float flutter;
    float skin;
    vec3 tint;  // no two cards are quite the same green
};

Corner cornerOf(int model, int index, float detail) {
    int row = model * MODEL_ROWS + index / CORNERS_PER_ROW;
    ivec2 texel = ivec2(4 * (index % CORNERS_PER_ROW), row);
    vec4 anchor = texelFetch(modelCorners, texel, 0);  // w: the quad's rank
    vec4 offset = texelFetch(modelCorners, texel + ivec2(1, 0), 0);  // w: 1 if it grows
    vec4 shading = texelFetch(modelCorners, texel + ivec2(2, 0), 0);
    vec4 surface = texelFetch(modelCorners, texel + ivec2(3, 0), 0);
    float size = ramp(detail, FULL_SIZE_RANK * detail, anchor.w)
        * pow(min(detail, 1.0), -CARD_GROWTH * offset.w);
    vec3 tint = 1.0 + offset.w * CARD_VARIETY * (fract(0.618034 * float(index >> 2)) - 0.5);
    return Corner(anchor.xyz + size * offset.xyz, shading.xyz, shading.w, surface.xy, surface.z,
        surface.w, tint);
}

// Turns a model about its upright axis. `random` is from 0 to 1.
mat2 turnOf(float random) {
    float angle = 2.0 * PI * random;
    return mat2(cos(angle), sin(angle), -sin(angle), cos(angle));
}
