// The light meter: the luminance that the scene had at one spot of the finished picture.
#include "common/filmic.glsl"
#include "passes/common/camera.glsl"

uniform sampler2D source;

in vec2 uv;
out float light;

void main() {
    light = lightOfDisplay(vec3(luminance(textureLod(source, uv, 0.0).rgb))).x / exposure;
}
