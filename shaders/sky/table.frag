// Fills the table of air colours, for the camera's height and the hour.
#include "sky/scattering.glsl"
#include "sky/table.glsl"

uniform float tableHeight;

in vec2 uv;
out vec4 colour;

void main() {
    vec3 opacity;
    colour = vec4(airColour(tableHeight, tableDirection(uv), opacity), 1.0);
}
