// Reads the G-buffer: what the ground, and then the solids, left in each pixel.
#include "common/maths.glsl"
#include "passes/common/sea.glsl"

uniform sampler2D sceneDepth;  // metres along the view axis; 0 where nothing is. It has no filter
uniform sampler2D sceneTraits;

// Each is 1 or 0. They tell later passes where they have work to do.
struct Traits {
    float nearLava;
    float nearWater;  // a river or a lake
};

float depthHere() {
    return textureLod(sceneDepth, gl_FragCoord.xy / targetSize, 0.0).x;
}

// NEVER_M for the sky.
float depthOfScene(vec2 uv) {
    float depth = textureLod(sceneDepth, uv, 0.0).x;
    return depth > 0.0 ? depth : NEVER_M;
}

Traits traitsHere() {
    vec4 traits = texelFetch(sceneTraits, ivec2(gl_FragCoord.xy), 0);
    return Traits(traits.x, traits.y);
}

// The mean over the 2 x 2 pixels that a GPU shades together. If all four discard or none does,
// derivatives still work afterwards.
Traits traitsOfQuad() {
    vec2 middle = 2.0 * floor(0.5 * gl_FragCoord.xy) + 1.0;
    vec4 traits = textureLod(sceneTraits, middle / targetSize, 0.0);
    return Traits(traits.x, traits.y);
}
