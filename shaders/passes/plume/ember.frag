// A soft streak inside its triangle, added to the scene. Alpha marks it as hot and moving.
#include "passes/post/emit.glsl"

in vec2 inStreak;
flat in vec3 radiance;
out vec4 colour;

void main() {
    float spot = max(1.0 - dot(inStreak, inStreak), 0.0);
    colour = vec4(spot * emit(radiance * spot), spot);
}
