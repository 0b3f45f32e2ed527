// The first half of baking a cascade: its heights, with only the octaves that its texels can hold.
#include "passes/shadows/baking.glsl"
#include "terrain/height.glsl"

out float height;

void main() {
    Terrain terrain = terrainAt(bakedPosition(), octavesDownTo(3.0 * bakedTexel()));
    height = terrain.shape.x + terrain.depth;
}
