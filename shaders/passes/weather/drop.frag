// A soft streak. Its alpha tells the upscaler to keep little history there.
#include "common/maths.glsl"
#include "passes/post/emit.glsl"

in vec2 inStreak;
flat in vec4 light;
out vec4 colour;

void main() {
    float opacity = light.a * saturate(1.0 - dot(inStreak, inStreak));
    colour = vec4(emit(opacity * light.rgb, opacity), opacity);
}
