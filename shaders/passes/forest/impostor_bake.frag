// One texel of the impostor atlas: normal (xy), brightness and coverage. Bark is stored darker,
// which is how passes/forest/impostor.frag tells it from leaves.

uniform sampler2D materials;

in vec2 uv;
in vec4 surface;
out vec4 colour;

void main() {
    vec2 material = texture(materials, uv, -0.5).xy;
    if (material.y < 0.45) {
        discard;
    }
    float brightness = surface.z * material.x / material.y;
    colour = vec4(0.5 + 0.5 * surface.xy, brightness * mix(0.5, 1.0, surface.w), 1.0);
}
