// The world from its opening view, ray-marched, with its own colours, light and clouds.
// Drag to look round.
#include "clouds/clouds.glsl"
#include "lava-flow/emission.glsl"
#include "passes/clouds/layer.glsl"
#include "passes/sky/air.glsl"
#include "passes/terrain/material.glsl"
#include "shadertoy/stage.glsl"

uniform vec3 startPosition;
uniform vec3 startAngles;  // yaw, pitch and field of view, in degrees
uniform float startExposure;

// Metres to the land or the sea, or `viewReach` for neither. Far ground needs fewer octaves.
float marchGround(vec3 eye, vec3 direction) {
    float ceiling = 1.6 * max(mountainHeight, terrainVolcanoes) + 500.0;
    float metres = 1.0;
    float outside = 0.0;  // the furthest point known to be in the air
    float inside = 0.0;  // the nearest known to be under ground, once a step has overshot
    for (int i = 0; i < 300 && metres < viewReach; i++) {
        vec3 at = eye + direction * metres;
        float gap = at.y - max(terrainHeightGrad(at.xz, 0.012 * metres).x, waterLevel);
        outside = gap > 0.0 ? metres : outside;
        inside = gap > 0.0 ? inside : metres;
        if (abs(gap) < 3e-4 * metres || abs(inside - outside) < 2e-4 * metres) {
            break;
        }
        float stride = min(0.6 * gap / (0.7 + abs(direction.y)), 20.0 + 0.05 * metres);
        stride = at.y > ceiling && direction.y > 0.0 ? viewReach : stride;
        metres = inside > 0.0 ? 0.5 * (outside + inside) : metres + stride;
    }
    return min(metres, viewReach);
}

// A soft shadow, from the least angle by which a ray to the light clears the land.
float groundShadow(vec3 position) {
    float least = 1.0;
    for (float along = 60.0; along < 9000.0; along *= 1.4) {
        vec3 at = position + toKey * along;
        least = min(least, (at.y + 15.0 - terrainHeightGrad(at.xz, 100.0 + 0.2 * along).x) / along);
    }
    return ease(-0.03, 0.03, least);
}

// The radiance of the ground or the sea bed, whose depth under water is also given.
vec3 shadeGround(vec3 position, float metres, vec3 sunlight, vec3 skylight, out float depth) {
    float shortest = 4.0 * metres / iResolution.y;
    Terrain terrain = terrainAt(position.xz, octavesDownTo(shortest));
    depth = position.y < waterLevel + 1e-3 * metres ? waterLevel - terrain.shape.x : -1.0;
    float altitude = terrain.shape.x - waterLevel;
    Material material = materialOf(
        terrain, NO_FACE, position, altitude, localClimate(position.xz), 1.0, shortest);
    vec3 albedo = material.albedo * (1.0 - material.hollow);
    vec3 normal = depth > 0.0 ? vec3(0.0, 1.0, 0.0) : material.normal;
    if (depth > 0.0) {
        albedo = mix(deepWaterColour, 0.8 * sandColour, exp(-1.5 * waterAbsorption * depth));
    }

    float occlusion = clamp(0.85 + 0.3 * terrain.crest, 0.5, 1.0) * (0.5 + 0.5 * normal.y);
    vec3 direct = sunlight * saturate(dot(normal, toKey))
        * groundShadow(position + 25.0 * normal) / PI;
    LavaFlow flow = defaultLavaFlow();
    vec3 light = albedo
        * (direct + occlusion * skylight + lavaLight(flow) * lavaFalloff(terrain.toLava));
    float heat = saturate(0.42 + 0.4 * terrain.grain) * ramp(0.3 * shortest, -15.0, terrain.toLava);
    return light + lavaEmission(flow, heat);
}

void mainImage(out vec4 colour, in vec2 pixel) {
    Atmosphere air = sceneAtmosphere();
    vec3 skylight = roughSkylight(air);
    Clouds clouds = cloudsAtTime(sceneClouds(), 3.0 * iTime, vec2(13.0, -5.0));
    clouds.toSun = toKey;
    clouds.sunlight = atmosphereSunlight(air, clouds.altitude)
        + atmosphereMoonlight(air, clouds.altitude);
    clouds.skylight = skylight;
    vec3 sunlight = atmosphereSunlight(air, 1000.0) + atmosphereMoonlight(air, 1000.0);

    // The camera drifts from side to side, and keeps above the ground.
    float yaw = radians(startAngles.x);
    vec3 origin = startPosition + 500.0 * sin(0.08 * iTime) * vec3(cos(yaw), 0.0, sin(yaw));
    origin.y = max(origin.y, terrainHeightGrad(origin.xz, 20.0).x + 40.0);
    vec3 direction = cameraRay(pixel, startAngles.x, startAngles.y, startAngles.z);
    float metres = marchGround(origin, direction);
    vec3 position = origin + direction * metres;

    float depth = -1.0;
    vec3 airlight = atmosphereAirlight(air, origin.y, direction);
    vec3 light = skyAndSun(air, airlight, origin.y, direction);
    if (metres < viewReach) {
        light = shadeGround(position, metres, sunlight, skylight, depth);
        if (depth > 0.0) {
            vec3 upward = normalize(
                offWater(direction, position.xz, metres) + vec3(0.0, 0.06, 0.0));
            vec3 sky = atmosphereSky(air, atmosphereAirlight(air, 0.0, upward), 0.0, upward);
            light = mix(light, sky, 0.7 * waterFresnel(-direction.y));
        }
        light = atmosphereAerialPerspective(air, light, airlight, origin.y, direction, metres);
    }

    CloudHit hit = cloudMarch(clouds, origin, direction, metres, pixelDither(pixel));
    vec3 cloud = atmosphereAerialPerspective(
        air, hit.radiance, airlight, origin.y, direction, hit.metres);
    light = mix(light, cloud, hit.opacity * ease(viewReach, 0.5 * viewReach, hit.metres));
    colour = vec4(displayColour(startExposure * light, pixel), 1.0);
}
