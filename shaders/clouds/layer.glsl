// A layer of volumetric clouds. Lengths are in metres, Y is up, and radiance is linear.

struct Clouds {
    float coverage;  // from 0, a clear sky, to 1, overcast
    float altitude;  // of the bases
    float thickness;  // from the bases to the tallest tops
    float scale;  // the width of a cloud and the gap beside it
    float fronts;  // from 0 to 1: how much the coverage varies from place to place
    float frontScale;  // and over what distance
    uint seed;

    vec3 toSun;  // a unit vector
    vec3 sunlight;  // irradiance at the clouds
    vec3 skylight;  // the sky's mean radiance

    int octaves;  // from 1 to 6. These three set the cost
    int steps;  // along a ray, at most
    int lightSteps;  // toward the sun; at least 2

    // Where the origin lies in the noises, as cells and offsets. cloudsAtTime moves the first.
    // For a floating origin, split the camera's position like this on the CPU.
    ivec4 cell;
    vec4 offset;
    ivec2 frontCell;
    vec2 frontOffset;
};

// Fair-weather cumulus, lit as defaultAtmosphere() would light it.
Clouds defaultClouds() {
    Clouds clouds;
    clouds.coverage = 0.35;
    clouds.altitude = 2300.0;
    clouds.thickness = 1800.0;
    clouds.scale = 4500.0;
    clouds.fronts = 0.2;
    clouds.frontScale = 55000.0;
    clouds.seed = 0u;
    clouds.toSun = normalize(vec3(-0.87, 0.39, 0.31));
    clouds.sunlight = vec3(8.9, 7.1, 4.8);
    clouds.skylight = vec3(0.17, 0.28, 0.5);
    clouds.octaves = 5;
    clouds.steps = 64;
    clouds.lightSteps = 5;
    clouds.cell = ivec4(0);
    clouds.offset = vec4(0.0);
    clouds.frontCell = ivec2(0);
    clouds.frontOffset = vec2(0.0);
    return clouds;
}

const float CLOUD_LIFE_S = 420.0;  // roughly how long a cloud takes to change shape completely

// The same clouds later: carried by a wind of so many metres a second along X and Z, and changed in
// shape, as time is the noise's fourth coordinate.
Clouds cloudsAtTime(Clouds clouds, float seconds, vec2 wind) {
    vec2 blown = wind * seconds / clouds.scale;
    clouds.offset += vec4(-blown.x, 0.0, -blown.y, seconds / CLOUD_LIFE_S);
    return clouds;
}

// 0 at the bases and 1 at the tallest tops.
float cloudLayerHeight(Clouds clouds, float height) {
    return (height - clouds.altitude) / clouds.thickness;
}

// The distances at which a ray enters and leaves the layer. They are equal if it never does.
vec2 cloudLayerSpan(Clouds clouds, float fromHeight, float rise) {
    float perRise = 1.0 / (abs(rise) < 1e-5 ? 1e-5 : rise);
    vec2 planes = (clouds.altitude + vec2(0.0, clouds.thickness) - fromHeight) * perRise;
    return max(vec2(min(planes.x, planes.y), max(planes.x, planes.y)), vec2(0.0));
}
