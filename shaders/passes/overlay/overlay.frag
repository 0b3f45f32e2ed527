// A glyph, a flat fill or a picture: each is a texture times a colour.

uniform sampler2D image;

in vec2 uv;
in vec4 tint;

out vec4 fragColour;

void main() {
    fragColour = tint * texture(image, uv);
}
