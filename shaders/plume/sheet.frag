// A plume's picture: radiance times opacity, and opacity.
#include "post/emit.glsl"

uniform sampler2D plumePicture;

in vec4 place;
out vec4 colour;

void main() {
    colour = textureLod(plumePicture, place.xy / place.zw, 0.0);
    colour.rgb = emit(colour.rgb, colour.a);
}
