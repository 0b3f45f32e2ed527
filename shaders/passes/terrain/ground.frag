// Shades the ground a pixel at a time, with every octave down to the size of a few pixels.
// With CLOSE_UP, it is blended over tiles that are too near to be sharp.
#include "passes/common/plane.glsl"
#include "passes/lava/glow.glsl"
#include "passes/post/emit.glsl"
#include "passes/sky/haze.glsl"
#include "passes/terrain/linear_depth.glsl"
#include "passes/terrain/surface.glsl"

uniform float closeUpDepth;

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
    colour = vec4(emit(throughAir(radiance, normalize(ray), length(offset), lights)), 0.0);
#if CLOSE_UP
    colour = vec4(colour.rgb, 1.0) * ease(closeUpDepth, 0.6 * closeUpDepth, depthHere());
#endif
}
