// An early-Z mask like passes/terrain/early_z.vert's, of the squares where tiles will not do:
// ground so near that their texels show, cliffs so steep that they stretch, and outdated tiles.
#include "passes/common/camera.glsl"
#include "passes/terrain/depth_flags.glsl"
#include "passes/terrain/walls.glsl"

uniform sampler2D groundDepth;  // as in passes/terrain/linear_depth.glsl
uniform int firstRow;
uniform int squaresAcross;
uniform float closeUpDepth;
uniform float cliffSlope;
uniform float cliffReach;

const float BY_PIXEL = -0.5;  // depths in clip space
const float OUT_OF_SIGHT = 2.0;

vec4 offsetAndDepth(ivec2 pixel) {
    float depth = abs(textureLod(groundDepth, (vec2(pixel) + 0.5) / targetSize, 0.0).x);
    return vec4(rayThrough((vec2(pixel) + 0.5) / targetSize), 1.0) * depth;
}

bool needsPixels(ivec2 pixel) {
    vec4 here = offsetAndDepth(pixel);
    vec3 right = offsetAndDepth(pixel + ivec2(1, 0)).xyz - here.xyz;
    vec3 up = offsetAndDepth(pixel + ivec2(0, 1)).xyz - here.xyz;
    vec3 facet = unitOrZero(cross(right, up));
    bool steep = length(facet.xz) > 0.85 * cliffSlope * facet.y && here.w < cliffReach
        && faceOn(facet, unitOrZero(here.xyz)) > 0.0;
    return here.w > 0.0 && (steep || here.w < closeUpDepth || hasFlag(here.w, OUTDATED_TILE));
}

void main() {
    ivec2 corner = SQUARE
        * ivec2(gl_VertexID % squaresAcross, firstRow + gl_VertexID / squaresAcross);
    ivec2 last = ivec2(targetSize) - 1;
    bool wanted = false;
    for (int i = 0; i < 4; i++) {
        wanted = wanted || needsPixels(min(corner + (SQUARE - 2) * ivec2(i & 1, i >> 1), last - 1));
    }
    vec2 centre = vec2(min(corner + SQUARE / 2, last)) / targetSize;
    gl_Position = vec4(2.0 * centre - 1.0, wanted ? BY_PIXEL : OUT_OF_SIGHT, 1.0);
    gl_PointSize = float(SQUARE);
}
