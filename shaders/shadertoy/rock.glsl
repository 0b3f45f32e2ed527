// A cliff over scree and turf, as the sun moves round. Drag to look round.
#include "rock/rock.glsl"
#include "shadertoy/stage.glsl"

const float FAR_M = 6000.0;

// A smooth escarpment. All the rest that is seen comes from rockSurface.
float escarpment(vec2 position) {
    float bays = 70.0 * perlin2(position / 260.0, 1u) + 16.0 * perlin2(position / 61.0, 2u);
    float into = 0.75 * position.x - 0.66 * position.y - 215.0 + bays;
    float apron = 100.0 * square(ramp(-200.0, 50.0, into));
    return apron + 80.0 * ease(-25.0, 62.0, into) + 5.0 * perlin2(position / 90.0, 3u);
}

void mainImage(out vec4 colour, in vec2 pixel) {
    Atmosphere air = defaultAtmosphere();
    float bearing = 0.45 * sin(0.25 * iTime) - 1.5;
    air.toSun = normalize(vec3(sin(bearing), 0.55, -cos(bearing)));
    air.reach = FAR_M;
    Rock rock = defaultRock();
    rock.stoneColour = vec3(0.16, 0.13, 0.11);
    rock.soilColour = vec3(0.06, 0.075, 0.028);
    rock.bedding = 0.35;

    vec3 eye = vec3(30.0, 58.0, -10.0);
    vec3 direction = cameraRay(pixel, 22.0, 6.0, 50.0);
    float metres = 0.0;
    for (int i = 0; i < 160 && metres < FAR_M; i++) {
        vec3 at = eye + direction * metres;
        metres += 0.35 * (at.y - escarpment(at.xz));
    }
    vec3 position = eye + direction * metres;
    vec2 beside = vec2(
        escarpment(position.xz + vec2(0.5, 0.0)), escarpment(position.xz + vec2(0.0, 0.5)));
    vec3 normal = normalOfSlope(2.0 * (beside - escarpment(position.xz)));
    float footprint = metres / iResolution.y * inversesqrt(abs(dot(normal, direction)) + 0.05);
    RockSurface surface = rockSurface(rock, position, normal, footprint);

    float sunlit = 1.0;
    for (float along = 4.0; along < 300.0; along *= 1.45) {
        vec3 at = position + air.toSun * along;
        sunlit = min(sunlit, ramp(-0.03, 0.08, (at.y - escarpment(at.xz)) / along));
    }
    vec3 sun = atmosphereSunlight(air, 0.0) * sunlit * saturate(dot(surface.normal, air.toSun));
    vec3 sky = roughSkylight(air) * (0.6 + 0.4 * surface.normal.y);
    vec3 light = surface.albedo * surface.openness * (sun / PI + sky);
    vec3 airlight = atmosphereAirlight(air, eye.y, direction);
    light = metres < FAR_M
        ? atmosphereAerialPerspective(air, light, airlight, eye.y, direction, metres)
        : skyAndSun(air, airlight, eye.y, direction);
    colour = vec4(displayColour(light, pixel), 1.0);
}
