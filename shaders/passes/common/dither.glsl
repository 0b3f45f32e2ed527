// Blue noise: each pixel's number is unlike its neighbours', so errors blur away quickly.

uniform sampler2D blueNoise;
uniform float ditherShift;  // steps by the golden ratio from frame to frame

float dither(ivec2 pixel) {
    return fract(texelFetch(blueNoise, pixel & 63, 0).r + ditherShift);
}
