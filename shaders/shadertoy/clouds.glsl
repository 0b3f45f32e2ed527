// Cumulus over the sea, late in the afternoon. Drag to look round.
#include "clouds/clouds.glsl"
#include "shadertoy/stage.glsl"

void mainImage(out vec4 colour, in vec2 pixel) {
    Atmosphere air = defaultAtmosphere();
    air.toSun = normalize(vec3(0.9, 0.14, -0.1));
    air.sunPower = vec3(17.0);
    air.haze = 0.5;
    air.reach = 120000.0;

    Clouds clouds = cloudsAtTime(defaultClouds(), 300.0 + 6.0 * iTime, vec2(8.0, 10.0));
    clouds.altitude = 1500.0;
    clouds.thickness = 2200.0;
    clouds.coverage = 0.36;
    clouds.steps = 96;
    clouds.lights = 2;
    clouds.crispness = 5.0;
    clouds.toSun = air.toSun;
    clouds.sunlight = atmosphereSunlight(air, clouds.altitude);
    clouds.skylight = roughSkylight(air);

    // A ray that meets the sea goes on from there, so one march serves sky and reflection alike.
    vec3 origin = vec3(0.0, 120.0, 0.0);
    vec3 direction = cameraRay(pixel, 0.0, 10.0, 44.0);
    float reflected = 1.0;
    if (direction.y < 0.0) {
        float metres = origin.y / max(-direction.y, 1e-4);
        origin += direction * metres;
        reflected = waterFresnel(-direction.y);
        direction = offWater(direction, origin.xz, metres);
    }

    vec3 airlight = atmosphereAirlight(air, origin.y, direction);
    vec3 light = skyAndSun(air, airlight, origin.y, direction);
    CloudHit hit = cloudMarch(clouds, origin, direction, 70000.0, pixelDither(pixel));
    vec3 cloud = atmosphereAerialPerspective(
        air, hit.radiance, airlight, origin.y, direction, hit.metres);
    light = mix(light, cloud, hit.opacity * ease(70000.0, 35000.0, hit.metres));

    light = mix(vec3(0.01, 0.07, 0.12) * clouds.skylight, light, reflected);
    colour = vec4(displayColour(light, pixel), 1.0);
}
