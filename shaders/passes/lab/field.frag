// One field, named by FIELD, as colours or as a lit landscape.
#include "passes/lab/fields.glsl"
#include "passes/lab/palette.glsl"

uniform bool marksSlice;  // draws the line that the curve underneath follows
uniform bool measuring;   // writes the bare value, for the histogram and spectrum

out vec4 colour;

const vec3 TO_LIGHT = vec3(-0.55, 0.55, 0.63);
const float RELIEF_CELLS = 0.3;  // the height of a value of 1

// Sixteen bits in red and green. A float target would cost a second compilation of every field.
vec3 asTwoBytes(float level) {
    uint bits = uint(65535.0 * clamp(level, 0.0, 1.0) + 0.5);
    return vec3(bits >> 8, bits & 255u, 0u) / 255.0;
}

void main() {
    vec3 n = FIELD(viewPoint());
    vec3 shown = ramp(n.x);
    // A define, so that the compiler can drop the gradient when it is not wanted.
    if (RELIEF == 1) {
        float light = max(dot(normalize(vec3(-RELIEF_CELLS * n.yz, 1.0)), TO_LIGHT), 0.0);
        shown = mix(shown, vec3(0.8), 0.3) * (0.25 + 1.05 * light);
    }
    float fromSlice = abs(uv.y - 0.5) * panelPixels.y;
    shown = mix(shown, ACCENT, marksSlice && fromSlice < 0.75 ? 0.55 : 0.0);
    colour = vec4(measuring ? asTwoBytes(levelOf(n.x)) : shown, 1.0);
}
