// Cuts a model's cards to the shape of their twigs, and lights them.
#include "forest/surface.glsl"

uniform sampler2D materials;  // brightness times coverage, and coverage

in vec2 place;
in vec3 surface;
out vec4 colour;

void main() {
    vec2 material = texture(materials, place, -0.5).xy;
    if (material.y < 0.45 || share <= dither(ivec2(gl_FragCoord.xy))) {
        discard;
    }
#if MASK
    colour = vec4(1.0, 1.0, 0.0, 1.0);
#else
    colour = vec4(plantRadiance(surface.x, surface.y * material.x / material.y, surface.z), 0.0);
#endif
}
