// Shades the ground, with every octave down to the size of a few pixels.
#include "common/plane.glsl"
#include "lava/glow.glsl"
#include "light/shade.glsl"
#include "sky/haze.glsl"
#include "terrain/albedo.glsl"
#include "terrain/lod.glsl"
#include "terrain/stored.glsl"

// An octave is whole at this many, and gone at half. Anti-aliasing over frames allows fewer.
const float PIXELS_PER_WAVELENGTH = PIXEL_OCTAVES > 0 ? 4.0 : 2.4;

out vec4 colour;

#if PIXEL_OCTAVES
// Takes up the sum where the vertices left it, for a few octaves more.
Terrain detailedTerrain(vec3 position, vec4 geometry, float octaves) {
    vec4 features = texelFetch(groundFeatures, ivec2(gl_FragCoord.xy), 0);
    Terrain terrain = Terrain(vec3(position.y, geometry.yz), dual(features.x), dual(1.0),
        features.y, geometry.w, features.z, features.w, 0.0);
    float done = meshOctaves(position.xz);
    addOctaves(terrain, position.xz, done, min(octaves, done + float(PIXEL_OCTAVES) - 0.5));
    return terrain;
}
#else
Terrain detailedTerrain(vec3 position, vec4 geometry, float octaves) {
    return terrainAt(position.xz, octaves);
}
#endif

void main() {
    vec4 geometry = storedGeometry();
    vec3 position = fromCamera(ray * geometry.x);
    float metres = length(ray) * geometry.x;
    vec3 direction = normalize(ray);

    // Seen at a slant, a pixel covers a long strip of ground. Its mean width is a fair compromise.
    float facing = abs(dot(normalOfSlope(geometry.yz), direction));
    float footprint = metres * pixelAngle * inversesqrt(facing + 0.1);
    float octaves = octavesDownTo(PIXELS_PER_WAVELENGTH * footprint);
    Terrain terrain = detailedTerrain(position, geometry, octaves);

    vec4 cached = lightMapAt(position.xz);
    float altitude = position.y - waterLevel;
    Cover cover = coverOf(terrain, position.xz, altitude, cached.zw);
    vec3 albedo = groundAlbedo(terrain, cover, altitude, terrain.grain, footprint);

    vec3 normal = normalOfSlope(terrain.shape.yz);
    float openness = cached.y * clamp(1.0 + 0.3 * terrain.crest, 0.5, 1.15);
    vec3 light = daylightOn(position, normal, cached.x, openness, lights) + lavaGlow(terrain.toLava);
    colour = vec4(throughAir(albedo * light, direction, metres, lights), 0.0);
}
