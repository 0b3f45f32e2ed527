// Above the true skyline, puts the sky back. Below it, draws the mesh's edge up to meet it.
#include "passes/common/camera.glsl"
#include "passes/common/solid.glsl"

uniform sampler2D skylineSurvey;  // these two are from passes/software/skyline.frag
uniform sampler2D skylineColours;

const float MIRRORING = 0.25;  // a fin takes its colours from this share of its height below it

in float trueEdge;
in float meshEdge;
in float column;

void main() {
    float edgeDepth = texelFetch(skylineSurvey, ivec2(column + 0.5, 0), 0).z;
    if (edgeDepth == 0.0) {
        discard;
    }
    bool sky = gl_FragCoord.y > trueEdge;
    gl_FragDepth = sky ? 1.0 : bufferDepth(edgeDepth);
    vec2 texel = vec2(column, MIRRORING * max(gl_FragCoord.y - meshEdge, 0.0)) + 0.5;
    vec4 colour = textureLod(skylineColours, texel / vec2(textureSize(skylineColours, 0)), 0.0);
    writeSolid(colour.rgb, vec3(0.0));
    solidDepth = sky ? 0.0 : edgeDepth;
}
