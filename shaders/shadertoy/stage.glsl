// What the pictures share: a camera that the mouse turns, the sky, and calm water.
#include "atmosphere/atmosphere.glsl"
#include "common/filmic.glsl"
#include "noise/perlin3.glsl"
#include "water/fresnel.glsl"

// Angles are in degrees: yaw 0 looks along -Z, and `fov` is from the bottom to the top.
vec3 cameraRay(vec2 pixel, float yaw, float pitch, float fov) {
    vec2 dragged = iMouse.z > 0.0 ? (iMouse.xy - abs(iMouse.zw)) / iResolution.y : vec2(0.0);
    vec2 angles = radians(vec2(yaw, pitch) + 90.0 * dragged);
    vec3 right = vec3(cos(angles.x), 0.0, sin(angles.x));
    vec3 forward = vec3(right.z * cos(angles.y), sin(angles.y), -right.x * cos(angles.y));
    vec2 screen = (2.0 * pixel - iResolution.xy) / iResolution.y * tan(radians(0.5 * fov));
    return normalize(forward + screen.x * right + screen.y * cross(right, forward));
}

// One sample of the sky stands in for atmosphereSkylight, which is too costly for every pixel.
vec3 roughSkylight(Atmosphere air) {
    vec3 aside = normalize(vec3(air.toSun.z, 0.6 * length(air.toSun.xz) + 1e-3, -air.toSun.x));
    return 1.6 * atmosphereSky(air, atmosphereAirlight(air, 500.0, aside), 500.0, aside);
}

// The sky with the sun's disc in it.
vec3 skyAndSun(Atmosphere air, vec3 airlight, float height, vec3 direction) {
    float disc = ramp(0.012, 0.009, distance(direction, air.toSun));
    return atmosphereSky(air, airlight, height, direction)
        + 14.0 * disc * atmosphereSunlight(air, 2500.0);
}

// A ray after it has met rippled water. Ripples fade out before they are too small to see.
vec3 offWater(vec3 direction, vec2 position, float metres) {
    vec2 slope = vec2(0.0);
    float footprint = metres / (iResolution.y * (0.02 - direction.y));
    for (float size = 90.0; size > 3.0; size /= 2.7) {
        float seen = ramp(0.8, 0.2, footprint / size);
        slope += 0.011 * seen * perlin3Grad(vec3(position / size, 3.0 * iTime / size), 7u).yz;
    }
    vec3 reflected = reflect(direction, normalOfSlope(slope * min(-8.0 * direction.y, 1.0)));
    return normalize(vec3(reflected.x, abs(reflected.y) + 0.003, reflected.z));
}
