// Sunbeams in the dusty air of a wood: a short march through the near cascade of the trees' shadow
// map. The blend is scene * alpha + colour.
#include "passes/common/camera.glsl"
#include "passes/common/dither.glsl"
#include "passes/common/g_buffer.glsl"
#include "passes/shadows/solids.glsl"
#include "passes/sky/sun.glsl"

const float MARCH_M = 30.0;
const float HAZE_REACH_M = 90.0;
const float CANOPY_M = 9.0;  // over the camera; the air above is clear
const float ANISOTROPY = 0.45;

in vec2 uv;
in vec3 ray;
flat in float scattering;  // for each metre
flat in vec3 sunlight;
flat in vec3 ambient;
out vec4 colour;

void main() {
    vec3 direction = normalize(ray);
    float metres = min(depthOfScene(uv) * length(ray), CANOPY_M / max(direction.y, 1e-3));
    float stride = min(metres, MARCH_M) / float(STEPS);
    float first = dither(ivec2(gl_FragCoord.xy));
    float litMetres = 0.0;
    for (int i = 0; i < STEPS; i++) {
        vec3 offset = direction * stride * (first + float(i));
        litMetres += stride * litInTreeMap(inNearTreeMap(offset), 1.0, 0.0);
    }
    float clear = exp(-scattering * min(metres, HAZE_REACH_M));
    float turned = henyeyGreenstein(dot(direction, toKey), ANISOTROPY);
    colour = vec4(sunlight * (scattering * litMetres * turned) + ambient * (1.0 - clear), clear);
}
