// The material named by MATERIAL. Each is a function of a point, the time in seconds and a seed,
// and returns linear light.
#include "lab/materials/caustics.glsl"
#include "lab/materials/fire.glsl"
#include "lab/materials/lava.glsl"
#include "lab/materials/marble.glsl"
#include "lab/materials/rust.glsl"
#include "lab/materials/shield.glsl"
#include "lab/materials/wood.glsl"
#include "lab/view.glsl"

uniform float time;

out vec4 colour;

void main() {
    vec3 light = max(MATERIAL(viewPoint(), time, seed), 0.0);
    colour = vec4(pow(light, vec3(1.0 / 2.2)), 1.0);
}
