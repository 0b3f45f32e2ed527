// The first half of baking a cascade: its heights, with only the octaves that its texels can hold.
#include "passes/common/sea.glsl"
#include "passes/shadows/baking.glsl"
#include "terrain/height.glsl"

out vec4 height;

void main() {
    Terrain terrain = terrainAt(bakedPosition(), octavesDownTo(3.0 * bakedTexel()));
    height = vec4(max(terrain.shape.x + terrain.depth, waterLevel), 0.0, 0.0, 0.0);
}
