// The sea, with its reflections, shadows and haze read from passes/software/sea_light.frag.
#include "passes/post/emit.glsl"
#include "passes/water/sea.glsl"

uniform sampler2D seaHaze;

out vec4 colour;

void main() {
    Sea sea = seaHere();
    vec4 light = reflectionAt(uv, sea.direction, sea.waves.slope);
    WaterSurface surface = seaSurface(sceneWater(), sea.waves, sea.depth, light.a);
    surface = weathered(surface, fromCamera(sea.offset), sea.footprint, seaStillness());
    vec3 radiance = seaRadiance(sea, surface, light.rgb, light.a);
    vec4 haze = textureLod(seaHaze, uv, 0.0);
    colour = vec4(emit(radiance * haze.a + haze.rgb), 0.0);
}
