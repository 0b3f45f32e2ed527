// What common/plane.vert hands to a fragment shader.
#include "common/camera.glsl"
#include "sky/lights_in.glsl"

in vec2 uv;
in vec3 ray;
