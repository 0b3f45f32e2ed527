// The debug views of the ground. DEBUG_VIEW numbers them as world/frame.py lists them.
#include "common/maths.glsl"
#include "passes/common/camera.glsl"
#include "passes/common/environment.glsl"
#include "passes/common/solid.glsl"
#include "terrain/height.glsl"

in vec3 offset;
in vec3 lattice;

vec3 levelColour(float level) {
    return 0.55 + 0.4 * cos(1.9 * level + vec3(0.0, 2.1, 4.2));
}

float gridLines() {
    vec3 lines = vec3(lattice.xy, lattice.x - lattice.y);
    vec3 pixelsAway = abs(fract(lines + 0.5) - 0.5) / max(fwidth(lines), 1e-6);
    return saturate(1.0 - min(pixelsAway.x, min(pixelsAway.y, pixelsAway.z)));
}

void main() {
    vec3 colour;
    Terrain terrain = terrainAt(offset.xz, octavesDownTo(6.0 * length(offset) * pixelAngle));
    vec3 normal = normalOfSlope(terrain.shape.yz);
    float shading = 0.6 + 0.4 * dot(normal, normalize(vec3(-1.0, 1.0, 0.5)));
    float height = ramp(waterLevel - 300.0, max(mountainHeight, terrainVolcanoes) + 301.0,
        offset.y + cameraHeight);
#if DEBUG_VIEW == 1
    colour = mix(vec3(0.16 * shading), levelColour(lattice.z), gridLines());
#elif DEBUG_VIEW == 2
    colour = levelColour(lattice.z) * shading;
#elif DEBUG_VIEW == 3
    colour = 0.5 + 0.5 * normal;
#elif DEBUG_VIEW == 4
    colour = vec3(height);
#else
    colour = terrain.toLava < 0.0 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0, 0.0);
    colour = terrain.toWater < 0.0 && terrain.toLava >= 0.0 ? vec3(0.0, 0.0, 1.0) : colour;
#endif
    writeSolid(colour, normal);
}
