// A plume's picture, which holds radiance times opacity and opacity, less the cloud before it.
#include "common/camera.glsl"
#include "plume/veil.glsl"
#include "post/emit.glsl"

uniform sampler2D plumePicture;

const vec2 VEILED_M = vec2(1800.0, 4500.0);  // the heat of the plume clears the cloud next to it

in vec4 place;
out vec4 colour;

void main() {
    colour = textureLod(plumePicture, place.xy / place.zw, 0.0);
    colour *= unveiled(gl_FragCoord.xy / pictureSize, place.w, VEILED_M);
    colour.rgb = emit(colour.rgb, colour.a);
}
