// Heaps of rounded things seen from above: the crowns of a forest, loose stones, lobes of lava.
// Each lattice cell holds one dome, and the highest at a point shows, as in Worley noise.
#include "rock/detail.glsl"

// A dome from beyond the nearest four cells is further off than the widest radius.
const float DOME_JITTER = 0.62;
const float WIDEST_DOME = 0.69;

struct Dome {
    vec2 outward;  // from its middle, in its radii
    float height;  // 1 at its top, 0 at its rim, and negative in a gap
    float random;
};

// With `broken` at 0 the domes are round and much alike. At 1 they have flat sides and any size.
Dome domeAt(ivec2 cell, vec2 point, float broken, uint domeSeed) {
    vec2 first = floor(point - 0.5);
    cell += ivec2(first);
    Dome highest = Dome(vec2(0.0), -0.5, 0.5);
    for (int i = 0; i < 4; i++) {
        ivec2 corner = ivec2(i & 1, i >> 1);
        vec4 random = randomOf(hash2(cell + corner, domeSeed));
        vec2 middle = first + vec2(corner) + 0.5 + DOME_JITTER * (random.xy - 0.5);
        vec2 outward = (point - middle) / (WIDEST_DOME * (1.0 - mix(0.4, 0.9, broken) * random.z));
        vec2 sides = abs(outward + (2.0 * random.wx - 1.0) * outward.yx * vec2(1.0, -1.0));
        float height = 1.0 - max(dot(outward, outward),
            1.5 * broken * square(max(sides.x, sides.y)));
        bool higher = height > highest.height;
        highest.outward = higher ? outward : highest.outward;
        highest.random = higher ? random.w : highest.random;
        highest.height = max(height, highest.height);
    }
    return highest;
}

// Domes of `count` sizes, each a third of the last. The largest are rock.size / `frequency` apart.
// With `piled` at 1 the larger hide the smaller, as stones do; at 0 they carry them.
RockDetail rockDomes(
    Rock rock, vec2 position, int frequency, int count, float piled, float shortest
) {
    // A turned lattice, whose rows are harder to see.
    ivec2 cell = frequency * (2 * rock.cell.xz + ivec2(rock.cell.z, -rock.cell.x));
    vec2 point = onDetailLattice(rock, position);
    point = float(frequency) * (2.0 * point + vec2(point.y, -point.x));
    float size = rock.size / (sqrt(5.0) * float(frequency));
    RockDetail sum = RockDetail(vec3(0.0), 0.0, 0.0);
    float uncovered = 1.0;
    for (int i = 0; i < count && size > 0.9 * shortest; i++) {
        Dome dome = domeAt(cell, point, piled, rock.seed + uint(i));
        float rim = 0.08 + 1.2 * shortest / size;
        float inside = ramp(0.0, rim, dome.height);
        float seen = uncovered * ramp(0.9, 2.0, size / shortest)
            * (i == 0 ? 0.5 + 0.5 * piled : 1.0);
        // From close by, a large stone that is only painted on would look like paving.
        seen *= 1.0 - piled * ramp(25.0, 70.0, size / shortest);
        vec2 outward = (2.0 * dome.outward + vec2(-dome.outward.y, dome.outward.x)) / sqrt(5.0);
        vec2 facet = clamp(4.0 * outward, -0.45, 0.45)
            + (fract(vec2(7.0, 17.0) * dome.random) - 0.5);
        sum.push.xz += seen * inside * mix(outward, facet, 0.7 * piled);
        sum.tone += seen * inside * (2.0 * dome.random - 1.0);
        float gap = mix(ramp(0.7, -0.2, dome.height), ramp(0.3 + rim, 0.0, abs(dome.height)),
            piled);
        sum.hollow += (1.0 - sum.hollow) * seen * 0.7 * gap;
        uncovered *= 1.0 - 0.8 * piled * seen * inside;
        point = 3.0 * point + 0.3 * (1.0 - piled) * inside * dome.outward;
        cell *= 3;
        size /= 3.0;
    }
    return sum;
}
