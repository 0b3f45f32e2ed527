// What the wind leaves in sand and snow: drifts, and ripples on their backs.
// Each is a row of waves, steep on the lee side, that noise bends and breaks off.
#include "noise/perlin2.glsl"
#include "rock/detail.glsl"

const ivec2 ACROSS_CRESTS = ivec2(2, -1);  // waves to a lattice cell, east and south
const int DRIFT_LACUNARITY = 5;
const float LEE = 0.3;  // the share of a wave that is its steep side
// Ripples are steep. The larger waves are gentler, and the largest come in short crescents.
const float DRIFT_STRENGTH = 0.55;
const float DUNE_STRENGTH = 0.4;

// `loose` is the share of the place that is sand or snow. Where it is 0, the loop is skipped.
RockDetail rockDrifts(Rock rock, vec2 position, float loose, float shortest) {
    ivec2 cell = 3 * rock.cell.xz;
    vec2 point = 3.0 * onDetailLattice(rock, position);
    vec2 across = vec2(ACROSS_CRESTS);
    RockDetail sum = RockDetail(vec3(0.0), 0.0, 0.0);
    float smallest = loose > 0.0 ? max(shortest, 0.15) : rock.size;
    float largest = rock.size / (3.0 * length(across));
    for (float size = largest; size > smallest; size /= float(DRIFT_LACUNARITY)) {
        vec3 bend = perlin2GradAt(cell, point, rock.seed + 20u);
        float phase = fract(dot(point, across) + 1.3 * bend.x + 0.12 * bend.z);
        float soft = min(0.04 + 0.5 * shortest / size, 0.5 * LEE);
        float lee = ramp(-soft, soft, 0.5 * LEE - abs(phase - 0.5));
        float strength = size > 10.0 ? DUNE_STRENGTH * ramp(0.3, -0.3, bend.x)
            : size > 1.0 ? DRIFT_STRENGTH : 1.0;
        float seen = loose * ramp(1.0, 2.5, size / shortest) * saturate(0.4 + 0.7 * bend.y)
            * strength;
        // The lee is steepest under the crest, and the back is steepest halfway up.
        float fall = lee * (0.8 - 4.5 * (phase - 0.5))
            - (1.0 - lee) * 0.4 * square(2.0 * phase - 1.0);
        sum.push.xz += seen * fall * 0.17 * (across + 1.3 * bend.yz);
        sum.tone -= seen * fall;
        cell *= DRIFT_LACUNARITY;
        point *= float(DRIFT_LACUNARITY);
    }
    return sum;
}
