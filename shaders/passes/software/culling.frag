// Occlusion culling: judges one chunk in each texel. Points of its ground, from the shadows' cached
// heights and raised by what those may have missed, are tested against the depth just drawn.
#include "passes/shadows/atlas.glsl"
#include "passes/terrain/occluders.glsl"

uniform sampler2D chunkSquares;  // a corner's offset east and south from the camera, and the side
uniform sampler2D heightAtlas;
uniform float cascadeTexels;
uniform vec3 frustumNormals[4];  // unit, and pointing inward
uniform vec2 leeway;  // the metres and the radians that the camera may go before a verdict expires
uniform float nearestOccluder;  // nearer ground may have moved aside by then

const int SAMPLES = 9;  // along a side
const float DEPTH_MARGIN = 1.05;

// The verdicts, as render/software/culling.py reads them.
const float SEEN = 0.0;
const float SEEN_ON_TURNING = 0.5;
const float HIDDEN = 1.0;

out float verdict;

// On ground that is within `doubt` metres above or below this offset from the camera.
float verdictOn(vec3 offset, float doubt) {
    float inside = NEVER_M;
    for (int side = 0; side < 4; side++) {
        vec3 normal = frustumNormals[side];
        inside = min(inside, dot(normal, offset) + abs(normal.y) * doubt);
    }
    offset.y += doubt;
    vec3 seen = project(viewProjection, offset);
    float ground = textureLod(occluderDepth, seen.xy, 0.0).x;
    bool behind = ground > nearestOccluder && DEPTH_MARGIN * ground < seen.z;
    return cameraHeight + offset.y < waterLevel - SEEN_DEPTH_M ? HIDDEN
        : behind && onScreen(seen) ? HIDDEN
        : behind || inside < -leeway.x - leeway.y * length(offset) ? SEEN_ON_TURNING
        : SEEN;
}

void main() {
    vec3 chunk = texelFetch(chunkSquares, ivec2(gl_FragCoord.xy), 0).xyz;
    vec2 farCorner = abs(chunk.xy + 0.5 * chunk.z) + 0.5 * chunk.z;
    vec4 cascade = cascadeServing(farCorner);
    float texel = dot(cascade, cascadeWidth) / cascadeTexels;
    float spacing = chunk.z / float(SAMPLES - 1);

    verdict = HIDDEN;
    vec2 reach = vec2(max(0.5 * spacing, texel), 0.0);
    for (int i = 0; i < SAMPLES * SAMPLES && verdict > SEEN; i++) {
        vec2 position = chunk.xy + spacing * vec2(i % SAMPLES, i / SAMPLES);
        vec3 heights = vec3(
            textureLod(heightAtlas, atlasUv(position, cascade), 0.0).x,
            textureLod(heightAtlas, atlasUv(position + reach.xy, cascade), 0.0).x,
            textureLod(heightAtlas, atlasUv(position + reach.yx, cascade), 0.0).x);
        float doubt = 0.6 * length(heights.yz - heights.x) + 0.15 * texel;
        vec3 offset = vec3(position.x, heights.x - cameraHeight, position.y);
        verdict = min(verdict, verdictOn(offset, doubt));
    }
}
