// A triangle strip across the screen, between the mesh's skyline and the true one.
#include "common/maths.glsl"
#include "passes/common/camera.glsl"
#include "passes/software/ridges.glsl"

uniform sampler2D skylineSurvey;  // from passes/software/skyline.frag

const float OVERLAP_ROWS = 1.0;  // the mesh's edge is known only at the columns
const float MOST_CHANGE = 0.06;  // of the screen's height
const int TAPER_COLUMNS = 4;
// Cosines of the camera's roll. The survey takes the screen's columns to be upright.
const vec2 UPRIGHT = vec2(0.94, 0.99);
const vec2 FADE_IN_M = vec2(200.0, 500.0);  // nearer slopes have no peak to show, and hold plants

out float trueEdge;  // in rows of pixels
out float meshEdge;
out float column;

// Where one ridge passes behind another, neither is surveyed past the crossing. So the change dies
// away toward it, or a fin would end in a wall.
float mostChange(int index, float depth) {
    float most = MOST_CHANGE * targetSize.y;
    int last = textureSize(skylineSurvey, 0).x - 1;
    for (int i = -TAPER_COLUMNS; i <= TAPER_COLUMNS; i++) {
        float beside = texelFetch(skylineSurvey, ivec2(clamp(index + i, 0, last), 0), 0).z;
        float taper = (abs(float(i)) - 0.5) * float(COLUMN_PIXELS);
        most = sameRidge(depth, beside) ? most : min(most, taper);
    }
    return most;
}

void main() {
    int index = gl_VertexID >> 1;
    vec3 survey = texelFetch(skylineSurvey, ivec2(index, 0), 0).xyz;
    for (int i = 1; i < SAMPLES; i++) {
        survey.x = max(survey.x, texelFetch(skylineSurvey, ivec2(index, i), 0).x);
    }
    float trust = ramp(FADE_IN_M.x, FADE_IN_M.y, survey.z) * float(survey.y < targetSize.y)
        * ramp(UPRIGHT.x, UPRIGHT.y, -screenDown.y);
    float most = mostChange(index, survey.z);
    meshEdge = survey.y;
    trueEdge = meshEdge + trust * clamp(survey.x - meshEdge, -most, most);
    column = float(index);

    float row = (gl_VertexID & 1) == 0
        ? min(trueEdge, meshEdge - trust * OVERLAP_ROWS)
        : max(trueEdge, meshEdge + trust * OVERLAP_ROWS);
    vec2 pixel = vec2(float(index * COLUMN_PIXELS) + 0.5, row);
    gl_Position = vec4(2.0 * pixel / targetSize - 1.0, 0.0, 1.0);
}
