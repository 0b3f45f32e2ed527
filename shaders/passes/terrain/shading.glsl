// Shades the ground in one pixel, with every octave down to the size of a few pixels.
#include "passes/lava/glow.glsl"
#include "passes/sky/haze.glsl"
#include "passes/terrain/surface.glsl"
#include "passes/terrain/walls.glsl"

const float PIXELS_PER_WAVELENGTH = 2.4;  // an octave fades out between this and half of it

// `right` and `up` lead from `offset` to the ground in the next pixels. `unshaded` is the share of
// the key light that solids let past. The result's alpha is the ground's steepness.
vec4 shadeGround(vec3 offset, vec3 right, vec3 up, float unshaded, Lights lights) {
    vec3 position = fromCamera(offset);
    vec3 direction = normalize(offset);
    vec3 facet = unitOrZero(cross(right, up));
    float shortest = PIXELS_PER_WAVELENGTH * pixelFootprint(offset, facet);
    Terrain terrain = terrainAt(position.xz, octavesDownTo(shortest));
#if STEPPED
    float pixelsDown = length(up) / (length(offset) * pixelAngle);
    float missed = max(wallShare(facet, direction), ledgeShare(facet, offset, pixelsDown))
        * ramp(2.5, 1.5, length(terrain.shape.yz));
    terrain.shape.yz = mix(terrain.shape.yz, -facet.xz / max(facet.y, 0.15), missed);
#endif
    Diffuse diffuse = surfaceOf(terrain, position, shortest);

    vec3 key = lights.key * (diffuse.sunlit * unshaded * cloudShadow(position) / PI);
    vec3 radiance = diffuse.colour * (key + ambientLight(lights) + lavaGlow(terrain.toLava));
    return vec4(throughAir(radiance, direction, length(offset), lights), length(terrain.shape.yz));
}
