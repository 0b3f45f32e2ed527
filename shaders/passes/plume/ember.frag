// A soft streak inside its triangle, added to the scene.
#include "passes/post/emit.glsl"

in vec2 place;
flat in vec3 radiance;
out vec4 colour;

void main() {
    float spot = max(1.0 - dot(place, place), 0.0);
    colour = vec4(spot * emit(radiance * spot), 0.0);
}
