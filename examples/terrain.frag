#version 330 core
// Colours the ground by height and slope. The normal comes from the noise's analytic gradient at
// each pixel, so it shows far more detail than the grid holds.
#include "ground.glsl"

in vec3 position;
in float sunShare;

uniform vec3 eye;
uniform int side;
uniform float spacing;
uniform vec3 hazeColour;  // in display space

out vec4 colour;

const vec3 SUNLIGHT = vec3(3.6, 2.8, 1.9);
const vec3 SKYLIGHT = vec3(0.3, 0.42, 0.68);

vec3 albedo(float height, vec3 normal) {
    float mottle = fbm2(9.0 * position.xz, seed + 1u, 4);
    float forest = smoothstep(-0.15, 0.15, mottle);
    vec3 green = mix(vec3(0.1, 0.16, 0.035), vec3(0.03, 0.07, 0.025), forest);
    vec3 rock = vec3(0.19, 0.165, 0.145) * (1.0 + mottle);
    float bare = smoothstep(0.35, 0.55, 0.7 * height + 1.0 - normal.y + 0.2 * mottle);
    float snow = smoothstep(0.42, 0.48, height + 0.7 * (normal.y - 0.85) + 0.1 * mottle);
    vec3 land = mix(mix(green, rock, bare), vec3(0.85), snow);
    return mix(vec3(0.4, 0.35, 0.24), land, smoothstep(0.002, 0.008, height));
}

void main() {
    vec3 here = ground(position.xz);
    vec3 normal = normalize(vec3(-here.y, 1.0, -here.z));
    vec3 light = SUNLIGHT * sunShare * max(dot(normal, TO_SUN), 0.0) + SKYLIGHT * normal.y;
    vec3 radiance = albedo(here.x, normal) * light;

    // Water hides the bed with depth, and mirrors the sky at a glancing angle (Schlick 1994).
    vec3 away = position - eye;
    vec3 water = mix(vec3(0.004, 0.04, 0.08), vec3(0.04, 0.2, 0.2), exp(25.0 * min(here.x, 0.0)));
    water = water * (0.6 + 0.6 * sunShare) + SKYLIGHT * pow(1.0 + normalize(away).y, 5.0);
    radiance = here.x < 0.0 ? water : radiance;

    // The haze closes just short of the grid's far edge.
    float haze = pow(min(length(away.xz) / (float(side - 2) * spacing), 1.0), 2.0);
    colour = vec4(mix(pow(1.0 - exp(-radiance), vec3(1.0 / 2.2)), hazeColour, haze), 1.0);
}
