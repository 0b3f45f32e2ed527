// A plume's picture, which holds radiance times opacity and opacity, less the cloud before it.
#include "clouds/shafts.glsl"
#include "common/camera.glsl"
#include "plume/veil.glsl"
#include "post/emit.glsl"

uniform sampler2D plumePicture;

const vec2 VEILED_M = vec2(1800.0, 4500.0);  // the heat of the plume clears the cloud next to it

in vec4 place;
out vec4 colour;

void main() {
    vec2 uv = gl_FragCoord.xy / pictureSize;
    colour = textureLod(plumePicture, place.xy / place.zw, 0.0) * unveiled(uv, place.w, VEILED_M);
#if SHAFT_STEPS
    vec2 litAir = airBefore(place.w, textureLod(marchedRange, uv, 0.0).zw);
    vec4 shaft = shafts(normalize(rayThrough(uv)), litAir, readLights());
    colour.rgb = colour.rgb * shaft.a + shaft.rgb * colour.a;
#endif
    colour.rgb = emit(colour.rgb, colour.a);
}
