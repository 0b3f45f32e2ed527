// What one sees from inside a cloud. A march stops within metres there, and would give one flat
// grey.
// Real cloud has veils that stream past, and is brighter overhead and toward the sun.
#include "clouds/clouds.glsl"

const float INSIDE_M = 260.0;  // the veils fade out as the cloud's distance grows to this
const int VEILS = 3;
const int FIRST_VEIL_FREQUENCY = 7;  // times that of the clouds' first octave
const float VEIL_CELLS = 1.1;  // how far off each veil is, in cells of its own noise
const float VEIL_CONTRAST = 0.55;
const float OVERHEAD_GAIN = 0.3;
const float SUNWARD_GAIN = 0.5;

// What to multiply the radiance of cloud by, that is `metres` away in a unit `direction`.
float veilsInside(Clouds clouds, vec3 direction, float metres) {
    float inside = ease(INSIDE_M, 0.0, metres);
    float stops = OVERHEAD_GAIN * direction.y
        + SUNWARD_GAIN * square(saturate(dot(direction, clouds.toSun)));
    int frequency = FIRST_VEIL_FREQUENCY;
    float contrast = VEIL_CONTRAST;
    for (int veil = 0; veil < VEILS && inside > 0.0; veil++) {
        vec4 point = float(frequency) * (clouds.offset + vec4(clouds.eye / clouds.scale, 0.0));
        point.xyz += VEIL_CELLS * float(1 + veil * veil) * direction;
        stops += contrast * simplex4At(frequency * clouds.cell, point, clouds.seed);
        frequency *= 3;
        contrast *= 0.5;
    }
    return exp2(inside * stops);
}
