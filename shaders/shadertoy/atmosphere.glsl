// The sun sets and rises again behind ranges of hills, each further off than the last.
// Drag to look round.
#include "noise/perlin2.glsl"
#include "shadertoy/stage.glsl"

const int RANGES = 7;
const float EYE_M = 40.0;

// The height of a range's skyline at a bearing, as a share of its tallest peaks.
float skyline(vec2 bearing, int range) {
    float sum = 0.35;
    float amplitude = 0.7;
    vec2 point = (1.3 + 0.45 * float(range)) * bearing;
    for (int i = 0; i < 8; i++) {
        sum += amplitude * (0.25 - abs(perlin2(point, uint(16 * range + i + 3))));
        amplitude *= 0.46;
        point *= 2.0;
    }
    return sum;
}

void mainImage(out vec4 colour, in vec2 pixel) {
    float elevation = 0.045 + 0.07 * cos(0.1 * iTime + 1.0);
    Atmosphere air = defaultAtmosphere();
    air.toSun = normalize(vec3(0.3, elevation, -0.95));
    air.sunPower = vec3(6.0 * exp2(2.9 * ramp(0.16, -0.04, elevation)));  // eye adaptation
    air.haze = 1.6;
    air.nearHaze = 0.8;
    air.reach = 200000.0;

    vec3 direction = cameraRay(pixel, 0.0, 3.0, 36.0);
    float reflected = 1.0;
    if (direction.y < 0.0) {
        float metres = EYE_M / max(-direction.y, 1e-4);
        reflected = waterFresnel(-direction.y);
        direction = offWater(direction, direction.xz * metres, metres);
    }

    vec3 airlight = atmosphereAirlight(air, EYE_M, direction);
    vec3 skylight = roughSkylight(air);
    vec3 light = skyAndSun(air, airlight, EYE_M, direction);
    for (int range = RANGES - 1; range >= 0; range--) {
        float metres = 1500.0 * pow(1.65, float(range));
        vec2 bearing = normalize(direction.xz + 1e-6);
        float valley = mix(0.12, 1.0, ease(0.0, 0.6, distance(bearing, normalize(air.toSun.xz))));
        float top = (0.13 + 0.03 * float(range)) * valley * skyline(bearing, range);
        float covered = saturate((top - direction.y) * iResolution.y + 0.5);
        vec3 hill = vec3(0.03, 0.045, 0.03) * skylight;
        // Haze is thickest low down, which the path to a range's foot shows.
        float path = metres * (1.0 + 6.0 * max(top - direction.y, 0.0));
        light = mix(light,
            atmosphereAerialPerspective(air, hill, airlight, EYE_M, direction, path), covered);
    }
    light = mix(vec3(0.01, 0.05, 0.08) * skylight, light, reflected);
    colour = vec4(displayColour(light, pixel), 1.0);
}
