// Breaks up steep rock with 3D noise. The terrain's own noise is 2D, and a cliff draws it out
// into streaks. Crags turn the normal only: they are not part of the height.
#include "common/maths.glsl"
#include "noise/perlin3.glsl"
#include "terrain/fields.glsl"

uniform ivec3 cragCell;
uniform vec3 cragOffset;
uniform float cragSize;  // metres; the largest

const int CRAG_LACUNARITY = 3;
const float CRAG_TILT = 0.2;
const vec3 BEDDING = vec3(1.0, 1.5, 1.0);  // rock lies in beds, so its blocks are wider than tall

struct Crags {
    vec3 normal;
    float tone;  // dark in the cracks, light on the faces; about -1 to 1
};

Crags cragsAt(vec3 position, vec2 slope, float shortest) {
    vec3 normal = normalOfSlope(slope);
    float bare = ease(0.86, 0.7, normal.y);
    ivec3 cell = cragCell;
    vec3 point = cragOffset + BEDDING * position / cragSize;
    vec4 sum = vec4(0.0);
    float smallest = bare > 0.0 ? 0.7 * shortest : cragSize;
    for (float size = cragSize; size > smallest; size /= float(CRAG_LACUNARITY)) {
        vec4 n = perlin3GradAt(cell, point, seed + uint(size));
        // Folding the noise makes creases, which are cracks seen from outside.
        float side = n.x / (abs(n.x) + 0.3 * shortest / size);
        sum += ramp(0.7, 2.0, size / shortest) * vec4(side * n.yzw, 2.5 * side * n.x - 0.5);
        cell *= CRAG_LACUNARITY;
        point *= float(CRAG_LACUNARITY);
    }
    vec3 tilt = CRAG_TILT * bare * BEDDING * sum.xyz;
    return Crags(normalize(normal - tilt + normal * dot(tilt, normal)), bare * sum.w);
}
