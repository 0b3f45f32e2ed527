// Motion vectors for models, which move by themselves, and for what they uncover.
#include "passes/common/camera.glsl"

uniform sampler2D solidMotions;  // xy: from this pixel's UV to the last frame's; w: 1 on a model
uniform sampler2D lastMotion;  // the last frame's result; black while nothing moves

const float MODEL_REACTIVITY = 0.25;  // the light on a model changes as it turns
const vec2 NO_HISTORY = vec2(1.0);  // leads off the screen

// `motion` is that of the world behind, as in passes/post/prepare.frag.
vec4 withSolids(vec4 motion, vec2 uv) {
    // The pixels round a model's outline hold a mixture of it and the world, and follow the model.
    vec4 own = textureLod(solidMotions, uv, 0.0);
    for (int i = 0; i < 4; i++) {
        vec2 diagonal = 2.0 * vec2(i & 1, i >> 1) - 1.0;
        own = own.w > 0.0 ? own : textureLod(solidMotions, uv + diagonal / targetSize, 0.0);
    }
    if (own.w > 0.0) {
        return vec4(own.xy, MODEL_REACTIVITY, 1.0);
    }
    bool uncovered = textureLod(lastMotion, uv + motion.xy, 0.0).w > 0.0;
    return uncovered ? vec4(NO_HISTORY, motion.zw) : motion;
}
