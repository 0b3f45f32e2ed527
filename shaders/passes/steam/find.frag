// Searches one square of the ground for the point where lava comes nearest to a shore.
#include "passes/common/sea.glsl"
#include "terrain/height.glsl"

uniform vec2 firstSquare;  // the search's corner, from the camera
uniform float squareSize;

const int SAMPLES = 9;  // along a side, in each of two rounds

// xyz: the best point, from the search's corner. w: the metres between lava and water there.
out vec4 found;

vec4 tried(vec2 position) {
    Terrain terrain = terrainAt(position, float(LANDFORM_OCTAVES + 4));
    float toSea = (terrain.shape.x - waterLevel) / max(length(terrain.shape.yz), 0.03);
    float miss = abs(terrain.toLava) + abs(min(terrain.toWater, toSea));
    return vec4(position.x, max(terrain.shape.x + terrain.depth, waterLevel), position.y, miss);
}

void main() {
    vec2 corner = firstSquare + squareSize * floor(gl_FragCoord.xy);
    found = vec4(corner.x + 0.5 * squareSize, 0.0, corner.y + 0.5 * squareSize, NEVER_M);
    for (float stride = squareSize / float(SAMPLES); stride > 0.02 * squareSize; stride *= 0.2) {
        vec2 middle = found.xz;
        for (int i = 0; i < SAMPLES * SAMPLES; i++) {
            vec4 here = tried(middle
                + stride * vec2(ivec2(i % SAMPLES, i / SAMPLES) - SAMPLES / 2));
            found = here.w < found.w ? here : found;
        }
    }
    found.xz -= firstSquare;
}
