#version 330 core
// Cumulus at a low sun. Each pixel marches through a slab of 4D simplex noise, gathering the
// light that reaches each step and the share of it that gets back out (Beer's law).
#include "noise/simplex4.glsl"
#include "noise/white2.glsl"

in vec2 screen;

uniform float time;
uniform uint seed;
uniform float coverage;

out vec4 colour;

// Lengths are in kilometres, with the eye at the origin.
const float BASE = 0.7;
const float TOP = 1.9;
const float FAR = 22.0;
const float CELL = 2.8;
const float EXTINCTION = 16.0;  // per km, in the thick of a cloud
const vec3 WIND = vec3(0.04, 0.0, 0.015);  // km a second
const float CHANGE = 0.012;  // cells a second along the fourth axis
const int STEPS = 96;
const vec3 TO_SUN = vec3(0.85, 0.42, -0.32);
const vec3 SUNLIGHT = vec3(3.4, 2.7, 1.9);
const vec3 SKYLIGHT = vec3(0.2, 0.3, 0.5);

vec3 sky(vec3 ray) {
    vec3 blue = mix(vec3(0.035, 0.19, 0.6), vec3(0.85, 0.95, 1.15), exp(-6.0 * max(ray.y, 0.0)));
    return blue + 0.15 * SUNLIGHT * pow(max(dot(ray, TO_SUN), 0.0), 6.0);
}

float density(vec3 position, int octaves) {
    vec4 p = vec4((position - WIND * time) / CELL, CHANGE * time);
    float shape = simplex4(p, seed);
    float amplitude = 0.48;
    for (int i = 1; i < octaves; i++) {
        p = 2.6 * p + 0.37;
        // Folding the finer octaves leaves round billows with creases between them.
        shape += amplitude * (abs(simplex4(p, seed + uint(i))) - 0.25);
        amplitude *= 0.47;
    }
    // The threshold climbs with height, which domes the tops. The bases are flat.
    float height = (position.y - BASE) / (TOP - BASE);
    float threshold = mix(1.3, -1.1, coverage) + 0.6 * height * height;
    float inside = smoothstep(0.0, 0.12, height) * smoothstep(0.0, 0.2, 1.0 - height);
    return EXTINCTION * smoothstep(0.0, 0.2, shape - threshold - 0.5 * (1.0 - inside));
}

vec3 lightAt(vec3 position) {
    float depth = 0.07 * density(position + 0.04 * TO_SUN, 4);
    depth += 0.16 * density(position + 0.16 * TO_SUN, 3);
    depth += 0.4 * density(position + 0.45 * TO_SUN, 2);
    // The second, slower term stands in for light that has scattered many times.
    float sun = 0.8 * exp(-depth) + 0.2 * exp(-0.3 * depth);
    return SUNLIGHT * sun + SKYLIGHT * mix(0.6, 1.6, (position.y - BASE) / (TOP - BASE));
}

vec3 throughClouds(vec3 ray) {
    float near = BASE / ray.y;
    float stride = (min(TOP / ray.y, FAR) - near) / float(STEPS);
    float jitter = 0.5 + 0.5 * white2(gl_FragCoord.xy, 0u);  // trades banding for grain

    vec3 gathered = vec3(0.0);
    float clear = 1.0;
    for (int i = 0; i < STEPS && clear > 0.01; i++) {
        float along = near + stride * (float(i) + jitter);
        float stopped = 1.0 - exp(-stride * density(along * ray, 5));
        if (stopped > 0.0) {
            float haze = smoothstep(0.0, 1.0, sqrt(along / FAR) * 1.25 - 0.25);
            gathered += clear * stopped * mix(lightAt(along * ray), sky(ray), haze);
            clear *= 1.0 - stopped;
        }
    }
    return gathered + clear * sky(ray);
}

void main() {
    vec3 ray = normalize(vec3(screen.x, screen.y + 1.05, -2.6));
    vec3 radiance = ray.y > BASE / FAR ? throughClouds(ray) : sky(ray);
    colour = vec4(pow(1.0 - exp(-radiance), vec3(1.0 / 2.2)), 1.0);
}
