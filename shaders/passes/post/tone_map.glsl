// Exposure and tone mapping for this pixel.
#include "common/filmic.glsl"
#include "passes/common/camera.glsl"

vec3 toneMapped(vec3 light) {
    return displayColour(light * exposure, gl_FragCoord.xy);
}
