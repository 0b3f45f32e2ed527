// Interpolation of (value, gradient) pairs along one axis, by the product rule.
// `fade` is vec2(weight, slope of the weight); `axis` is the unit vector of that axis.

vec2 ns_blend1(vec2 low, vec2 high, vec2 fade) {
    vec2 rise = high - low;
    return low + fade.x * rise + vec2(0.0, fade.y * rise.x);
}

vec3 ns_blend2(vec3 low, vec3 high, vec2 fade, vec2 axis) {
    vec3 rise = high - low;
    return low + fade.x * rise + vec3(0.0, axis * (fade.y * rise.x));
}

vec4 ns_blend3(vec4 low, vec4 high, vec2 fade, vec3 axis) {
    vec4 rise = high - low;
    return low + fade.x * rise + vec4(0.0, axis * (fade.y * rise.x));
}
