// What a fragment shader writes. It calls sceneDraw or sceneWrite, and has no outputs of its own.
#include "common/filmic.glsl"
#include "passes/common/solid.glsl"
#include "scene/scene.glsl"

const vec3 SOLID_MASK = vec3(1.0, 0.0, 1.0);
const float NEAR_BAND = 0.08;  // of the depth buffer's range

// The depth buffer has no room for what is nearer than the world's near plane. So the start of its
// range, in which no ground ever lies, is shared out among all depths from 0 to there.
float solidBufferDepth(float depth) {
    float bandEnd = depthTerms.y / (2.0 * NEAR_BAND - 1.0 - depthTerms.x);
    return depth > bandEnd ? bufferDepth(depth) : NEAR_BAND * sqrt(depth / bandEnd);
}

// Writes a surface whose `radiance`, as it reaches the camera, you have worked out yourself.
void sceneWrite(SceneSurface surface, vec3 radiance) {
    vec3 colour = radiance;
    if (solidPass == SOLIDS_TONE_MAPPED) {
        colour = displayColour(radiance * exposure, gl_FragCoord.xy);
    } else if (solidPass == SOLIDS_IN_MASK) {
        colour = SOLID_MASK;
    }
    writeSolid(colour, surface.normal);
    vec3 before = project(reprojection, surface.offset - surface.moved);
    vec2 motion = before.xy - jitter - gl_FragCoord.xy / targetSize;
    solidMotion = vec4(before.z > 0.0 ? clamp(motion, -1.0, 1.0) : vec2(1.0), 0.0, 1.0);
    gl_FragDepth = solidPass >= 0 ? gl_FragCoord.z : solidBufferDepth(solidDepth);
}

// Lights a surface, puts the air in front of it, and writes it.
void sceneDraw(SceneSurface surface) {
    vec3 radiance = vec3(0.0);
    if (solidPass == SOLIDS_IN_HDR || solidPass == SOLIDS_TONE_MAPPED) {
        SceneLight light = sceneLightAt(surface.offset, surface.normal);
        radiance = sceneThroughAir(sceneRadiance(surface, light), surface.offset);
    }
    sceneWrite(surface, radiance);
}
