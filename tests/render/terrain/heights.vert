// The terrain's height, with every octave, at offsets from the camera.
#include "terrain/height.glsl"

in vec2 position;
out vec2 found;

void main() {
    Terrain terrain = terrainAt(position, float(OCTAVE_COUNT));
    found = vec2(terrain.shape.x, terrain.toLava);
}
