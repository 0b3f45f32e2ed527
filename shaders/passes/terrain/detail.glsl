// What the kinds of surface detail share: a lattice that holds still under the floating origin, and
// the terms that each hands to the shading. Detail turns the normal only; it adds no height.
#include "common/maths.glsl"
#include "passes/common/random.glsl"
#include "terrain/fields.glsl"

struct Detail {
    vec3 push;  // added to the normal
    float tone;  // lightens or darkens the albedo; about -1 to 1
    float hollow;  // how much light a crack or a gap loses, from 0 to 1
};

// Any whole-number multiple of this and of cragCell is a finer lattice that holds still too.
vec2 onDetailLattice(vec2 position) {
    return cragOffset.xz + position / cragSize;
}

vec3 pushed(vec3 normal, vec3 push) {
    return normalize(normal + push - normal * dot(push, normal));
}
