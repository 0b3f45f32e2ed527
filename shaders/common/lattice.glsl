// Between metres and a noise lattice that is turned and scaled. `axis` is (cos, sin) / wavelength.

vec2 toLattice(vec2 position, vec2 axis) {
    return vec2(axis.x * position.x - axis.y * position.y, dot(axis.yx, position));
}

// Turns a noise's gradient from per cell to per metre.
vec3 fromLattice(vec3 n, vec2 axis) {
    return vec3(n.x, toLattice(n.yz, vec2(axis.x, -axis.y)));
}

// An `axis` for toLattice. Turned by it again and again, a direction never nears an earlier one.
const vec2 GOLDEN_TURN = vec2(-0.7373689, 0.6754903);
