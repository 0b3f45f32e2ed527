// What a vertex of any plant's model hands to passes/forest/model.frag.
#include "passes/forest/mesh.glsl"

const float FLUTTER_M_PER_M_PER_S = 0.006;
const float FLUTTERS_PER_TURN = 31.0;  // whole, so that the phase can wrap
const vec3 FLUTTER_WAVES = vec3(37.0, 23.0, 29.0);  // radians for each unit of the model

flat out vec3 key;  // the radiance of a white surface that faces the key light, through the haze
flat out vec3 sky;
flat out vec3 air;
flat out vec3 albedo;
flat out float share;
flat out float skin;
flat out vec2 winter;  // as in Plant
out vec3 offset;
out vec4 normal;  // w: ambient occlusion
out vec2 uv;

// Metres that the wind lifts a corner. `phase` is in turns.
vec3 flutterOf(Corner corner, vec2 wind, float phase) {
    float wave = sin(2.0 * PI * FLUTTERS_PER_TURN * phase + dot(corner.position, FLUTTER_WAVES));
    return corner.normal * (FLUTTER_M_PER_M_PER_S * length(wind) * corner.flutter * wave);
}
