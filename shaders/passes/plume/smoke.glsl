// The smoke's shape: a cone roughened by folded 4D simplex noise, the fourth coordinate being time.
//
// Across the column the noise is measured in radii, and along it in the logarithm of the radius.
// Sliding it along then makes every billow swell as it rises, as it does in a real plume.
#include "noise/simplex4.glsl"
#include "passes/plume/column.glsl"

uniform ivec4 smokeCell;  // how far the smoke has risen (y) and churned (w)
uniform vec4 smokeOffset;
uniform uint smokeSeed;

const float BILLOWS_PER_RADIUS = 0.7;
const float SMOKE_BILLOW = 0.7;  // in radii
const float SMOKE_PERSISTENCE = 0.55;
const vec2 SMOKE_ROUNDING = vec2(1.35, 0.85);  // bends each fold into a dome
const float NECK = 0.62;  // in radii: it is narrower within the crater, where the lava should show
const float NECK_AGE = 0.085;
const float SMOKE_MEAN_FOLD = 0.2;  // the mean of abs(simplex4)

struct Smoke {
    float depth;  // radii inside the surface, negative outside; it serves as the density
    float radius;
    float age;  // 0 at the vent and 1 where it has all thinned away
    float crease;  // negative between billows
};

// The smooth cone alone.
Smoke coneAt(vec3 column) {
    float radius = radiusAt(column.y);
    float age = column.y / columnLength;
    float ends = 2.0 * square(ramp(0.7, 1.1, age)) + max(-column.y / ventRadius, 0.0);
    ends += NECK * ramp(NECK_AGE, 0.0, age);
    return Smoke(0.9 - length(column.xz) / radius - ends, radius, age, 0.0);
}

Smoke smokeAt(vec3 offset, int octaves) {
    vec3 column = toColumn(offset);
    Smoke smoke = coneAt(column);
    vec3 scaled = vec3(column.xz / smoke.radius, log(smoke.radius / ventRadius) / SPREAD).xzy;
    vec4 point = smokeOffset + vec4(BILLOWS_PER_RADIUS * scaled, 0.0);
    ivec4 cell = smokeCell;
    float amplitude = SMOKE_BILLOW;
    for (int i = 0; i < octaves && smoke.depth > -1.2 * amplitude; i++) {
        float fold = abs(simplex4At(cell, point, smokeSeed + uint(i)));
        fold = fold * (SMOKE_ROUNDING.x - SMOKE_ROUNDING.y * fold) - SMOKE_MEAN_FOLD;
        smoke.depth += amplitude * fold;
        smoke.crease += sqrt(amplitude) * fold;
        amplitude *= SMOKE_PERSISTENCE;
        cell *= 2;
        point *= 2.0;
    }
    return smoke;
}
