#version 330 core
// Places one vertex of one chunk, and lifts it to the ground.
// paste: noisescape glsl cdlod
#include "ground.glsl"

uniform mat4 toClip;  // from an offset from the eye
uniform vec3 eye;

in vec2 gridPoint;
in vec3 chunk;  // its corner's X and Z, and the size of a cell

out vec3 offset;

void main() {
    Cdlod lod = defaultCdlod();
    lod.eye = eye.xz;
    lod.clearance = eye.y;
    vec2 aside = cdlodVertex(lod, chunk.xy, chunk.z, gridPoint).offset;
    float height = max(ground(eye.xz + aside, cdlodCellSize(lod, aside)).x, 0.0);
    offset = vec3(aside.x, height - eye.y, aside.y);
    gl_Position = toClip * vec4(offset, 1.0);
}
