// Exposure and tone mapping for this pixel.
#include "common/filmic.glsl"

uniform float exposure;

vec3 toneMapped(vec3 light) {
    return displayColour(light * exposure, gl_FragCoord.xy);
}
