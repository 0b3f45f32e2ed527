// The lab's colours, in display space. Lightness rises steadily along the ramp.

const vec3 PLOT_BACKGROUND = vec3(0.11, 0.13, 0.16);
const vec3 ACCENT = vec3(1.0, 0.72, 0.3);

vec3 ramp(float level) {
    float t = 4.0 * level;
    vec3 colour = mix(vec3(0.02, 0.02, 0.07), vec3(0.07, 0.16, 0.33), clamp(t, 0.0, 1.0));
    colour = mix(colour, vec3(0.27, 0.53, 0.57), clamp(t - 1.0, 0.0, 1.0));
    colour = mix(colour, vec3(0.88, 0.84, 0.66), clamp(t - 2.0, 0.0, 1.0));
    return mix(colour, vec3(1.0), clamp(t - 3.0, 0.0, 1.0));
}
