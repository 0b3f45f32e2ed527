// One field, named by FIELD, as colours or as a lit landscape.
#include "lab/fields.glsl"
#include "lab/palette.glsl"

uniform bool marksSlice;  // draws the line that the curve underneath follows

out vec4 colour;

const vec3 TO_LIGHT = vec3(-0.55, 0.55, 0.63);
const float RELIEF_CELLS = 0.6;  // the height of a value of 1

void main() {
    vec3 n = FIELD(viewPoint());
    vec3 shown = ramp(0.5 + 0.5 * n.x);
    // A define, so that the compiler can drop the gradient when it is not wanted.
    if (RELIEF == 1) {
        float light = max(dot(normalize(vec3(-RELIEF_CELLS * n.yz, 1.0)), TO_LIGHT), 0.0);
        shown = mix(shown, vec3(0.8), 0.45) * (0.2 + 1.05 * light);
    }
    float fromSlice = abs(uv.y - 0.5) * panelPixels.y;
    colour = vec4(mix(shown, ACCENT, marksSlice && fromSlice < 0.75 ? 0.55 : 0.0), 1.0);
}
