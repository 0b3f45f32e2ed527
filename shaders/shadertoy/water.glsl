// A river runs down a beach and into the surf. Drag to look round.
#include "shadertoy/stage.glsl"
#include "water/water.glsl"

const float FAR_M = 20000.0;
const float BEACH_SLOPE = 0.1;
const float HALF_WIDTH_M = 7.0;  // of the river

// Metres inland, from a shore that curves round a bay.
float inland(vec2 position) {
    return position.x - 6.0 - 30.0 * sin(square(position.y + 44.0) / (9e3 - 90.0 * position.y));
}

// Metres from the river's bank; negative in the water.
float ashore(vec2 position) {
    return abs(position.y + 44.0 + 6.0 * sin(position.x / 13.0)) - HALF_WIDTH_M;
}

// The river's level, which steepens into rapids. It falls along X alone.
float riverLevel(float x) {
    return 0.02 * square(max(x - 4.0, 0.0)) / (abs(x) + 12.0) + 1.5 * smoothstep(24.0, 40.0, x);
}

float ground(vec2 position) {
    float metres = inland(position);
    float dunes = perlin2(position / 37.0, 3u) + 0.3 * perlin2(position / 11.0, 4u);
    float beach = 16.0 * tanh(BEACH_SLOPE * metres / 16.0);
    beach += dunes * (0.5 + 3.0 * ramp(20.0, 160.0, metres));
    float level = riverLevel(position.x);
    float bed = level + 0.16 * ashore(position) + 0.5 * (beach - sqrt(beach * beach + 0.3));
    return mix(bed, beach, ease(0.0, 16.0, ashore(position)));
}

float levelAt(vec2 position) {
    return ashore(position) < 4.0 ? riverLevel(position.x) : 0.0;
}

void mainImage(out vec4 colour, in vec2 pixel) {
    Atmosphere air = defaultAtmosphere();
    air.toSun = normalize(vec3(-0.55, 0.3, -0.78));
    air.reach = FAR_M;
    Water water = waterAtTime(defaultWater(), iTime, vec2(8.0, 0.0));
    vec3 sunlight = atmosphereSunlight(air, 0.0);
    vec3 skylight = roughSkylight(air);

    vec3 eye = vec3(10.0, 17.0, -4.0);
    vec3 direction = cameraRay(pixel, 2.0, -17.0, 52.0);
    float metres = 0.0;
    for (int i = 0; i < 80 && metres < FAR_M; i++) {
        vec3 at = eye + direction * metres;
        metres += (at.y - max(ground(at.xz), levelAt(at.xz))) / (0.12 + abs(direction.y));
    }
    metres = min(metres, FAR_M);
    vec2 position = eye.xz + direction.xz * metres;
    float footprint = metres / iResolution.y * inversesqrt(abs(direction.y) + 0.01);
    float height = ground(position);
    float depth = levelAt(position) - height;

    vec2 beside = vec2(ground(position + vec2(0.1, 0.0)), ground(position + vec2(0.0, 0.1)));
    vec3 normal = normalOfSlope(10.0 * (beside - height));
    float grain = 0.7 * perlin2(0.23 * position, 6u) * ramp(3.0, 0.5, footprint)
        + 0.5 * perlin2(2.3 * position, 5u) * ramp(0.3, 0.05, footprint);
    float grassy = ease(2.4, 4.4, height + 1.6 * grain) * ramp(1.0, 4.0, ashore(position));
    vec3 sand = water.sandColour * mix(0.4, 0.6, ramp(0.0, -0.5, depth));
    vec3 albedo = mix(sand, vec3(0.06, 0.08, 0.028), grassy)
        * (1.0 + (0.06 + 0.4 * grassy) * grain);
    vec3 light = albedo * (sunlight * saturate(dot(normal, air.toSun)) / PI + skylight);

    if (depth > 0.0) {
        WaterSurface surface = waterSea(water, position, depth, footprint, 1.0);
        float fresh = ramp(6.0, 20.0, position.x) * step(ashore(position), 4.0);
        vec2 fall = vec2(10.0 * (riverLevel(position.x + 0.1) - riverLevel(position.x)), 0.0);
        WaterSurface river = waterRiver(water, position, depth, footprint, fall, 0.0);
        surface.albedo = mix(surface.albedo, river.albedo, fresh);
        surface.slope = mix(surface.slope, river.slope, fresh);

        vec3 skyward = waterReflection(surface, direction);
        vec3 sky = atmosphereSky(air, atmosphereAirlight(air, 0.0, skyward), 0.0, skyward);
        light = waterRadiance(surface, direction, sky, air.toSun, sunlight, skylight);
    }
    vec3 airlight = atmosphereAirlight(air, eye.y, direction);
    light = metres < FAR_M
        ? atmosphereAerialPerspective(air, light, airlight, eye.y, direction, metres)
        : skyAndSun(air, airlight, eye.y, direction);
    colour = vec4(displayColour(light, pixel), 1.0);
}
