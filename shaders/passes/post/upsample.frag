// One step up the bloom pyramid: a blurred coarse level, to be added to the finer one.

uniform sampler2D source;
uniform vec2 tapReach;

in vec2 uv;
out vec4 colour;

void main() {
    vec2 other = vec2(tapReach.x, -tapReach.y);
    colour = 0.25 * (textureLod(source, uv + tapReach, 0.0) + textureLod(source, uv - tapReach, 0.0)
        + textureLod(source, uv + other, 0.0) + textureLod(source, uv - other, 0.0));
}
