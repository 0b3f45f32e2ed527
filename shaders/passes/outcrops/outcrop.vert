// One vertex of an outcrop's blocks. From afar only the largest blocks are drawn, and the others
// sink into them. Close by, each face is cut into DIVISIONS x DIVISIONS cells that noise roughens.
// With CASTING it is drawn into a cascade of the shadow map: 1 is the far one, and 2 the near.
#include "noise/perlin3.glsl"
#include "passes/common/camera.glsl"
#include "passes/shadows/solids.glsl"

uniform sampler2D outcropStances;
uniform sampler2D outcropPoses;
uniform sampler2D outcropAlbedos;
uniform sampler2D blockTable;  // as world/rock/blocks.py builds it
uniform int firstOutcrop;
uniform vec2 outcropRings;  // in cells: no roughness beyond the first, no small blocks the second

const int SIDES = 6;
const int RINGS = 5;
const vec2 CASTING_CELLS = vec2(19.0, 7.0);  // its shadow in each cascade shrinks away so far off
const float USUAL_SLOPE = 1.1;
const float RING_FADE = 0.55;  // of a ring's radius, within which its detail is all there
const vec2 ROUGHNESS = vec2(0.034, 0.016);  // of two octaves, in the model's units
const vec3 ROUGH_WAVES = vec3(5.0, 7.0, 5.0);  // across the model, in the first
const float ROUGH_LACUNARITY = 2.9;
const float COLUMN_ROUGHNESS = 0.3;
const int FIRST_COLUMNS = 16;  // of the models

in vec3 lattice;  // the block, and how many sides round it and rings up it
out vec3 offset;
out float occlusion;
flat out vec4 stone;  // its albedo, and a random number for each block

vec4 cornerOf(int row, ivec2 corner) {
    int column = 1 + min(corner.y, RINGS - 1) * SIDES + corner.x % SIDES;
    return texelFetch(blockTable, ivec2(column, row), 0);
}

// On the two triangles that the face is from afar, so that nothing moves as it is divided.
vec4 pointOf(int row) {
    ivec2 first = ivec2(lattice.yz);
#if DIVISIONS == 1
    return cornerOf(row, first);
#else
    vec2 share = lattice.yz - vec2(first);
    float most = max(share.x, share.y);
    float least = min(share.x, share.y);
    return (1.0 - most) * cornerOf(row, first) + least * cornerOf(row, first + 1)
        + (most - least) * cornerOf(row, first + (share.x > share.y ? ivec2(1, 0) : ivec2(0, 1)));
#endif
}

// How far a face stands out. It is never negative, so the plain block that casts the shadow is
// always inside the rough one.
float roughnessAt(vec3 point) {
    vec3 inNoise = ROUGH_WAVES * point;
    vec2 octaves = vec2(perlin3(inNoise, 0u), perlin3(ROUGH_LACUNARITY * inNoise, 1u));
    return dot(ROUGHNESS, smoothstep(-0.25, 0.25, octaves));
}

void main() {
    int number = firstOutcrop + gl_InstanceID;
    ivec2 texel = ivec2(number % ITEMS_PER_ROW, number / ITEMS_PER_ROW);
    vec4 stance = texelFetch(outcropStances, texel, 0);
    vec4 pose = texelFetch(outcropPoses, texel, 0);
    vec4 albedo = texelFetch(outcropAlbedos, texel, 0);
    int row = int(pose.z) * BLOCKS + int(lattice.x);
    vec4 block = texelFetch(blockTable, ivec2(0, row), 0);
    vec4 corner = pointOf(row);

    vec2 detail = smoothstep(0.0, 1.0 - RING_FADE, 1.0 - pose.w / outcropRings);
#if DIVISIONS > 1
    float rough = int(pose.z) < FIRST_COLUMNS ? detail.x : COLUMN_ROUGHNESS * detail.x;
    corner.xyz += rough * roughnessAt(corner.xyz + 9.0 * (block.w + albedo.a))
        * normalize(corner.xyz);
#endif
    corner.xyz *= lattice.x < float(LARGE_BLOCKS) ? 1.0 : detail.y;

    // On steeper ground the blocks stand closer together, so that the model keeps its height.
    float steepness = length(pose.xy) + 1e-4;
    vec2 downhill = -(pose.xy + vec2(1e-4, 0.0)) / steepness;
    float run = block.y * min(USUAL_SLOPE / steepness, 1.0);
#if CASTING
    corner.xyz *= smoothstep(0.0, 0.3, 1.0 - pose.w / CASTING_CELLS[CASTING - 1]);
#endif
    vec3 point = corner.xyz + vec3(block.x, block.z - steepness * run, run);
    vec2 level = point.z * downhill + point.x * vec2(downhill.y, -downhill.x);
    offset = stance.xyz + stance.w * vec3(level.x, point.y, level.y);
    occlusion = mix(1.0, corner.w, 0.5 + 0.5 * detail.y);
    stone = vec4(albedo.rgb, fract(block.w + albedo.a));
#if CASTING
    gl_Position = vec4(2.0 * (CASTING == 1 ? inTreeMap(offset) : inNearTreeMap(offset)) - 1.0, 1.0);
#else
    gl_Position = viewProjection * vec4(offset, 1.0);
#endif
}
