// Surveys the true skyline. Each column of texels is a column of the screen: it finds where the
// mesh meets the sky, and each of its texels samples the ground at one distance round there.
// passes/software/fins.vert then takes the sample that stands highest.
#include "passes/common/g_buffer.glsl"
#include "passes/software/ridges.glsl"
#include "passes/terrain/lod.glsl"

uniform sampler2D scene;
uniform int searchSteps;  // enough halvings to come down to one row of pixels

const float SPACING_CELLS = 0.2;  // between samples, in cells of the mesh
const float NEARER_SHARE = 0.4;  // of the samples; the rest lie behind the mesh's top pixel
const int ROWS_BELOW_HORIZON = 8;

// The screen rows of the sample and of the mesh's edge, and the depth of that edge.
layout(location = 0) out vec3 survey;
// A copy of the scene under the mesh's edge: row k holds the colour k pixels below the edge.
layout(location = 1) out vec4 colour;

// The first row above the ground, by binary search. That counts all below the horizon as solid, as
// the deep sea has no ground under it, so land a little lower is then looked for row by row.
float edgeOfMesh(float u) {
    float edge = 0.0;
    float stride = exp2(float(searchSteps));
    for (int i = 0; i < searchSteps; i++) {
        stride *= 0.5;
        vec2 probe = vec2(u, (edge + stride - 0.5) / targetSize.y);
        bool solid = depthOfScene(probe) < NEVER_M || rayThrough(probe).y < 0.0;
        edge += solid && probe.y < 1.0 ? stride : 0.0;
    }
    for (int i = 0; i < ROWS_BELOW_HORIZON; i++) {
        edge -= float(depthOfScene(vec2(u, (edge - 0.5) / targetSize.y)) == NEVER_M);
    }
    return edge;
}

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    float u = (float(texel.x * COLUMN_PIXELS) + 0.5) / targetSize.x;
    float edge = edgeOfMesh(u);
    vec2 top = vec2(u, (edge - 0.5) / targetSize.y);
    float edgeDepth = textureLod(sceneDepth, top, 0.0).x;
    vec2 lower = top - vec2(0.0, float(texel.y) / targetSize.y);
    colour = textureLod(scene, sameRidge(edgeDepth, depthOfScene(lower)) ? lower : top, 0.0);

    // Distances come from a fixed geometric series, so that the jitter does not move the samples.
    vec2 toTop = rayThrough(top).xz * max(edgeDepth, 1.0);
    float spacing = SPACING_CELLS / cellsPerDistance;
    float first = floor(log(length(toTop)) / spacing - NEARER_SHARE * float(SAMPLES));
    float metres = exp((first + float(texel.y)) * spacing);
    vec2 position = metres * normalize(toTop);

    float columnWidth = metres * pixelAngle * float(COLUMN_PIXELS);
    Terrain terrain = terrainAt(position, octavesDownTo(CELLS_PER_WAVELENGTH * columnWidth));
    vec3 offset = vec3(position.x, terrain.shape.x + terrain.depth - cameraHeight, position.y);
    survey = vec3(project(viewProjection, offset).y * targetSize.y, edge, edgeDepth);
}
