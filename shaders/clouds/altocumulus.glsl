// Altocumulus: banks of small puffs, in rows, between the cumulus and the cirrus.
// It is too thin to need a march. One more sample, toward the sun, gives each puff a lit side.
#include "clouds/hit.glsl"
#include "clouds/weather.glsl"
#include "noise/simplex4.glsl"

const float ALTOCUMULUS_REACH_M = 110000.0;
const ivec3 PUFF_FREQUENCIES = ivec3(5, 14, 42);  // times that of the main clouds
// Their amplitudes where the puffs are smallest, and largest. The updraught decides which.
const vec3 SMALL_PUFFS = vec3(0.25, 0.42, 0.58);
const vec3 LARGE_PUFFS = vec3(0.85, 0.45, 0.26);
const vec2 PUFF_BLUR = vec2(1.1, 0.3);  // a ray's width in its cells, as an octave appears
const float ROWS_PER_STREET = 9.0;
const float ROW_STRENGTH = 0.07;
const float PUFF_LOOK = 0.02;  // toward the sun, in Clouds.scale
const vec2 PUFF_DEPTHS = vec2(2.6, 3.4);  // optical depth per unit of noise: through, and sunward
const float PUFF_FEATHER = 0.3;  // below this much noise a puff fades out gently
const vec3 BANK_TERMS = vec3(0.9, 0.8, -0.4);  // times the banks' noise, the setting, and 1
const float THICKEST_BANK = 0.24;  // above this the puffs would merge into a sheet
const float VEIL_DEPTH = 0.09;  // of the haze between the puffs,
const float VEIL_BANK = -0.35;  // which reaches out this far
const float SHADED_SUN = 0.16;
const vec2 PUFF_SKYLIGHT = vec2(0.95, 0.55);  // at its edge, and under its middle

// From 0 to about 1. `blurred` is a ray's width, in Clouds.scale.
float puffAt(Clouds clouds, vec2 position, float bank, vec3 amplitudes, float blurred) {
    vec4 point = clouds.offset + vec4(position.x, 0.0, position.y, 0.0) / clouds.scale;
    float sum = bank;
    for (int i = 0; i < 3; i++) {
        int frequency = PUFF_FREQUENCIES[i];
        sum += amplitudes[i] * ramp(PUFF_BLUR.x, PUFF_BLUR.y, blurred * float(frequency))
            * simplex4At(frequency * clouds.cell, float(frequency) * point, clouds.seed + 20u);
    }
    return max(sum, 0.0);
}

// The arguments are those of cloudCirrus.
CloudHit cloudAltocumulus(Clouds clouds, vec3 origin, vec3 direction, float limit) {
    float metres = (clouds.altocumulusAltitude - origin.y) / (direction.y + 1e-9);
    float met = metres > 0.0 && metres < limit ? ease(ALTOCUMULUS_REACH_M, 0.0, metres) : 0.0;
    metres = met > 0.0 ? metres : ALTOCUMULUS_REACH_M;
    vec2 position = origin.xz + direction.xz * metres;
    float blurred = metres * max(clouds.blur, 1e-3) / (clouds.scale * abs(direction.y) + 1.0);

    vec2 inBanks = clouds.clusterOffset + position / (CLUSTER_SCALES * clouds.scale);
    float banks = perlin2At(clouds.clusterCell, inBanks, clouds.seed + 21u);
    float across = toLattice(position, clouds.downwind).y / (STREET_SCALES * clouds.scale);
    float rows = sin(2.0 * PI * (ROWS_PER_STREET * (clouds.streetPhase + across) + 4.0 * banks));
    float bank = min(dot(BANK_TERMS, vec3(banks, clouds.altocumulus, 1.0)), THICKEST_BANK)
        + ROW_STRENGTH * rows * ramp(PUFF_BLUR.x, PUFF_BLUR.y, 2.0 * ROWS_PER_STREET * blurred);
    float large = ease(-0.3, 0.3, cloudUpdraught(clouds, position));
    vec3 amplitudes = mix(SMALL_PUFFS, LARGE_PUFFS, large);

    float puff = puffAt(clouds, position, bank, amplitudes, blurred);
    vec2 sunward = position + PUFF_LOOK * clouds.scale * clouds.toSun.xz;
    float shade = exp(-PUFF_DEPTHS.y * puffAt(clouds, sunward, bank, amplitudes, blurred));
    float phase = 0.07 + 0.3 * henyeyGreenstein(dot(direction, clouds.toSun), 0.6);
    float veil = VEIL_DEPTH * square(ramp(VEIL_BANK, THICKEST_BANK, bank + puff));
    float opticalDepth = (PUFF_DEPTHS.x * puff * puff / (puff + PUFF_FEATHER) + veil)
        * inversesqrt(abs(direction.y) + 0.05)
        * ramp(0.0, 600.0, metres) * min(5.0 * clouds.altocumulus, 1.0);
    vec3 light = phase * (SHADED_SUN + shade) * clouds.sunlight
        + mix(PUFF_SKYLIGHT.x, PUFF_SKYLIGHT.y, saturate(puff)) * clouds.skylight;
    return CloudHit(light, met * (1.0 - exp(-opticalDepth)), metres);
}
