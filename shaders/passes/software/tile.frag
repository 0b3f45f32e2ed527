// Shades one texel of a chunk's tile, as finely as the camera can see it from where it is now.
#include "passes/common/camera.glsl"
#include "passes/software/tile.glsl"
#include "passes/terrain/lod.glsl"
#include "passes/terrain/surface.glsl"

// An octave fades out between this many and half as many.
const float PIXELS_PER_WAVELENGTH = 3.0;
const float TEXELS_PER_WAVELENGTH = 2.2;

in vec2 position;
flat in float texelSize;

out vec4 texel;

void main() {
    // The mesh's octaves tell how the camera sees this ground, and so how many more it needs.
    float coarse = floor(meshOctaves(position));
    Terrain terrain = terrainAt(position, coarse);
    vec3 offset = vec3(position.x, terrain.shape.x - cameraHeight, position.y);
    vec3 normal = normalOfSlope(terrain.shape.yz);
    // A tile has no mipmaps, so ground seen at a slant needs more blur than a pixel's own.
    float slant = ramp(0.3, 0.05, abs(dot(normal, normalize(offset))));
    float footprint = pixelFootprint(offset, normal) * (1.0 + 0.8 * slant);
    // Texels are longer down a cliff than across it. Detail that they would stretch is left out.
    float stretched = texelSize * inversesqrt(normal.y);
    float shortest = max(PIXELS_PER_WAVELENGTH * footprint, TEXELS_PER_WAVELENGTH * stretched);
    addOctaves(terrain, position, coarse, max(octavesDownTo(shortest), coarse));
    texel = packDiffuse(
        surfaceOf(terrain, NO_FACE, vec3(position.x, terrain.shape.x, position.y), shortest, 1.0));
}
