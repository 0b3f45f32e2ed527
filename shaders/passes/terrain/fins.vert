// A triangle strip across the screen, between the mesh's skyline and the true one.
#include "common/maths.glsl"
#include "passes/common/camera.glsl"

uniform sampler2D skylineSurvey;  // from passes/terrain/skyline.frag

const float OVERLAP_ROWS = 1.0;  // the mesh's edge is known only at the columns
const float MOST_CHANGE = 0.06;  // of the screen's height
const vec2 FADE_IN_M = vec2(200.0, 500.0);  // nearer slopes have no peak to show, and hold plants

out float trueEdge;  // in rows of pixels
out float meshEdge;
out float column;

void main() {
    int index = gl_VertexID >> 1;
    vec3 survey = texelFetch(skylineSurvey, ivec2(index, 0), 0).xyz;
    for (int i = 1; i < SAMPLES; i++) {
        survey.x = max(survey.x, texelFetch(skylineSurvey, ivec2(index, i), 0).x);
    }
    float trust = ramp(FADE_IN_M.x, FADE_IN_M.y, abs(survey.z)) * float(survey.y < targetSize.y);
    float most = MOST_CHANGE * targetSize.y;
    meshEdge = survey.y;
    trueEdge = meshEdge + trust * clamp(survey.x - meshEdge, -most, most);
    column = float(index);

    float row = (gl_VertexID & 1) == 0
        ? min(trueEdge, meshEdge - trust * OVERLAP_ROWS)
        : max(trueEdge, meshEdge + trust * OVERLAP_ROWS);
    vec2 pixel = vec2(float(index * COLUMN_PIXELS) + 0.5, row);
    gl_Position = vec4(2.0 * pixel / targetSize - 1.0, 0.0, 1.0);
}
