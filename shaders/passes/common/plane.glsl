// What passes/common/plane.vert hands to a fragment shader.
#include "passes/common/camera.glsl"
#include "passes/sky/lights_in.glsl"

in vec2 uv;
in vec3 ray;
