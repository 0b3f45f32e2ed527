// Fills the tables of air and sky colours, for the camera's height and the hour.
#include "sky/scattering.glsl"
#include "sky/table.glsl"

uniform float tableHeight;

in vec2 uv;
layout(location = 0) out vec4 air;
layout(location = 1) out vec4 sky;

void main() {
    vec3 opacity;
    vec3 direction = tableDirection(uv);
    air = vec4(airColour(tableHeight, direction, opacity), 1.0);
    // The same path as sky/haze.glsl gives the edge of the world, so that the two meet unseen.
    vec3 clear = transmittance(tableHeight, tableHeight + direction.y * SKY_DEPTH_M, SKY_DEPTH_M);
    sky = vec4(air.rgb * (1.0 - clear), 1.0);
}
