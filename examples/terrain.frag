#version 330 core
// Colours the ground by height and slope. The normal comes from the analytic gradient at each
// pixel, so it shows far more detail than the mesh holds.
// paste: noisescape glsl atmosphere
#include "ground.glsl"

in vec3 offset;

uniform vec3 eye;
uniform vec3 skyColour;  // linear; it stands in for the airlight too
uniform float reach;

out vec4 colour;

vec3 albedo(float height, vec3 normal) {
    float bare = smoothstep(0.2, 0.4, height / 5000.0 + 1.0 - normal.y);
    float snow = smoothstep(620.0, 700.0, height + 1500.0 * (normal.y - 0.85));
    vec3 land = mix(mix(vec3(0.06, 0.11, 0.03), vec3(0.15, 0.13, 0.115), bare), vec3(0.8), snow);
    land = mix(vec3(0.35, 0.3, 0.2), land, smoothstep(2.0, 8.0, height));
    vec3 water = mix(vec3(0.003, 0.03, 0.09), vec3(0.03, 0.16, 0.2), exp(min(height, 0.0) / 30.0));
    return height < 0.0 ? water : land;
}

void main() {
    Atmosphere air = defaultAtmosphere();
    vec3 here = ground(eye.xz + offset.xz, 0.002 * length(offset));
    vec3 normal = here.x < 0.0 ? vec3(0.0, 1.0, 0.0) : normalize(vec3(-here.y, 1.0, -here.z));
    vec3 sun = atmosphereSunlight(air, here.x) * max(dot(normal, air.toSun), 0.0) / 3.14159;
    vec3 radiance = albedo(here.x, normal) * (sun + 0.4 * skyColour * normal.y);
    float metres = length(offset);
    radiance = atmosphereAerialPerspective(air, radiance, skyColour, eye.y, offset / metres, metres);
    radiance = mix(radiance, skyColour, smoothstep(0.6 * reach, reach, metres));
    colour = vec4(pow(radiance, vec3(1.0 / 2.2)), 1.0);
}
