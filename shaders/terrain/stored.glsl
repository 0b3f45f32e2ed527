// What terrain/chunk.frag stored for each pixel.
#include "common/sea.glsl"

// Depth, negative near lava so that one channel can do; and, where there are no tiles, the slope.
uniform sampler2D groundGeometry;

struct Stored {
    float depth;  // 0 where there is no ground
    vec2 slope;
    bool nearLava;
};

Stored storedHere() {
    vec3 texel = texelFetch(groundGeometry, ivec2(gl_FragCoord.xy), 0).xyz;
    return Stored(abs(texel.x), texel.yz, texel.x < 0.0);
}

float depthOfGround(vec2 uv) {
    float depth = texelFetch(groundGeometry, ivec2(clamp(uv, 0.0, 0.9999) * pictureSize), 0).x;
    return depth != 0.0 ? abs(depth) : NEVER_M;
}
