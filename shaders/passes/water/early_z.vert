// An early-Z mask like passes/terrain/early_z.vert's, of the squares that may show a river or a
// lake.
#include "passes/common/camera.glsl"
#include "passes/terrain/depth_flags.glsl"

uniform sampler2D groundDepth;  // as in passes/terrain/linear_depth.glsl
uniform int firstRow;
uniform int squaresAcross;

const float MAY_BE_WET = -0.5;  // depths in clip space
const float OUT_OF_SIGHT = 2.0;

void main() {
    ivec2 corner = SQUARE
        * ivec2(gl_VertexID % squaresAcross, firstRow + gl_VertexID / squaresAcross);
    ivec2 last = ivec2(targetSize) - 1;
    bool wet = false;
    for (int row = 0; row < SQUARE; row++) {
        vec2 pixel = vec2(corner + ivec2((row & 1) * (SQUARE - 1), row)) + 0.5;
        wet = hasFlag(textureLod(groundDepth, pixel / targetSize, 0.0).x, NEAR_WATER) || wet;
    }
    vec2 centre = vec2(min(corner + SQUARE / 2, last)) / targetSize;
    gl_Position = vec4(2.0 * centre - 1.0, wet ? MAY_BE_WET : OUT_OF_SIGHT, 1.0);
    gl_PointSize = float(SQUARE);
}
