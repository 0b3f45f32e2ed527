// The cloud in front of smoke and embers, which are drawn after the clouds.
#include "common/maths.glsl"

uniform sampler2D cloudBuffer;
uniform sampler2D marchedRange;

// The clouds' transmittance out to `metres`. The cloud buffer holds only one mean distance for each
// ray, so its opacity fades in between two `margins` behind that distance.
float throughCloudBuffer(vec2 uv, float metres, vec2 margins) {
    vec2 range = textureLod(marchedRange, uv, 0.0).xy;
    float behindCloud = metres - 1e3 * range.x / (range.y + 1e-6);
    return 1.0 - textureLod(cloudBuffer, uv, 0.0).a * ramp(margins.x, margins.y, behindCloud);
}
