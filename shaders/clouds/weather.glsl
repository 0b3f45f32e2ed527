// The weather at a place: how much cloud there is, of what type, and where it gathers.
// Three 2D fields lie under the 4D shape: fronts, clusters and streets.
#include "clouds/layer.glsl"
#include "common/lattice.glsl"
#include "common/maths.glsl"
#include "noise/perlin2.glsl"

const float STORM_PER_UPDRAUGHT = 4.0;

float biasOfCoverage(float coverage) {
    return mix(-0.3, 0.5, coverage) - 1.2 * square(ramp(0.15, 0.0, coverage));
}

// The local coverage, as a bias to add to the noise. It changes so slowly that one value serves for
// many samples of the density.
float cloudBias(Clouds clouds, vec2 position) {
    vec2 inFronts = clouds.frontOffset + position / clouds.frontScale;
    float front = perlin2At(clouds.frontCell, inFronts, clouds.seed);
    float swing = 1.6 * clouds.fronts * min(4.0 * clouds.coverage, 1.0);
    return biasOfCoverage(saturate(clouds.coverage + swing * front));
}

// The local type. Clouds grow taller where a front brings more of them.
float cloudType(Clouds clouds, float bias) {
    float surplus = (bias - biasOfCoverage(clouds.coverage)) / (0.55 * clouds.fronts + 1e-3);
    return saturate(clouds.type + clamp(surplus, -1.0, 1.0) * clouds.typeSwing);
}

// Where air rises, from about -0.7 to 0.7, and the gradient of that for each metre.
// Clouds cluster there, and towers stand on its peaks.
vec3 cloudUpdraughtGrad(Clouds clouds, vec2 position) {
    float size = CLUSTER_SCALES * clouds.scale;
    vec2 point = clouds.clusterOffset + position / size;
    return perlin2GradAt(clouds.clusterCell, point, clouds.seed + 16u) / vec3(1.0, size, size);
}

float cloudUpdraught(Clouds clouds, vec2 position) {
    return cloudUpdraughtGrad(clouds, position).x;
}

// From -1 to 1 across the wind, which rolls the air into long rows. The updraught bends them.
float streetAt(Clouds clouds, vec2 position, float updraught) {
    float across = toLattice(position, clouds.downwind).y / (STREET_SCALES * clouds.scale);
    return 4.0 * abs(fract(clouds.streetPhase + across + 0.6 * updraught) - 0.5) - 1.0;
}

// Positive under a tower, and about 1 under the middle of a large one.
float cloudStorm(Clouds clouds, float bias, float updraught) {
    float type = cloudType(clouds, bias);
    float threshold = 0.26 + 0.14 * ramp(1.0, 0.6, type) + 1.5 * ramp(0.62, 0.5, type);
    return STORM_PER_UPDRAUGHT * (updraught - threshold) + 0.6 * bias + 2.0 * min(bias + 0.2, 0.0);
}
