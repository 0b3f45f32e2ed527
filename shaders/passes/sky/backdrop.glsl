// All of the sky that is smooth enough to be kept at the resolution of the clouds.
#include "passes/clouds/shafts.glsl"
#include "passes/sky/lut.glsl"

uniform sampler2D skyLut;

// Air, clouds and god rays (rgb), and their transmittance for the sun, moon and stars (a).
vec4 backdropOf(vec3 direction, vec4 cloud, vec2 litAir, Lights lights) {
    vec3 air = textureLod(skyLut, skyLutUv(direction), 0.0).rgb;
    vec4 backdrop = vec4(air, 1.0) * (1.0 - cloud.a) + vec4(cloud.rgb, 0.0);
#if SHAFT_STEPS
    vec4 shaft = shafts(direction, litAir, lights);
    backdrop = backdrop * shaft.a + vec4(shaft.rgb, 0.0);
#endif
    return backdrop;
}
