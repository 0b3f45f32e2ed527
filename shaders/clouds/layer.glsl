// A layer of volumetric clouds. Lengths are in metres, Y is up, and radiance is linear.
#include "common/lattice.glsl"
#include "common/maths.glsl"

// Heights above the bases, in units of `thickness`.
const float STRATUS_HEIGHT = 0.3;
const float TALLEST_TOWER = 5.0;
const float RAINING_TYPE = 0.65;

struct Clouds {
    float coverage;  // from 0, a clear sky, to 1, overcast
    float type;  // 0 is stratus, 0.5 cumulus and 1 cumulonimbus
    float altitude;  // of the bases
    float thickness;  // from the bases to the tallest tops of cumulus
    float scale;  // the width of a cloud and the gap beside it
    float softness;  // 1 has the crisp edges of cumulus; more is thinner, and frays them
    float crispness;  // 1 or more: how much faster cloud thickens inward on its tops
    float clusters;  // from 0 to 1: how much clouds gather in groups and streets
    float fronts;  // from 0 to 1: how much the coverage varies from place to place
    float frontScale;  // and over what distance
    float typeSwing;  // how far fronts move the type, either way
    vec2 downwind;  // streets and cirrus lie along it: a unit vector, X and minus Z
    float cirrus;  // from 0 to 1, for cloudCirrus
    float cirrusAltitude;
    float altocumulus;  // from 0 to 1, for cloudAltocumulus
    float altocumulusAltitude;
    float precipitation;  // from 0 to 1, for cloudRain. At 0 only towers rain
    uint seed;

    vec3 toSun;  // a unit vector
    vec3 sunlight;  // irradiance at the clouds
    vec3 highSunlight;  // how much more there is at the cirrus, where the sun sets later
    vec3 skylight;  // the sky's mean radiance

    int octaves;  // from 1 to 9, which reaches down to a few metres. These four set the cost
    int steps;  // along a ray, at most
    int lightSteps;  // toward the sun; at least 2
    int lights;  // from 1 to 4: at how many depths a ray is lit
    vec3 eye;
    float clearing;  // cloud is thinned this near to the start of a ray, so that one sees into it
    float blur;  // radians: billows that look smaller from `eye` fade out, and so do not sparkle

    // Where the origin lies in the noises, as cells and offsets. cloudsAtTime moves them.
    // For a floating origin, split the camera's position like this on the CPU.
    ivec4 cell;
    vec4 offset;
    ivec2 frontCell;
    vec2 frontOffset;
    ivec2 clusterCell;
    vec2 clusterOffset;
    float streetPhase;
    ivec4 cirrusCell;
    vec4 cirrusOffset;
};

// Fair-weather cumulus, lit as defaultAtmosphere() would light it.
Clouds defaultClouds() {
    Clouds clouds;
    clouds.coverage = 0.35;
    clouds.type = 0.5;
    clouds.altitude = 2300.0;
    clouds.thickness = 1800.0;
    clouds.scale = 4500.0;
    clouds.softness = 1.0;
    clouds.crispness = 1.0;
    clouds.clusters = 1.0;
    clouds.fronts = 0.2;
    clouds.frontScale = 55000.0;
    clouds.typeSwing = 0.0;
    clouds.downwind = vec2(1.0, 0.0);
    clouds.cirrus = 0.3;
    clouds.cirrusAltitude = 11500.0;
    clouds.altocumulus = 0.0;
    clouds.altocumulusAltitude = 6500.0;
    clouds.precipitation = 0.0;
    clouds.seed = 0u;
    clouds.toSun = normalize(vec3(-0.87, 0.39, 0.31));
    clouds.sunlight = vec3(8.9, 7.1, 4.8);
    clouds.highSunlight = vec3(0.0);
    clouds.skylight = vec3(0.17, 0.28, 0.5);
    clouds.octaves = 5;
    clouds.steps = 64;
    clouds.lightSteps = 5;
    clouds.lights = 1;
    clouds.eye = vec3(0.0);
    clouds.clearing = 0.0;
    clouds.blur = 0.0;
    clouds.cell = ivec4(0);
    clouds.offset = vec4(0.0);
    clouds.frontCell = ivec2(0);
    clouds.frontOffset = vec2(0.0);
    clouds.clusterCell = ivec2(0);
    clouds.clusterOffset = vec2(0.0);
    clouds.streetPhase = 0.0;
    clouds.cirrusCell = ivec4(0);
    clouds.cirrusOffset = vec4(0.0);
    return clouds;
}

const float CLOUD_LIFE_S = 420.0;  // roughly how long a cloud takes to change shape completely
const float CLUSTER_SCALES = 3.2;  // a cluster and its gap are this many times `scale` wide
const float STREET_SCALES = 1.3;  // and so is a street
const float CIRRUS_LIFE_S = 1800.0;
const vec2 CIRRUS_SIZE_M = vec2(42000.0, 13000.0);  // along the wind and across it

// The same clouds later: carried by a wind of so many metres a second along X and Z, and changed in
// shape, as time is the noise's fourth coordinate.
Clouds cloudsAtTime(Clouds clouds, float seconds, vec2 wind) {
    vec2 blown = wind * seconds / clouds.scale;
    clouds.offset += vec4(-blown.x, 0.0, -blown.y, seconds / CLOUD_LIFE_S);
    clouds.clusterOffset -= blown / CLUSTER_SCALES;
    vec2 turned = toLattice(wind * seconds, clouds.downwind);
    clouds.streetPhase -= turned.y / (STREET_SCALES * clouds.scale);
    clouds.cirrusOffset += vec4(-turned / CIRRUS_SIZE_M, 0.0, seconds / CIRRUS_LIFE_S).xzyw;
    return clouds;
}

// How high clouds of a type can reach, in units of `thickness`.
float cloudTop(float type) {
    return 1.0 + (TALLEST_TOWER - 1.0) * ramp(0.5, 1.0, type);
}

// 0 at the bases and 1 at the tallest tops of cumulus.
float cloudLayerHeight(Clouds clouds, float height) {
    return (height - clouds.altitude) / clouds.thickness;
}

// The distances at which a ray enters and leaves the layer. They are equal if it never does.
vec2 cloudLayerSpan(Clouds clouds, float fromHeight, float rise) {
    float perRise = 1.0 / (abs(rise) < 1e-5 ? 1e-5 : rise);
    float tallest = clouds.thickness * cloudTop(clouds.type + clouds.typeSwing);
    vec2 planes = (clouds.altitude + vec2(0.0, tallest) - fromHeight) * perRise;
    return max(vec2(min(planes.x, planes.y), max(planes.x, planes.y)), vec2(0.0));
}
