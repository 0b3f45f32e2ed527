// The bare values of the field named by FIELD, for its histogram and spectrum.
#include "lab/fields.glsl"

out vec4 value;

void main() {
    value = vec4(FIELD(viewPoint()).x);
}
