// The terrain's height, with every octave, on a square grid centred on the camera.
#include "terrain/height.glsl"

uniform float probeSpacing;  // metres

out vec4 height;

void main() {
    vec2 position = (gl_FragCoord.xy - 0.5 * float(PROBE_SIDE)) * probeSpacing;
    height = vec4(terrainHeight(position));
}
