#version 330 core
// Lifts one vertex of the grid to the ground, and finds how much of the sun it sees.
#include "ground.glsl"

uniform mat4 toClip;
uniform vec3 eye;
uniform int side;
uniform float spacing;

out vec3 position;
out float sunShare;

// The least clearance of a ray to the sun, as an angle, gives a soft shadow.
float sunShareAt(vec3 start) {
    float clearance = 1.0;
    for (float along = 0.06; along < 2.5; along *= 1.5) {
        vec3 point = start + along * TO_SUN;
        clearance = min(clearance, (point.y - ground(point.xz).x) / along);
    }
    return smoothstep(-0.06, 0.06, clearance);
}

void main() {
    // The grid follows the eye in whole steps, so a vertex always lands where another has been
    // and the ground does not swim.
    vec2 steps = vec2(gl_VertexID % side - side / 2, -(gl_VertexID / side));
    vec2 place = spacing * (floor(eye.xz / spacing) + steps);
    position = vec3(place.x, max(ground(place).x, 0.0), place.y);
    sunShare = sunShareAt(position);
    gl_Position = toClip * vec4(position, 1.0);
}
