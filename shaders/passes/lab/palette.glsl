// The lab's colours, in display space.

uniform vec3 rampColours[5];
uniform vec2 levels;  // the values at the two ends of the ramp

const vec3 ACCENT = vec3(1.0, 0.72, 0.3);

// 0 at the lower level, and 1 at the upper.
float levelOf(float value) {
    return (value - levels.x) / (levels.y - levels.x);
}

vec3 ramp(float value) {
    vec3 colour = rampColours[0];
    for (int i = 1; i < 5; i++) {
        colour = mix(colour, rampColours[i], clamp(4.0 * levelOf(value) - float(i - 1), 0.0, 1.0));
    }
    return colour;
}
