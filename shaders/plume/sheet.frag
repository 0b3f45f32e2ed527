// A plume's picture, which holds radiance times opacity and opacity, less the cloud before it.
#include "common/camera.glsl"
#include "post/emit.glsl"

uniform sampler2D plumePicture;
uniform sampler2D cloudPicture;
uniform sampler2D marchedRange;

const vec2 VEILED_M = vec2(1800.0, 4500.0);  // the heat of the plume clears the cloud next to it

in vec4 place;
out vec4 colour;

void main() {
    vec2 uv = gl_FragCoord.xy / pictureSize;
    vec2 range = textureLod(marchedRange, uv, 0.0).xy;
    float behindCloud = place.w - 1e3 * range.x / range.y;
    float veil = textureLod(cloudPicture, uv, 0.0).a * ramp(VEILED_M.x, VEILED_M.y, behindCloud);
    colour = textureLod(plumePicture, place.xy / place.zw, 0.0) * (1.0 - veil);
    colour.rgb = emit(colour.rgb, colour.a);
}
