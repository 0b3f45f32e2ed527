// A river of lava at dusk, between banks of rubble. Drag to look round.
#include "lava-flow/lava-flow.glsl"
#include "shadertoy/stage.glsl"

const float HALF_WIDTH_M = 120.0;
const float FAR_M = 5000.0;
const vec3 BASALT = vec3(0.035, 0.032, 0.034);

// Metres from the middle of the river.
float acrossRiver(vec2 position) {
    return position.x - 170.0 * sin(position.y / 330.0) - 260.0 * sin(position.y / 1100.0);
}

// The rock's height and slope. The lava lies at height 0.
vec3 rock(vec2 position, int octaves) {
    float across = acrossRiver(position);
    float bank = (abs(across) - HALF_WIDTH_M) / 260.0;
    vec3 sum = 75.0 * vec3(tanh(bank), sign(across) * (1.0 - square(tanh(bank))) / 260.0, 0.0);
    float size = 260.0;
    for (int i = 0; i < octaves; i++) {
        vec3 n = perlin2Grad(position / size + 0.37 * float(i), uint(i));
        sum += 0.12 * vec3(size * n.x, n.yz);
        size /= 2.1;
    }
    return sum;
}

void mainImage(out vec4 colour, in vec2 pixel) {
    Atmosphere air = defaultAtmosphere();
    air.toSun = normalize(vec3(-0.5, -0.035, -0.85));
    air.sunPower = vec3(30.0);
    air.reach = FAR_M;
    LavaFlow flow = lavaFlowAtTime(defaultLavaFlow(), 3.0 * iTime, 2.2);

    vec3 eye = vec3(0.0, 150.0, 0.0);
    vec3 direction = cameraRay(pixel, -14.0, -17.0, 50.0);
    float metres = 0.0;
    for (int i = 0; i < 90 && metres < FAR_M; i++) {
        vec3 at = eye + direction * metres;
        metres += 0.8 * (at.y - max(rock(at.xz, 5).x, 0.0));
    }
    metres = min(metres, FAR_M);
    vec2 position = eye.xz + direction.xz * metres;
    float footprint = metres / iResolution.y * inversesqrt(abs(direction.y) + 0.05);
    vec3 ground = rock(position, 6 + int(3.0 * ramp(5.0, 1.0, footprint)));
    vec3 skylight = roughSkylight(air);

    // The banks are lit from the river, so the faces that slope toward it glow.
    float across = acrossRiver(position);
    vec3 normal = normalOfSlope(ground.yz);
    float facing = saturate(0.12 - 1.3 * sign(across) * normal.x);
    vec3 light = BASALT * (skylight * normal.y
        + 3.0 * facing * lavaLight(flow) * lavaFalloff(6.0 * ground.x));

    float molten = 0.85 * sqrt(ramp(0.0, -28.0, ground.x));  // hottest where it is deepest
    LavaCrust crust = lavaCrust(flow, vec2(across, position.y / 1.8), molten, footprint);
    vec3 crustNormal = normalOfSlope(crust.slope);
    vec3 melt = lavaEmission(flow, crust.heat) + 0.6 * BASALT * (skylight * crustNormal.y
        + 0.3 * square(saturate(crustNormal.x + 0.2)) * lavaLight(flow));
    light = mix(light, melt, ramp(0.2 * footprint, -0.2 * footprint, ground.x));

    vec3 airlight = atmosphereAirlight(
        air, eye.y, vec3(direction.x, abs(direction.y), direction.z));
    light = atmosphereAerialPerspective(air, light, airlight, eye.y, direction, metres);
    colour = vec4(displayColour(light, pixel), 1.0);
}
