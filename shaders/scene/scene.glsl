// Draws your own geometry among the solids of a Scene, with its camera, its light and its air.
//
// Put this text in both shaders, and define SCENE_FRAGMENT before it in the fragment shader, or let
// scene.program() do so. In your callback, solids.bind(program) sets its uniforms. Positions are
// offsets from the camera in metres, which solids.offset(point) gives, so they are always small.
//
//     gl_Position = sceneProject(offset);
//
//     SceneSurface surface = defaultSceneSurface(offset, normal);
//     surface.albedo = vec3(0.6, 0.1, 0.1);
//     sceneDraw(surface);
#include "scene/light.glsl"
#include "scene/surface.glsl"

uniform int solidPass;  // one of the next three, or else the number of a cascade of the shadow map
const int SOLIDS_IN_HDR = -1;
const int SOLIDS_TONE_MAPPED = -2;
const int SOLIDS_IN_MASK = -3;

const float NEAREST_M = 0.02;

// For gl_Position. The world's near plane may be 200 m out, so this has a near plane of its own.
vec4 sceneProject(vec3 offset) {
    if (solidPass >= 0) {
        return vec4(inModelCascade(modelCascades[solidPass], toLightSpace * offset), 1.0);
    }
    vec4 clip = viewProjection * vec4(offset, 1.0);
    return vec4(clip.xy, clip.w - 2.0 * NEAREST_M, clip.w);
}
