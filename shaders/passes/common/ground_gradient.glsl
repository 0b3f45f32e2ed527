// For fragment shaders.
#include "common/maths.glsl"

// The unit direction on the ground in which a value rises, from its derivatives on the screen.
vec2 groundGradient(float value, vec2 position) {
    vec2 right = dFdx(position);
    vec2 up = dFdy(position);
    float area = right.x * up.y - right.y * up.x;
    vec2 rise = dFdx(value) * vec2(up.y, -up.x) + dFdy(value) * vec2(-right.y, right.x);
    return unitOrZero(vec3(rise * sign(area), 0.0)).xy;
}
