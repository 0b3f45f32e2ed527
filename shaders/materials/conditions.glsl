// What decides the material at a point, and the steps that materials' borders are made of.
// materials/shares.glsl and materials/palette.glsl are written from table.toml as shaders load.
#include "common/maths.glsl"
#include "materials/climate.glsl"
#include "materials/palette.glsl"
#include "materials/season.glsl"
#include "materials/shares.glsl"
#include "terrain/height.glsl"

const vec2 EDGE_BLUR = vec2(0.14, 0.5);  // with every octave there to fray a border, and with few
const float FEW_OCTAVES_M = 25.0;

const float WARMTH_MOTTLE_C = 1.3;
const float MOISTURE_MOTTLE = 0.07;
const float GULLY_MOISTURE = 0.08;  // water gathers in gullies
const float BANK_MOISTURE = 0.22;  // and greens the banks of rivers
const vec2 DAMP_BANK_M = vec2(110.0, 10.0);  // from the water
const float BANK_MOTTLE_M = 15.0;

const vec2 DRYING_MOISTURE = vec2(0.62, 0.25);  // grass turns to straw
const vec2 ARID_MOISTURE = vec2(0.3, 0.17);
const vec2 ARID_WARMTH_C = vec2(8.0, 14.0);  // a colder dry place is tundra, and not desert
const vec2 COLD_WARMTH_C = vec2(8.0, 2.0);

// Cold, drought and waves each strip soil as if the slope were this much steeper.
const float COLD_STRIPPING = 0.22;
const float ARID_STRIPPING = 0.25;
const vec2 WAVE_STRIPPING = vec2(0.42, 0.2);  // and how much that is mottled
const vec2 SCOURED_ALTITUDE_M = vec2(30.0, 4.0);
const vec3 SLOPE_NOISE = vec3(0.09, 0.035, 0.0);

struct Conditions {
    Terrain terrain;  // with its octaves down to `shortest`
    float shortest;  // metres
    float altitude;  // metres above the sea
    float steepness;  // rise over run
    float blur;  // widens every border
    float warmth;  // degrees Celsius
    float chill;  // the season's. It is 0 for whatever places things, as a season moves nothing
    float moisture;  // about 0 to 1, as are the next three
    float dry;
    float arid;
    float cold;
    float stony;  // the steepness, raised by all else that strips soil
    float tone;  // of the surface's detail, from about -1 to 1
    float canopy;  // 1 where a forest shows its crowns, and 0 where it shows its floor
};

// 0 at the first of two values, and 1 at the second.
float across(vec2 range, float value) {
    return ramp(range.x, range.y, value);
}

// The inverse: the value that lies a share of the way across a range.
float within(vec2 range, float share) {
    return mix(range.x, range.y, share);
}

// Moves a value with noise, so that its border follows no contour. `noise` has the amounts of
// Terrain's mottle, fray and patches.
float frayed(Conditions at, float value, vec3 noise) {
    return value + dot(noise, vec3(at.terrain.mottle, at.terrain.fray, at.terrain.patches));
}

// 1 where `excess` is positive, with an edge that is up to `width` wide.
float border(Conditions at, float excess, float width) {
    return ease(-width * at.blur, width * at.blur, excess);
}

// `local` is from localClimate.
Conditions conditionsOf(Terrain terrain, float altitude, vec2 local, float shortest) {
    Conditions at;
    at.terrain = terrain;
    at.shortest = shortest;
    at.altitude = altitude;
    at.steepness = length(terrain.shape.yz);
    at.blur = within(EDGE_BLUR, sqrt(saturate(shortest / FEW_OCTAVES_M)));
    at.chill = 0.0;
    at.tone = 0.0;
    at.canopy = 1.0;

    vec2 climate = climateAt(local, altitude);
    at.warmth = climate.x + WARMTH_MOTTLE_C * terrain.mottle;
    at.moisture = climate.y + MOISTURE_MOTTLE * terrain.mottle - GULLY_MOISTURE * terrain.crest
        + BANK_MOISTURE * across(DAMP_BANK_M, terrain.toWater + BANK_MOTTLE_M * terrain.mottle);
    at.dry = across(DRYING_MOISTURE, at.moisture);
    at.arid = ease(ARID_MOISTURE.x, ARID_MOISTURE.y, at.moisture)
        * across(ARID_WARMTH_C, at.warmth);
    at.cold = across(COLD_WARMTH_C, at.warmth);

    float scoured = (WAVE_STRIPPING.x + WAVE_STRIPPING.y * terrain.mottle)
        * across(SCOURED_ALTITUDE_M, altitude);
    at.stony = COLD_STRIPPING * at.cold + ARID_STRIPPING * at.arid + scoured;
    at.stony += frayed(at, at.steepness, SLOPE_NOISE);
    return at;
}
