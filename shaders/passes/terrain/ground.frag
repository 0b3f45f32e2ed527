// Shades the ground a pixel at a time, with every octave down to the size of a few pixels.
#include "passes/common/plane.glsl"
#include "passes/lava/glow.glsl"
#include "passes/sky/haze.glsl"
#include "passes/terrain/linear_depth.glsl"
#include "passes/terrain/surface.glsl"

const float PIXELS_PER_WAVELENGTH = 2.4;  // an octave fades out between this and half of it

out vec4 colour;

void main() {
    Lights lights = passedLights();
    vec3 offset = ray * depthHere();
    vec3 position = fromCamera(offset);
    float shortest = PIXELS_PER_WAVELENGTH * pixelFootprint(offset, facetNormal(offset));
    Terrain terrain = terrainAt(position.xz, octavesDownTo(shortest));
    Diffuse diffuse = surfaceOf(terrain, position, shortest);

    vec3 key = lights.key * (diffuse.sunlit * cloudShadow(position) / PI);
    vec3 radiance = diffuse.colour * (key + ambientLight(lights) + lavaGlow(terrain.toLava));
    colour = vec4(throughAir(radiance, normalize(ray), length(offset), lights), 0.0);
}
