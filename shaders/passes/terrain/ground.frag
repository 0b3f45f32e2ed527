// Deferred shading of all the ground that is above the sea, and of its outcrops.
#include "passes/common/g_buffer.glsl"
#include "passes/common/plane.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/terrain/shading.glsl"

uniform sampler2D outcropNormals;

const float SHADOW_BIAS_TEXELS = 1.5;  // an outcrop looks this far out, to miss its own shadow

out vec4 colour;

// As passes/outcrops/outcrop.frag wrote it.
RockFace faceHere() {
    vec2 traits = texelFetch(sceneTraits, ivec2(gl_FragCoord.xy), 0).zw;
    if (traits.x == 0.0) {
        return NO_FACE;
    }
    vec3 normal = 2.0 * texelFetch(outcropNormals, ivec2(gl_FragCoord.xy), 0).xyz - 1.0;
    return RockFace(1.0, normal, traits.x, 2.0 * traits.y - 1.0);
}

void main() {
    vec3 offset = ray * max(depthHere(), 0.01);  // a quad on a ridge may hold some sky
    RockFace face = faceHere();
    float bias = face.share * SHADOW_BIAS_TEXELS * treeMapTexel * (1.0 - nearTreeShare(offset));
    float unshaded = solidShadow(offset + bias * face.normal);
    vec4 shaded = shadeGround(
        offset, dFdx(offset), dFdy(offset), face, true, unshaded, passedLights());
    colour = vec4(shaded.rgb, 0.0);
}
