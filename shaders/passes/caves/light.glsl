// The light in the caves: a lamp at the camera, the lava below, and the gloom.
#include "passes/caves/air.glsl"

const vec3 LAMP = 2.1 * vec3(0.62, 0.8, 1.0);
const float LAMP_REACH = 0.17;  // of cavesScale; the lamp has half its strength there
const float LAMP_SPILL = 0.25;  // the share of its strength that reaches outside its beam
const float LAMP_ASIDE = 0.55;
const vec3 LAVA_SHINE = vec3(3.0, 0.66, 0.08);
const float SHORE_M = 1.2;

// The lamp is held above and to one side, or it would flatten all that it lit.
vec3 towardLamp(vec3 direction) {
    return normalize(LAMP_ASIDE * normalize(screenToRay * vec3(1.0, 1.0, 0.0)) - direction);
}

// On a white surface that faces the lamp.
vec3 lampLight(vec3 point) {
    float metres = length(point);
    float onAxis = square(project(viewProjection, point).z / metres);
    float beam = mix(square(square(onAxis)), 1.0, LAMP_SPILL);
    return cavesLamp * LAMP * beam / (1.0 + square(metres / (LAMP_REACH * cavesScale)));
}

vec3 gloomOn(vec3 normal) {
    return 0.6 * GLOOM * (0.6 + 0.4 * normal.y);
}

// Light from the lava below. One sample of the floor, in front of the rock, tells if there is any.
vec3 lavaLightOn(vec3 point, vec3 normal) {
    float height = max(point.y + cameraHeight, 0.0);
    float unit = cavesThreshold * cavesScale;
    vec3 below = point + normal * (0.12 * unit + 0.6 * height);
    below.y = -cameraHeight;
    float pool = ease(-0.2, 0.12, roomAt(below, 2).x / unit);
    float facing = square(0.6 - 0.4 * normal.y) + 0.04;
    float shore = 5.0 / (1.0 + square(height / SHORE_M));
    float near = shore + 1.0 / square(1.0 + square(height / (0.62 * unit)));
    return lavaTinted(sceneLava(), LAVA_SHINE) * lavaPower * (0.03 + pool) * facing * near
        * caveLavaHeat;
}
