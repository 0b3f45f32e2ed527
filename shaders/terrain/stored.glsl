// What terrain/chunk.frag stored for each pixel.
#include "common/sea.glsl"

// Depth (0 where there is no ground), metres to lava and, above low quality, the slope.
uniform sampler2D groundGeometry;

vec4 storedGeometry() {
    return texelFetch(groundGeometry, ivec2(gl_FragCoord.xy), 0);
}

float depthOfGround(vec2 uv) {
    float depth = texelFetch(groundGeometry, ivec2(clamp(uv, 0.0, 0.9999) * pictureSize), 0).x;
    return depth > 0.0 ? depth : NEVER_M;
}
