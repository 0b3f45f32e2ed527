// The early-Z mask: classifies small squares of the screen into a depth buffer, so that lava and
// clouds run only on the ground that needs them. llvmpipe skips a pixel that fails the depth test,
// but still shades a discarded one.
// Each vertex is one square, drawn as a point.
#include "passes/clouds/layer.glsl"
#include "passes/common/camera.glsl"

uniform sampler2D groundDepth;  // as in passes/terrain/linear_depth.glsl
uniform int firstRow;
uniform int squaresAcross;

// Depths in clip space, which render/terrain/early_z.py tests against.
const float MAY_BE_LAVA = -0.5;
const float IN_CLOUD_LAYER = 0.5;
const float OUT_OF_SIGHT = 2.0;

void main() {
    ivec2 corner = SQUARE
        * ivec2(gl_VertexID % squaresAcross, firstRow + gl_VertexID / squaresAcross);
    ivec2 last = ivec2(targetSize) - 1;
    // Ground is foreshortened, so sample every row, alternating between the left and right edges.
    // A summit could slip between them, so also sample a few rows below, where it is wider.
    bool nearLava = false;
    float farthest = 0.0;
    for (int row = -SQUARE / 2; row < SQUARE; row++) {
        vec2 pixel = vec2(corner + ivec2((row & 1) * (SQUARE - 1), row)) + 0.5;
        float signedDepth = textureLod(groundDepth, pixel / targetSize, 0.0).x;
        nearLava = nearLava || (signedDepth < 0.0 && row >= -1);
        farthest = max(farthest, abs(signedDepth));
    }
    vec2 centre = vec2(min(corner + SQUARE / 2, last)) / targetSize;
    float rise = rayThrough(centre).y + float(SQUARE) * pixelAngle;
    bool high = cameraHeight + rise * farthest > cloudsAltitude;
    float maskDepth = nearLava ? MAY_BE_LAVA : high ? IN_CLOUD_LAYER : OUT_OF_SIGHT;
    gl_Position = vec4(2.0 * centre - 1.0, maskDepth, 1.0);
    gl_PointSize = float(SQUARE);
}
