// One texel of the sprite sheet: normal, brightness and coverage. Bark is told by being dark.

uniform sampler2D materials;

in vec2 place;
in vec4 surface;
out vec4 colour;

void main() {
    vec2 material = texture(materials, place, -0.5).xy;
    if (material.y < 0.45) {
        discard;
    }
    float brightness = surface.z * material.x / material.y;
    colour = vec4(0.5 + 0.5 * surface.xy, brightness * mix(0.5, 1.0, surface.w), 1.0);
}
