// The material named by MATERIAL. Each is a function of a point, the time in seconds and a seed,
// and returns linear light.
#include "passes/lab/materials/caustics.glsl"
#include "passes/lab/materials/fire.glsl"
#include "passes/lab/materials/lava.glsl"
#include "passes/lab/materials/marble.glsl"
#include "passes/lab/materials/rust.glsl"
#include "passes/lab/materials/shield.glsl"
#include "passes/lab/materials/wood.glsl"
#include "passes/lab/view.glsl"

uniform float time;

out vec4 colour;

void main() {
    vec3 light = max(MATERIAL(viewPoint(), time, seed), 0.0);
    colour = vec4(pow(light, vec3(1.0 / 2.2)), 1.0);
}
