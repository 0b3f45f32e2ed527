// Stretches a texture over the viewport.

uniform sampler2D source;

in vec2 uv;
out vec4 colour;

void main() {
    colour = vec4(texture(source, uv).rgb, 1.0);
}
