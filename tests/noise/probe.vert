// Evaluates one expression at each vertex. The test defines CALL and pastes the library above.

in vec4 p;
in ivec4 cell;
uniform uint seed;
uniform ivec4 option;

flat out vec4 result;
flat out vec4 extra;  // for `out` parameters

vec4 widen(float x) { return vec4(x, 0.0, 0.0, 0.0); }
vec4 widen(vec2 x) { return vec4(x, 0.0, 0.0); }
vec4 widen(vec3 x) { return vec4(x, 0.0); }
vec4 widen(vec4 x) { return x; }
vec4 widen(uint x) { return vec4(float(x >> 16), float(x & 0xFFFFu), 0.0, 0.0); }

void main() {
    vec4 slope = vec4(0.0);
    float id = 0.0;
    result = widen(CALL);
    extra = slope + id;
}
