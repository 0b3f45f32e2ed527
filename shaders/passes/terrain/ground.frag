// Shades the ground a pixel at a time, with every octave down to the size of a few pixels.
// With OVER_TILES, it is blended over tiles that are outdated, or too near or steep to be sharp.
#include "passes/common/plane.glsl"
#include "passes/lava/glow.glsl"
#include "passes/post/emit.glsl"
#include "passes/sky/haze.glsl"
#include "passes/terrain/depth_flags.glsl"
#include "passes/terrain/linear_depth.glsl"
#include "passes/terrain/surface.glsl"
#include "passes/terrain/walls.glsl"

uniform float closeUpDepth;
uniform float cliffSlope;
uniform float cliffReach;

const float PIXELS_PER_WAVELENGTH = 2.4;  // an octave fades out between this and half of it

out vec4 colour;

void main() {
    Lights lights = passedLights();
    vec3 offset = ray * max(depthHere(), 0.01);  // an early-Z mask may reach past the ground
    vec3 position = fromCamera(offset);
    vec3 facet = facetNormal(offset);
    float shortest = PIXELS_PER_WAVELENGTH * pixelFootprint(offset, facet);
    Terrain terrain = terrainAt(position.xz, octavesDownTo(shortest));
#if STEPPED
    float pixelsDown = length(dFdy(offset)) / (length(offset) * pixelAngle);
    float missed = max(wallShare(facet, normalize(ray)), ledgeShare(facet, offset, pixelsDown))
        * ramp(2.5, 1.5, length(terrain.shape.yz));
    terrain.shape.yz = mix(terrain.shape.yz, -facet.xz / max(facet.y, 0.15), missed);
#endif
    Diffuse diffuse = surfaceOf(terrain, position, shortest);

    vec3 key = lights.key * (diffuse.sunlit * cloudShadow(position) / PI);
    vec3 radiance = diffuse.colour * (key + ambientLight(lights) + lavaGlow(terrain.toLava));
    colour = vec4(emit(throughAir(radiance, normalize(ray), length(offset), lights)), 0.0);
#if OVER_TILES
    float near = ease(closeUpDepth + 1e-3, 0.6 * closeUpDepth, depthHere());
    float steep = ease(cliffSlope, 1.4 * cliffSlope, length(terrain.shape.yz))
        * ramp(cliffReach, 0.75 * cliffReach, depthHere());
    float outdated = float(hasFlag(signedDepthHere(), OUTDATED_TILE));
    colour = vec4(colour.rgb, 1.0) * max(max(near, steep), outdated) * sign(depthHere());
#endif
}
