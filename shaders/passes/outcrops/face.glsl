// What passes/outcrops/outcrop.vert hands to a fragment shader.
#include "common/maths.glsl"

in vec3 offset;
in float occlusion;
flat in vec4 stone;

// Broken rock has flat faces.
vec3 faceNormal() {
    return unitOrZero(cross(dFdx(offset), dFdy(offset)));
}
