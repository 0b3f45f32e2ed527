#version 330 core
// Cumulus at a low sun. The atmosphere lights the clouds, stands behind them and hazes them.
// paste: noisescape glsl clouds atmosphere white2

in vec2 screen;

uniform float time;
uniform uint seed;
uniform float coverage;

out vec4 colour;

const vec3 EYE = vec3(0.0, 100.0, 0.0);
const float FAR_M = 60000.0;

void main() {
    vec3 ray = normalize(vec3(screen.x, screen.y + 1.05, -2.6));
    Atmosphere air = defaultAtmosphere();
    vec3 airlight = atmosphereAirlight(air, EYE.y, ray);
    vec3 radiance = atmosphereSky(air, airlight, EYE.y, ray);

    Clouds clouds = cloudsAtTime(defaultClouds(), 4.0 * time, vec2(14.0, 0.0));
    clouds.seed = seed;
    clouds.coverage = coverage;
    clouds.toSun = air.toSun;
    clouds.sunlight = atmosphereSunlight(air, clouds.altitude);
    float jitter = 0.5 + 0.5 * white2(gl_FragCoord.xy, 0u);
    CloudHit hit = cloudMarch(clouds, EYE, ray, FAR_M, jitter);

    vec3 cloud = atmosphereAerialPerspective(air, hit.radiance, airlight, EYE.y, ray, hit.metres);
    radiance = mix(radiance, cloud, hit.opacity);
    colour = vec4(pow(1.0 - exp(-2.0 * radiance), vec3(1.0 / 2.2)), 1.0);
}
