#version 330 core
// A slice through 3D fBm, drawn as a map. Time moves the slice. The analytic gradient shades the
// hills, and keeps the contours one width however steep the ground.
// paste: noisescape glsl fractal3Grad

in vec2 screen;

uniform float time;
uniform uint seed;
uniform int octaves;

out vec4 colour;

const float CELLS = 0.6;  // from the middle of the window to its top
const float CELLS_PER_SECOND = 0.015;
const float CONTOUR_INTERVAL = 0.08;
const vec3 TO_LIGHT = vec3(-0.55, 0.55, 0.63);

vec3 tint(float height) {
    vec3 sea = mix(vec3(0.05, 0.19, 0.36), vec3(0.42, 0.72, 0.8), smoothstep(-0.5, 0.05, height));
    vec3 land = mix(vec3(0.4, 0.6, 0.36), vec3(0.88, 0.8, 0.52), smoothstep(0.0, 0.25, height));
    land = mix(land, vec3(0.68, 0.47, 0.33), smoothstep(0.2, 0.45, height));
    land = mix(land, vec3(0.98, 0.97, 0.95), smoothstep(0.45, 0.65, height));
    return height < 0.0 ? sea : land;
}

void main() {
    vec3 p = vec3(CELLS * screen, CELLS_PER_SECOND * time);
    vec4 n = fractal3Grad(p, seed, NOISE_FBM, octaves, 2.0, 0.42);  // value, then gradient

    float relief = n.x < 0.0 ? 0.02 : 0.09;
    float light = dot(normalize(vec3(-relief * n.yz, 1.0)), TO_LIGHT) / TO_LIGHT.z;

    float risePerPixel = length(n.yz) * dFdx(p.x) + 1e-6;
    float toContour = abs(n.x - CONTOUR_INTERVAL * round(n.x / CONTOUR_INTERVAL));
    float contour = max(1.0 - toContour / risePerPixel, 0.0);
    float coast = clamp(1.4 - abs(n.x) / risePerPixel, 0.0, 1.0);

    colour = vec4(tint(n.x) * mix(1.0, light, 0.7) * (1.0 - max(0.25 * contour, 0.7 * coast)), 1.0);
}
