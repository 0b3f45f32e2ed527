// One step down the bloom pyramid (Bjorge's dual filter, 2015). The first keeps only bright light.
#include "common/maths.glsl"

uniform sampler2D source;
uniform vec2 tapReach;
uniform float bloomFloor;

const float BRIGHTEST = 24.0;

in vec2 uv;
out vec4 colour;

void main() {
    vec2 other = vec2(tapReach.x, -tapReach.y);
    colour = 0.25 * (textureLod(source, uv + tapReach, 0.0) + textureLod(source, uv - tapReach, 0.0)
        + textureLod(source, uv + other, 0.0) + textureLod(source, uv - other, 0.0));
    float peak = max(colour.r, max(colour.g, colour.b)) + 1e-5;
    colour.rgb *= min(
        peak * peak * peak / (peak * peak + bloomFloor * bloomFloor), BRIGHTEST) / peak;
}
