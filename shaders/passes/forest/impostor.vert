// An impostor: a tree or boulder as one billboard that faces the camera, or with CASTING the key
// light. It shows the cell of the impostor atlas that was baked from the nearest elevation.
#include "passes/common/camera.glsl"
#include "passes/forest/impostor_bounds.glsl"
#include "passes/forest/plant.glsl"
#include "passes/forest/surface.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/sky/lights.glsl"

uniform int firstPlant;

const float TEXELS_PER_PIXEL = 1.3;  // temporal anti-aliasing resolves the extra ones
// A guess at how far up a crowded tree the shadows of its neighbours reach: under a level sun, how
// much less under a high one, and how much less for every tree.
const vec3 SHADE_LINE = vec3(1.45, 1.1, 0.3);
const float BARE_LOAD = 0.85;  // the share of a crown's snow that bare twigs cannot hold
const float COARSEST_LEVEL = 5.0;
// A DISTANT plant covers so few pixels that vertices are its main cost. It is one triangle round
// its cell, less the cell's upper corners, which no crown fills.
const vec2 APEX = vec2(0.5, 1.7);
const float HALF_BASE = 0.95;

flat out vec3 key;
flat out vec3 sky;
flat out vec3 air;
flat out float share;
flat out vec4 winter;  // the light of snow over that of its leaves, times its load; how bare it is
flat out vec4 light;  // toward the key light in the quad's own axes, and the atlas's mip level
out vec3 nearSide;
out float aboveShade;
out vec2 texel;
out vec2 inCell;

void main() {
#if DISTANT
    Plant plant = plantNumber(firstPlant + gl_VertexID / 3);
    int vertex = gl_VertexID % 3;
    vec2 corner = vertex == 2 ? APEX : vec2(0.5 + HALF_BASE * float(2 * vertex - 1), 0.0);
#else
    Plant plant = plantNumber(gl_VertexID >> 2);
    vec2 corner = vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1);
#endif
    vec3 middle = plant.foot + vec3(0.0, 0.5 * plant.height, 0.0);
#if CASTING
    vec3 back = toKey;
    float pixel = treeMapTexel;
#else
    vec3 back = -normalize(middle);
    float pixel = length(middle) * pixelAngle;
#endif
    vec2 level = normalize(back.xz + 1e-6);
    float sine = max(back.y, 0.0);
    float cosine = sqrt(max(1.0 - sine * sine, 0.0));
    vec3 right = vec3(level.y, 0.0, -level.x);
    vec3 up = vec3(-sine * level, cosine).xzy;

    // The atlas cell changes in steps, but the billboard's bounds are interpolated.
    float view = min(atan(sine, cosine) * (2.0 / PI), 0.9999) * float(VIEWS - 1);
    vec3 bounds = mix(
        boundsOf(plant.model, int(view)), boundsOf(plant.model, int(view) + 1), fract(view));
    float rise = mix(bounds.y, bounds.z, corner.y) - 0.5 * cosine;
    vec3 offset = middle + plant.height * (right * plant.spread * bounds.x * (2.0 * corner.x - 1.0)
        + up * rise * mix(1.0, plant.spread, sine * sine));

    float mip = log2(IMPOSTOR_TEXELS * pixel / (TEXELS_PER_PIXEL * plant.height + 1e-6));
    mip = clamp(floor(mip + 0.5), 0.0, COARSEST_LEVEL);
    float flip = fract(23.0 * plant.random) < 0.5 ? 1.0 : -1.0;
    corner.x = 0.5 + flip * (corner.x - 0.5);
    vec2 cell = vec2(floor(view + 0.5), plant.model);
    texel = (cell + 0.002 + 0.996 * corner) * IMPOSTOR_TEXELS * exp2(-mip);
    inCell = corner;
    light = vec4(flip * dot(toKey, right), dot(toKey, up), dot(toKey, cross(right, up)), mip);
    key = plant.key;
    sky = plant.sky;
    air = plant.air;
    float laden = plant.winter.y * (1.0 - BARE_LOAD * plant.winter.x);
    winter = vec4(laden * (SNOW_ALBEDO / (LEAF_GAIN * plant.albedo + 1e-3) - 1.0), plant.winter.x);
    float shadeLine = plant.crowding * (SHADE_LINE.x - SHADE_LINE.y * toKey.y) - SHADE_LINE.z;
    aboveShade = mix(corner.y, 0.75, sine * sine) - shadeLine;

    float depth = 0.5 * plant.height * bounds.x;  // of the crown's near side, before its middle
    nearSide = offset + back * depth;
#if CASTING
    share = 0.0;
    gl_Position = vec4(2.0 * inTreeMap(offset) - 1.0, 1.0);
#else
    share = FADING == 1 ? modelShare(plant) : 0.0;
    offset += DISTANT == 1 ? vec3(0.0) : sway(plant, corner.y);
    offset *= 1.0 - min(depth / length(middle), 0.5);
    gl_Position = plant.height > 0.0 && share < 1.0 ? viewProjection * vec4(offset, 1.0) : NOWHERE;
#endif
}
