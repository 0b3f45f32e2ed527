// Several random numbers from one hash.
#include "noise/hash.glsl"

// Four numbers from 0 to 1.
vec4 randomOf(uint bits) {
    return vec4(ivec4(uvec4(bits) >> uvec4(0u, 8u, 16u, 24u)) & ivec4(255)) / 255.0;
}
