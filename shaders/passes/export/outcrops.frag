// The outcrop in each of some cells, one to a texel: its place, its size, and its style and slope.
#include "passes/outcrops/site.glsl"

uniform sampler2D places;

layout(location = 0) out vec4 placed;
layout(location = 1) out vec4 kind;

void main() {
    Cell cell = listedCell(places, ivec2(gl_FragCoord.xy), seed);
    Outcrop outcrop = outcropIn(cell);
    placed = vec4(cell.position, outcrop.size, 0.0);
    kind = vec4(float(outcrop.style), outcrop.terrain.shape.yz, 0.0);
}
