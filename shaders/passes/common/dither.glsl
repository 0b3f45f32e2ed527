// Blue noise: each pixel's number is unlike its neighbours', so errors blur away quickly.
#include "passes/common/camera.glsl"

uniform sampler2D blueNoise;

float dither(ivec2 pixel) {
    return fract(texelFetch(blueNoise, pixel & 63, 0).r + ditherShift);
}
